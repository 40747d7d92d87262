#!/usr/bin/env bash
# Every shipped sweep runs from another folder, and the committed reports are what it gives today.
# shellcheck source=tests/system/common.sh
source "$(dirname "$0")/common.sh"

for sweep in "$checkout"/sweeps/*.toml; do
  name=$(basename "$sweep" .toml)
  command=sweep
  [[ $name != map ]] || command=optimize
  "$sortscape" "$command" "sweeps/$name.toml" --out "$name" >"$name.txt" 2>message || fail "$(cat message)"
  "$sortscape" estimate "$name/best.toml" >/dev/null 2>message || fail "$(cat message)"
  (($(stat -c %s "$name/report.html") < 5000000)) || fail "the page of $name is over 5 MB"
  for file in report.md map.svg; do
    [[ ! -f $checkout/reports/$name/$file ]] || cmp "$name/$file" "$checkout/reports/$name/$file" ||
      fail "reports/$name is out of date: run scripts/reports"
  done
done

(($(wc -l <map.txt) <= 28)) || fail "the answer of the main job does not fit one screen"
"$sortscape" validate | /usr/bin/python3 "$checkout/tests/system/readme_figures.py" "$checkout" map/report.json
jq -e '.counts.feasible >= 5000' paper/run.json >/dev/null || fail "paper.toml is too small"
jq -e '.counts | .feasible >= 1e6 and .cycle_behaviours >= 2000' million/run.json >/dev/null ||
  fail "million.toml is too small"
