#!/bin/sh
# Prints C that defines ASSETS (server/command.h) from the files named, and OPENSHOP_VERSION.
# Each file is served at its own path, less a leading "server/".
# usage: embed.sh VERSION FILE...
set -eu

echo '#include "server/command.h"'
echo "const char OPENSHOP_VERSION[] = \"${1:?}\";"
shift

index=0
for file; do
    case $file in *[!A-Za-z0-9._/-]*)
        echo "$0: $file: a served file's name may hold only letters, digits and . _ -" >&2
        exit 1
        ;;
    esac
    echo "static const unsigned char FILE_${index}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    index=$((index + 1))
done

echo 'const Asset ASSETS[] = {'
index=0
for file; do
    echo "{\"/${file#server/}\", FILE_$index, sizeof FILE_$index - 1},"
    index=$((index + 1))
done
echo '{0}};'
