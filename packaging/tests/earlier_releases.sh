#!/bin/sh
# Programs of earlier releases run unchanged: earlier_releases.sh PREFIX
# Each release-*.tar.gz holds that release's headers and module, and the pages whose examples use
# them. An example is built against those files, and against today's, and must print what it did.
#   git archive --format=tar.gz RELEASE include fortran-example/src/ripe.f90 docs/{c,cpp,fortran}.md
. "$(dirname "$0")/common.sh"
prefix=$1
ripe="-L$prefix/lib -lripe -Wl,-rpath,$prefix/lib -ldl"

# examples INCLUDE-FOLDER MODULE
examples() {
    for n in 1 2; do example "cc -std=c99 $strict -I$1" docs/c.md c $n; done
    example "cc -std=c99 $strict -I$1" docs/c.md c 3 c "$prefix/lib/libripe.so.1"
    for n in 1 2; do example "c++ -std=c++11 $strict -I$1" docs/cpp.md cpp $n; done
    gfortran -c "$2"
    for n in 1 2; do example "gfortran ripe.o" docs/fortran.md fortran $n f90; done
    example "gfortran -std=legacy" docs/fortran.md fortran 3 f
}

tools=$root/tools
for archive in "$tests"/release-*.tar.gz; do
    root=$work/$(basename "$archive" .tar.gz)
    mkdir "$root"
    tar -xzf "$archive" -C "$root"
    cp -R "$tools" "$root/"
    examples "$root/include" "$root/fortran-example/src/ripe.f90"
    examples "$prefix/include" "$prefix/share/ripe/fortran/ripe.f90"
done
