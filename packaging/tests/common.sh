# Sourced by each test, which then runs in an empty folder outside the checkout.
set -eu
tests=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$tests/../.." && pwd)
version=$(sh "$root/packaging/version.sh")
strict="-Wall -Wextra -pedantic -Wshadow -Werror"
unset MAKEFLAGS MAKELEVEL BUILT PREFIX DESTDIR CARGO SUDO_USER LD_LIBRARY_PATH
export PYTHONDONTWRITEBYTECODE=1

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
echo "packaging: $(basename "$0" .sh)"

fail() {
    echo "$0: $*" >&2
    exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
    "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && fail "failed: $*"; }
}

# refuses WORDS COMMAND...: the command must fail, and say so in these words.
refuses() {
    words=$1 && shift
    if "$@" >"$work/log" 2>&1; then fail "did not fail: $*"; fi
    grep -q -- "$words" "$work/log" || { cat "$work/log" >&2 && fail "did not say '$words': $*"; }
}

# snippet PAGE LANGUAGE N
snippet() {
    sh "$root/tools/snippet.sh" "$root/$1" "$2" "$3"
}

# prints PAGE N COMMAND...: the command's output is the page's Nth text block.
prints() {
    snippet "$1" text "$2" >"$work/expected" && shift 2
    "$@" >"$work/printed" || fail "failed: $*"
    diff "$work/expected" "$work/printed" || fail "the manual shows other output for: $*"
}

# example COMPILER PAGE LANGUAGE N [SUFFIX [ARGUMENT]]: linked with $ripe, the page's Nth example
# prints its Nth text block.
example() {
    snippet "$2" "$3" "$4" >"example.${5:-$3}"
    $1 "example.${5:-$3}" $ripe -lm -o example
    prints "$2" "$4" ./example ${6:+"$6"}
}

# Runs a program that needs the installed shared library, or one that must not.
runs_shared() {
    readelf -d "$1" | grep -q 'NEEDED.*\[libripe\.so\.1\]' || fail "$1 does not need libripe.so.1"
    quietly "$1"
}
runs_static() {
    if readelf -d "$1" | grep -q 'NEEDED.*libripe'; then fail "$1 needs the shared library"; fi
    quietly "$1"
}

# builds_with_cmake FOLDER CMAKE-LINES OPTION...: a project that gets RIPE by those lines.
builds_with_cmake() {
    folder=$1
    cp -R "$tests/consumer" "$folder"
    cp "$tests/expect.h" "$folder/"
    printf '%s\n' "$2" >"$folder/get_ripe.cmake" && shift 2
    snippet docs/c.md c 1 >"$folder/solver.c"
    quietly cmake -S "$folder" -B "$folder/build" "$@"
    quietly cmake --build "$folder/build"
    prints docs/c.md 1 "$folder/build/solver"
    for language in c cpp f90; do
        runs_shared "$folder/build/${language}_ripe"
        runs_static "$folder/build/${language}_static"
    done
}
