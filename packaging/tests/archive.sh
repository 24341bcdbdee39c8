#!/bin/sh
# Unpacks the binary archive and uses it with no Rust: archive.sh ARCHIVE BUILT-LIBRARY-FOLDER
. "$(dirname "$0")/common.sh"

# Rust's folders leave the PATH; where it shares one with the system, it is hidden.
mkdir hidden
printf '#!/bin/sh\nexit 127\n' | tee hidden/cargo >hidden/rustc
chmod +x hidden/*
PATH=$work/hidden$(echo "$PATH" | tr : '\n' | while read -r folder; do
    if [ ! -e "$folder/cargo" ] || [ -e "$folder/cc" ]; then printf :%s "$folder"; fi
done)
if cargo --version || rustc --version; then fail "Rust is still at hand"; fi

cp "$1" .
snippet docs/install.md sh 2 >commands
(. ./commands && pkg-config --variable=libdir ripe | grep -q "^$work/ripe-") ||
    fail "pkg-config does not find the unpacked archive"
mv "$(basename "$1" .tar.gz)" moved
sh "$tests/abi.sh" "$work/moved" "$2"
for test in old_glibc headers loader cpp consumers manual earlier_releases; do
    sh "$tests/$test.sh" "$work/moved"
done
