#!/usr/bin/env bash
# Every shipped sweep runs from another folder, and the committed reports are what it gives today.
# shellcheck source=tests/system/common.sh
source "$(dirname "$0")/common.sh"

for sweep in "$checkout"/sweeps/*.toml; do
  name=$(basename "$sweep" .toml)
  "$sortscape" sweep "sweeps/$name.toml" --out "$name" >"$name.txt" 2>message || fail "$(cat message)"
  "$sortscape" estimate "$name/best.toml" >/dev/null 2>message || fail "$(cat message)"
  (($(stat -c %s "$name/report.html") < 5000000)) || fail "the page of $name is over 5 MB"
  [[ ! -d $checkout/reports/$name ]] || cmp "$name/report.md" "$checkout/reports/$name/report.md" ||
    fail "reports/$name is out of date: run scripts/reports"
done

if awk '/^```/ { inside = $0 == "```console"; next } inside' "$checkout/README.md" | grep -vxFf paper.txt; then
  fail "the README's output is out of date"
fi
jq -e '.counts.feasible >= 5000' paper/run.json >/dev/null || fail "paper.toml is too small"
jq -e '.counts | .feasible >= 1e6 and .cycle_behaviours >= 2000' million/run.json >/dev/null ||
  fail "million.toml is too small"
