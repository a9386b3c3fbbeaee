#!/bin/sh
# Written by cnfgrade. Grades one submission, and leaves a results file whatever happens.
root=$(cd "$(dirname "$0")" && pwd)
[ -d "$root/@FILES@" ] || root=$(dirname "$root")
results="$root/results/results.json"
mkdir -p "$root/results"
printf '%s\n' '@FAILURE@' > "$results"

# A copy is run, because the original may be read-only and have lost its executable bit.
program="$root/@FILES@/cnfgrade"
if [ ! -x "$program" ]; then
    copy="$(mktemp -d)/cnfgrade"
    cp "$program" "$copy" && chmod +x "$copy" && program=$copy
fi

if "$program" __hosted @PLATFORM@ "$root/@FILES@/rubric.toml" "$root/@SUBMISSION@"@FLAGS@ > "$results.new"; then
    mv "$results.new" "$results"
fi
rm -f "$results.new"
