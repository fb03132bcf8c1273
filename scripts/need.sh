#!/bin/sh
# Installs those of the named Debian packages that are missing, and says so.
# PACKAGE:COMMAND is not needed where COMMAND is already on the path.
set -eu

is_installed() {
    [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | sort | head -n 1)" = installed ]
}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

missing=
for need; do
    case $need in *:*)
        if command -v "${need#*:}" >/dev/null; then continue; fi
        ;;
    esac
    if ! has_apt || ! is_installed "${need%:*}"; then
        missing="$missing ${need%:*}"
    fi
done
[ -n "$missing" ] || exit 0

if ! has_apt; then
    echo "This is not Debian or Ubuntu, so nothing is installed for you."
    echo "What follows needs your system's equivalents of:$missing"
    exit 0
fi

as_root=
if [ "$(id -u)" != 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing and there is no sudo. As root, run: apt-get install$missing" >&2
        exit 1
    fi
    as_root=sudo
fi

apt_get() {
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 "$@"
}

echo "Installing missing packages${as_root:+ through sudo}:$missing"
apt_get update || echo "Some package lists could not be updated; trying with those at hand." >&2
# shellcheck disable=SC2086 # one word for each package
apt_get install -y --no-install-recommends $missing
