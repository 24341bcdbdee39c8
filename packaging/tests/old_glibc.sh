#!/bin/sh
# The shared library needs nothing newer than CentOS 7 has: old_glibc.sh PREFIX
. "$(dirname "$0")/common.sh"
library=$1/lib/libripe.so.1

# at_most PREFIX VERSION: of the symbol versions that it needs.
at_most() {
    newest=$(readelf -VW "$library" | sed -n "s/.*Name: $1_\([^ ]*\).*/\1/p" | sort -V | tail -n 1)
    [ -n "$newest" ] && printf '%s\n' "$newest" "$2" | sort -CV || fail "it needs $1_$newest"
}
at_most GLIBC 2.17
at_most GCC 4.8.0

# A symbol with no version might be of any age.
if readelf -W --dyn-syms "$library" | grep 'GLOBAL.* UND ' | grep -v @; then
    fail "these symbols have no version"
fi
readelf -d "$library" >dynamic
if grep NEEDED dynamic | grep -Ev '\[(lib(c|m|dl|pthread|gcc_s)\.so|ld-linux[^/]*)\.[0-9]\]'; then
    fail "it needs these libraries"
fi
# Old C libraries keep threads apart.
grep -q 'NEEDED.*libpthread' dynamic || fail "it does not ask for libpthread"
