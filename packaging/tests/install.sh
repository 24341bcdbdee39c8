#!/bin/sh
# make install: install.sh BUILT-LIBRARY-FOLDER
. "$(dirname "$0")/common.sh"
built=$1

install_ripe() {
    make -C "$root" install BUILT="$built" "$@"
}

# As a packager would, with a strict umask and no cargo.
prefix="$work/a stage/opt/ripe"
(umask 077 && quietly install_ripe CARGO=no-such-cargo DESTDIR="$work/a stage" PREFIX=/opt/ripe)
[ -z "$(find "$prefix" ! -perm -o=r)" ] || fail "other users cannot read the package"
if grep -rlF -e "$work" -e /opt/ripe "$prefix/lib"; then fail "the package names its place"; fi

# The manual's table of files.
sed -n '/^## What is installed/,/^## [^W]/s/^| \([^|]*\) |.*/\1/p' "$root/docs/install.md" |
    grep -o '`[^`]*`' | tr -d '`' >listed
[ -s listed ] || fail "docs/install.md lists no files"
while read -r path; do
    [ -e "$prefix/$path" ] || fail "$path is not installed"
done <listed
if (cd "$prefix" && find . ! -type d) | grep -vFf listed; then fail "the manual omits these"; fi

matlab=$prefix/share/ripe/matlab
for part in +ripe ripe_gateway.c; do diff -r "$root/matlab/$part" "$matlab/$part"; done
[ -f "$matlab/+ripe/slp.m" ] || fail "the MATLAB package is missing"
[ ! -e "$matlab/rules.mk" ] && [ ! -e "$matlab/tests" ] || fail "MATLAB's tests are installed"
ls "$matlab/../../../lib/libripe.so" "$matlab/../../../include/ripe.h" >/dev/null

# Under sudo, over an installation in use, and in a folder shared with other software.
ln "$prefix/lib/libripe.so.1" in_use
touch "$prefix/lib/other"
chmod 770 "$prefix/lib"
quietly install_ripe SUDO_USER=someone CARGO=false PREFIX="$prefix"
[ "$(stat -c %i in_use)" != "$(stat -c %i "$prefix/lib/libripe.so.1")" ] ||
    fail "the library was rewritten in place"
[ -f "$prefix/lib/other" ] && [ "$(stat -c %a "$prefix/lib")" = 770 ] || fail "lib/ was disturbed"

# A user who has cargo gets a fresh build; with no library, nothing is installed.
refuses 'false build --release' install_ripe CARGO=false PREFIX="$work/none"
refuses 'run make first' install_ripe CARGO=true BUILT="$work/empty" PREFIX="$work/none"
[ ! -e none ] || fail "a failed installation left files"

# The manual's two lines.
{ snippet docs/install.md sh 1 && echo 'pkg-config --variable=libdir ripe'; } >commands
(cd "$root" && quietly env HOME="$work" CARGO=no-such-cargo BUILT="$built" sh -e "$work/commands")
grep -q "^$work/.local/lib" log || fail "pkg-config does not find the installation"

quietly install_ripe CARGO=no-such-cargo HOME="$work" 'PREFIX=~/home'
[ -f home/lib/libripe.a ] || fail "a PREFIX that starts with ~ was taken literally"

# Relinking keeps Rust's unwinding, on which the guard against panics rests. The result also
# links beside another Rust library.
mkdir probe relinked
quietly rustc -O --crate-name ripe --crate-type cdylib,staticlib --out-dir probe "$tests/probe.rs"
sh "$root/packaging/link.sh" probe relinked 1
echo 'int ripe_probe(void), ripe_shape_count(int);
    int main(void) { return ripe_probe() != ripe_shape_count(2); }' >probe.c
for probe in probe/libripe.a relinked/libripe.a relinked/libripe.so; do
    cc probe.c home/lib/libripe.a $probe -Wl,-rpath,"$work/relinked" -lm -lpthread -ldl -o both
    quietly ./both
done
