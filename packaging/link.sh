#!/bin/sh
# Makes the libraries to install from those that cargo built: link.sh FROM-FOLDER TO-FOLDER MAJOR
# Cargo's shared library has no SONAME, so that it works where it lies, and its archive exports all
# of Rust's runtime, which can clash with the user's other libraries.
set -eu
from=$1 to=$2 major=$3

if [ "$(uname -s)" = Darwin ]; then
    cp "$from/libripe.a" "$to/"
    cp "$from/libripe.dylib" "$to/libripe.$major.dylib"
    install_name_tool -id "@rpath/libripe.$major.dylib" "$to/libripe.$major.dylib"
    ln -s "libripe.$major.dylib" "$to/libripe.dylib"
    exit
fi

# One object that holds only what our names reach, and shows only those.
object=$to/ripe.o
roots=$("${NM:-nm}" -D --defined-only "$from/libripe.so" |
    awk '$3 ~ /^(ripe|RIPE)_/ { print "-u", $3 }')
# shellcheck disable=SC2086 # two words per symbol
"${LD:-ld}" -r --gc-sections --force-group-allocation --strip-debug $roots "$from/libripe.a" \
    -o "$object"
"${OBJCOPY:-objcopy}" --wildcard --keep-global-symbol='ripe_*' --keep-global-symbol='RIPE_*' \
    --remove-section='.llvm*' "$object"
# The dropped code leaves undefined symbols behind. objcopy ignores their list unless it strips.
"${NM:-nm}" -u "$object" >"$to/undefined"
awk '{ print $2 }' "$to/undefined" >"$to/names"
"${OBJCOPY:-objcopy}" --strip-debug --strip-unneeded-symbols="$to/names" "$object"

"${AR:-ar}" crsD "$to/libripe.a" "$object"
# shellcheck disable=SC2086 # CC and LDFLAGS may be several words
${CC:-cc} -shared ${LDFLAGS:-} "$object" -o "$to/libripe.so.$major" \
    -Wl,-soname,"libripe.so.$major" -Wl,-Bsymbolic,--gc-sections,--no-undefined,--as-needed \
    -Wl,-z,relro,-z,now,-z,noexecstack -lm -lpthread -ldl
ln -s "libripe.so.$major" "$to/libripe.so"
rm "$object" "$to/undefined" "$to/names"
