#!/bin/sh
# Builds the library for another platform: cross_cargo.sh WORK-FOLDER RUST-TARGET [ARGUMENT...]
# It lands in WORK-FOLDER/RUST-TARGET/release. Where rustup cannot add the target, Debian's compiler
# builds the standard library from its source.
set -eu
mkdir -p "$1"
work=$(cd "$1" && pwd) target=$2
shift 2

depends() {
    apt-cache depends "$1" | awk -v name="$2" '$1 == "Depends:" && $2 ~ name { print $2 }'
}

if [ ! -d "$work/toolchain" ] && ! rustup target add "$target"; then
    echo "Unpacking Debian's Rust into $work/toolchain"
    rm -rf "$work/packages" && mkdir "$work/packages"
    (
        cd "$work/packages"
        std=$(depends libstd-rust-web-dev '^libstd')
        apt-get download -qq rustc-web rust-web-src libstd-rust-web-dev "$std" \
            "$(depends "$std" '^libllvm')"
        for package in *.deb; do dpkg -x "$package" toolchain; done
        mv toolchain "$work/"
    )
    rm -r "$work/packages"
fi

if [ -d "$work/toolchain" ]; then
    export RUSTC="$work/toolchain/usr/bin/rustc" RUSTC_BOOTSTRAP=1
    export LD_LIBRARY_PATH="$work/toolchain/usr/lib/$(uname -m)-linux-gnu"
    set -- -Zbuild-std=std,panic_unwind "$@"
fi
# Cargo's own stripping needs a tool that Debian's Rust lacks. packaging/link.sh strips instead,
# but for macOS.
CARGO_PROFILE_RELEASE_STRIP=false exec "${CARGO:-cargo}" rustc --release --locked --lib \
    --target-dir "$work" --target "$target" "$@"
