#!/bin/sh
# Unpacks another architecture's packages and all that they need, with no change to the system:
# unpack_debian.sh ARCHITECTURE FOLDER PACKAGE...
set -eu
architecture=$1 folder=$2
shift 2
[ ! -d "$folder" ] || exit 0

state=$(mktemp -d)
trap 'rm -rf "$state"' EXIT
chmod a+rx "$state"
mkdir -p "$state/lists/partial" "$state/archives/partial"
touch "$state/status"
apt() {
    apt-get -qq -y -o APT::Architecture="$architecture" -o APT::Architectures="$architecture" \
        -o Dir::State="$state" -o Dir::State::status="$state/status" -o Dir::Cache="$state" \
        -o Debug::NoLocking=true "$@"
}
echo "Unpacking $* for $architecture into $folder"
apt update
apt install --download-only --no-install-recommends "$@"
for package in "$state"/archives/*.deb; do dpkg -x "$package" "$state/root"; done
mkdir -p "$(dirname "$folder")"
mv "$state/root" "$folder"
