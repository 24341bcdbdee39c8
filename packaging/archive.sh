#!/bin/sh
# Packs the installed files: archive.sh BUILT-LIBRARY-FOLDER ARCHIVE.tar.gz-OR-.zip
set -eu
folder=$(cd "$(dirname "$2")" && pwd) file=$(basename "$2")
name=${file%.tar.gz} && name=${name%.zip}
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
sh "$(dirname "$0")/install.sh" "$1" "$stage/$name"
cd "$stage"

case $file in
*.zip) python3 -m zipfile -c "$folder/$file" "$name" ;;
*)
    # macOS has BSD's tar.
    if tar --version | grep -q GNU; then set -- --owner=0 --group=0; else set -- --uid 0 --gid 0; fi
    tar -czf "$folder/$file" "$@" "$name"
    ;;
esac
echo "Packed $folder/$file"
