#!/bin/sh
# Runs make targets side by side, one per core: run_checks.sh LOG-FOLDER MAKE-COMMAND TARGET...
# Shows the output of those that fail, and ends with a count.
set -eu
export logs="$1" make="$2"
shift 2
rm -rf "$logs"
mkdir -p "$logs"

# shellcheck disable=SC2016 # the inner shell's variables
printf '%s\n' "$@" | xargs -n 1 -P "$(nproc 2>/dev/null || echo 2)" sh -c '
    start=$(date +%s) outcome=FAILED
    if $make "$0" >"$logs/$0.log" 2>&1; then outcome=passed && touch "$logs/$0.passed"; fi
    echo "$outcome: $0, in $(($(date +%s) - start)) s"' || true

failed=0
for check in "$@"; do
    [ ! -e "$logs/$check.passed" ] || continue
    failed=$((failed + 1))
    printf '\n==== %s\n' "$logs/$check.log"
    cat "$logs/$check.log" || true
done
echo "$(($# - failed)) passed, $failed failed"
[ $failed -eq 0 ]
