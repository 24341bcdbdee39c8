#!/bin/sh
# C, C++ and Fortran programs, by pkg-config and CMake, shared and static: consumers.sh PREFIX
. "$(dirname "$0")/common.sh"
prefix=$1
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
cp "$tests"/consumer/main.* "$tests/expect.h" .

[ "$(pkg-config --modversion ripe)" = "$version" ] || fail "pkg-config gives another version"
cc -std=c99 $strict -c main.c $(pkg-config --cflags ripe) -o c.o
c++ -std=c++11 $strict -c main.cpp $(pkg-config --cflags ripe-static) -o cpp.o
gfortran -c "$(pkg-config --variable=fortrandir ripe)/ripe.f90"
gfortran $strict -c main.f90 -o f90.o
for link in "cc c.o" "c++ cpp.o" "gfortran f90.o ripe.o"; do
    $link $(pkg-config --libs ripe) -o shared
    runs_shared ./shared
    $link $(pkg-config --libs ripe-static) -o static
    runs_static ./static
done
cc -static -Wl,--fatal-warnings c.o $(pkg-config --static --libs ripe) -o all_static
runs_static ./all_static
cc -static "$root/ffi-tests/thread_local_data.c" $(pkg-config --static --cflags --libs ripe) \
    -o local
runs_static ./local
# The archive can go into the user's own shared library, such as a MEX file or a Python module.
cc -shared -fPIC main.c $(pkg-config --cflags --libs ripe-static) -Wl,--no-undefined -o libplugin.so
cc -L. -lplugin -Wl,-rpath,"$work" -o plugin_host
runs_static ./plugin_host

builds_with_cmake found "$(snippet docs/install.md cmake 1)" -DCMAKE_PREFIX_PATH="$prefix"

finds() {
    rm -rf asks && mkdir asks
    printf '%s\n' 'cmake_minimum_required(VERSION 3.14)' 'project(asks NONE)' \
        "find_package(ripe $1 REQUIRED)" "find_package(ripe $1 REQUIRED)" >asks/CMakeLists.txt
    cmake -S asks -B asks/build -DCMAKE_PREFIX_PATH="$prefix"
}
for wanted in "" 1 "$version EXACT"; do quietly finds "$wanted"; done
for wanted in 0.9 1.99 2; do refuses 'requested version' finds "$wanted"; done
