#!/bin/sh
# Makes the libraries to install from those that cargo built: link.sh FROM-FOLDER TO-FOLDER MAJOR
# Cargo's shared library has no SONAME, so that it works where it lies, and its archive exports all
# of Rust's runtime, which can clash with the user's other libraries.
# For another platform, TOOLS is the prefix of its binutils, and CC its linker.
set -eu
from=$1 to=$2 major=$3 tools=${TOOLS:-}
object=$to/ripe.o

for_linux() {
    # One object that holds only what our names reach, and shows only those.
    roots=$("${NM:-${tools}nm}" -D --defined-only "$from/libripe.so" |
        awk '$3 ~ /^(ripe|RIPE)_/ { print "-u", $3 }')
    # shellcheck disable=SC2086 # two words per symbol
    "${LD:-${tools}ld}" -r --gc-sections --force-group-allocation --strip-debug $roots \
        "$from/libripe.a" -o "$object"
    objcopy=${OBJCOPY:-${tools}objcopy}
    "$objcopy" --wildcard --keep-global-symbol='ripe_*' --keep-global-symbol='RIPE_*' \
        --remove-section='.llvm*' "$object"
    # The dropped code leaves undefined symbols behind. objcopy ignores their list unless it strips.
    "${NM:-${tools}nm}" -u "$object" >"$to/undefined"
    awk '{ print $2 }' "$to/undefined" >"$to/names"
    "$objcopy" --strip-debug --strip-unneeded-symbols="$to/names" "$object"

    "${AR:-${tools}ar}" crsD "$to/libripe.a" "$object"
    # shellcheck disable=SC2086 # CC and LDFLAGS may be several words
    ${CC:-cc} -shared "$object" ${LDFLAGS:-} -o "$to/libripe.so.$major" \
        -Wl,-soname,"libripe.so.$major" -Wl,-Bsymbolic,--gc-sections,--no-undefined,--as-needed \
        -Wl,-z,relro,-z,now,-z,noexecstack -lm -lpthread -ldl
    ln -s "libripe.so.$major" "$to/libripe.so"
    rm "$object" "$to/undefined" "$to/names"
}

for_macos() {
    cp "$from/libripe.dylib" "$to/libripe.$major.dylib"
    "${INSTALL_NAME_TOOL:-install_name_tool}" -id "@rpath/libripe.$major.dylib" \
        "$to/libripe.$major.dylib"
    ln -s "libripe.$major.dylib" "$to/libripe.dylib"
    # Only Apple's linker can hide the archive's other symbols, so a cross build has no archive.
    [ "$(uname -s)" = Darwin ] || return 0
    nm -gUj "$from/libripe.dylib" | grep -E '^_(ripe|RIPE)_' >"$to/names"
    # shellcheck disable=SC2046 # two words per symbol
    ld -r -arch "$(lipo -archs "$from/libripe.dylib")" -exported_symbols_list "$to/names" \
        $(sed 's/^/-u /' "$to/names") "$from/libripe.a" -o "$object"
    ar crs "$to/libripe.a" "$object"
    rm "$object" "$to/names"
}

# The DLL goes to bin. Each linker gets an import library of its own kind.
for_windows() {
    mkdir -p "$to/../bin"
    "${tools}strip" "$from/ripe.dll" -o "$to/../bin/ripe.dll"
    { echo 'LIBRARY ripe.dll' && echo EXPORTS && "${tools}objdump" -p "$from/ripe.dll" |
        awk '/^\t\[ *[0-9]+\] (ripe|RIPE)_/ { print $NF }'; } >"$to/ripe.def"
    cp "$from/libripe.dll.a" "$to/"
    llvm-dlltool -m i386:x86-64 -d "$to/ripe.def" -l "$to/ripe.lib"
    rm "$to/ripe.def"
}

if [ -f "$from/ripe.dll" ]; then
    for_windows
elif [ -f "$from/libripe.dylib" ]; then
    for_macos
else
    for_linux
fi
