#!/bin/sh
# Every `file.rs: name` in docs/method.md is defined in that file of src/.
set -eu
places=$(grep -o '`[a-z_/]*\.rs: [A-Za-z_]*`' docs/method.md | tr -d '`:')
echo "$places" | while read -r file name; do
    grep -Eq "(fn|struct|trait) $name\b" "src/$file" || { echo "src/$file has no $name" && exit 1; }
done
