#!/bin/sh
# Lays down the package, which may then be moved as a whole: install.sh BUILT-LIBRARY-FOLDER PREFIX
# Needs no Rust, and writes nothing in the checkout, so it is safe under sudo.
set -eu
[ $# -eq 2 ] || { echo "usage: $0 BUILT-LIBRARY-FOLDER PREFIX" >&2; exit 2; }
built=$1 prefix=$2
[ -f "$built/libripe.a" ] || [ -f "$built/ripe.dll" ] || [ -f "$built/libripe.dylib" ] ||
    { echo "There is no library in $built: run make first." >&2; exit 1; }
root=$(cd "$(dirname "$0")/.." && pwd)
version=$(sh "$root/packaging/version.sh")
major=${version%%.*}
umask 022

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cmake=$stage/lib/cmake/ripe
mkdir -p "$stage/include" "$stage/lib/pkgconfig" "$cmake" "$stage/share/ripe/fortran" \
    "$stage/share/ripe/matlab" "$stage/share/doc/ripe"

sh "$root/packaging/link.sh" "$built" "$stage/lib" "$major"
cp "$root"/include/* "$stage/include/"
cp "$root/fortran-example/src/ripe.f90" "$root/fortran-example/src/h3lc.f" \
    "$stage/share/ripe/fortran/"
cp -R "$root/matlab/+ripe" "$root/matlab/ripe_gateway.c" "$stage/share/ripe/matlab/"
cp -R "$root/README.md" "$root"/LICENSE-* "$root/docs" "$stage/share/doc/ripe/"

fill() {
    sed -e "s|@VERSION@|$version|g" -e "s|@MAJOR@|$major|g" -e "s|@LIBS@|${2:-}|" \
        "$root/packaging/$1.in"
}
# shellcheck disable=SC2016 # pkg-config's variables
{
    rpath=' -Wl,-rpath,${libdir}'
    [ ! -f "$stage/bin/ripe.dll" ] || rpath=
    fill ripe.pc '-L${libdir}'"$rpath -lripe" >"$stage/lib/pkgconfig/ripe.pc"
    [ ! -f "$stage/lib/libripe.a" ] ||
        fill ripe.pc '${libdir}/libripe.a -lm -lpthread -ldl' >"$stage/lib/pkgconfig/ripe-static.pc"
}
fill ripe-config.cmake >"$cmake/ripe-config.cmake"
fill ripe-config-version.cmake >"$cmake/ripe-config-version.cmake"

# Files are replaced, never rewritten: a running solver may have the old library mapped.
# Folders that exist keep their owner and mode.
(cd "$stage" && find . ! -type d) | while IFS= read -r file; do
    mkdir -p "$prefix/${file%/*}"
    [ -L "$stage/$file" ] || chmod a+r "$stage/$file"
    cp -P "$stage/$file" "$prefix/$file.new"
    mv -f "$prefix/$file.new" "$prefix/$file"
done
