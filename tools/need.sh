#!/bin/sh
# Makes sure that system packages are there: need.sh DEBIAN-PACKAGE...
# Installs the missing ones on Debian and Ubuntu, and names them elsewhere.
set -eu

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This step needs your system's equivalents of the Debian packages: $*" >&2
    exit 0
fi

missing=
for package in "$@"; do
    dpkg-query -W -f='${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

# Checks run side by side, and apt serves one at a time.
if [ -z "${NEED_HAS_LOCK:-}" ] && command -v flock >/dev/null; then
    NEED_HAS_LOCK=1 exec flock "$0" "$0" "$@"
fi

as_root=
[ "$(id -u)" -eq 0 ] || as_root=sudo
echo "Installing with ${as_root:+sudo }apt-get:$missing"
$as_root apt-get update -qq
# shellcheck disable=SC2086 # one word per package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
