#!/bin/sh
# Packs ROOT, a tree from `make install PREFIX=/usr`, into a .deb in FOLDER.
# usage: deb.sh ROOT VERSION FOLDER
set -eu
umask 022
root=$(realpath "$1")

strip "$root/usr/bin/openshop"
gzip -9n "$root/usr/share/man/man1/openshop.1"
rm "$root/usr/share/doc/openshop/LICENSE"
echo 'openshop is under the GNU General Public License, version 3 or later:
see /usr/share/common-licenses/GPL-3.' >"$root/usr/share/doc/openshop/copyright"
install -D -m 600 deploy/debian/default "$root/etc/default/openshop"
install -D deploy/debian/postinst.sh "$root/DEBIAN/postinst"
install -D deploy/debian/prerm.sh "$root/DEBIAN/prerm"
echo /etc/default/openshop >"$root/DEBIAN/conffiles"

# dpkg-shlibdeps insists on a debian/control beside it, though it needs nothing from it.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
install -D /dev/null "$scratch/debian/control"
depends=$(cd "$scratch" && dpkg-shlibdeps -O "$root/usr/bin/openshop")

sed -e "s/@VERSION@/$2/" \
    -e "s/@ARCHITECTURE@/$(dpkg --print-architecture)/" \
    -e "s/@MAINTAINER@/${DEBFULLNAME:-Local build} <${DEBEMAIL:-root@localhost}>/" \
    -e "s/@SIZE@/$(du -sk "$root" | cut -f 1)/" \
    -e "s/@DEPENDS@/${depends#*=}/" \
    deploy/debian/control.in >"$root/DEBIAN/control"
dpkg-deb --root-owner-group --build "$root" "$3"
