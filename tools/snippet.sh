#!/bin/sh
# Prints a page's Nth fenced block of a language, so that tests can run it:
# snippet.sh PAGE LANGUAGE [N]
set -eu
awk -v fence="\`\`\`$2" -v wanted="${3:-1}" '
    inside && /^```/ { found = 1; exit }
    inside { print }
    $0 == fence && ++seen == wanted { inside = 1 }
    END { if (!found) { print "no such block in " FILENAME > "/dev/stderr"; exit 1 } }
' "$1"
