#!/bin/sh
# The archive for macOS, which cannot be run here: macos.sh ARCHIVE SDK
. "$(dirname "$0")/common.sh"
PATH=$(llvm-config --bindir):$PATH
library=$prefix/lib/libripe.dylib

llvm-nm -gj --defined-only "$library" | sed 's/^_//' | has_the_listed_symbols
llvm-objdump --macho --dylibs-used "$library" | awk 'NR > 1 { print $1 }' | sort -u >used
printf '%s\n' /usr/lib/libSystem.B.dylib @rpath/libripe.1.dylib | sort | diff - used
# Apple's processors run no code that is not signed.
llvm-objdump --macho --private-headers "$library" | grep -q LC_CODE_SIGNATURE || fail "not signed"

printf '#include <ripe.h>\nint main(void) { return ripe_shape_count(2) != 6; }\n' >main.c
clang --target=arm64-apple-macos11 -ffreestanding $strict -I"$prefix/include" -c main.c
ld64.lld -arch arm64 -platform_version macos 11.0 11.0 -syslibroot "$2" main.o -L"$prefix/lib" \
    -lripe -lSystem -o main

# Packing it with the tar that macOS has.
mkdir bsd && ln -s "$(command -v bsdtar)" bsd/tar
PATH=$work/bsd:$PATH INSTALL_NAME_TOOL=llvm-install-name-tool \
    quietly sh "$root/packaging/archive.sh" "$prefix/lib" again.tar.gz
tar -tvzf again.tar.gz --numeric-owner again/lib/libripe.1.dylib | grep -q ' 0/0 ' ||
    fail "BSD's tar packs other files or owners"
