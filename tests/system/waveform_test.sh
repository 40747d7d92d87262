#!/usr/bin/env bash
# GTKWave's converters read the waveform, and give back the rows and cycles of the sort.
set -euo pipefail
program=$1
if ! command -v vcd2fst >/dev/null; then
  echo "skipped: vcd2fst is missing (Debian package gtkwave)"
  exit 77
fi
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cat >"$folder/six.toml" <<'END'
tech = "paper"
design.k = 3
workload = { format = "u4", values = [2, 3, 9, 6, 14, 14] }
END

# Usage: expect SIGNAL "CYCLE=VALUE ..." [OPTION...]. Compares each change to a known value.
expect() {
  "$program" trace "$folder/six.toml" --vcd "$folder/run.vcd" "${@:3}" >/dev/null
  vcd2fst "$folder/run.vcd" "$folder/run.fst" >/dev/null
  local changes
  changes=$(fst2vcd "$folder/run.fst" | awk -v name="$1" '
    $1 == "$var" && $5 == name && code == "" { code = $4 }
    /^#[0-9]+$/ { cycle = substr($1, 2) / 10 }
    /^[br]/ && $2 == code && $1 !~ /x/ { printf "%s%s=%s", gap, cycle, substr($1, 2); gap = " " }
    /^[01]/ && substr($1, 2) == code { printf "%s%s=%s", gap, cycle, substr($1, 1, 1); gap = " " }')
  if [ "$changes" != "$2" ]; then
    echo "$1: expected '$2', got '$changes'"
    exit 1
  fi
}

expect out_row "4=000 5=001 6=011 7=010 9=100 10=101"
expect out_value "1=0 4=2 5=3 6=6 7=9 9=14"
expect reload "1=0 5=1 9=0"
expect valid "1=001011 2=000011 4=000001" --to 4
expect fifo_wait "1=0 4=1 6=0" --set "design.slices=[2,2]" --set design.fifo_depth=1
expect valid_count "1=11111010000" --set workload.distribution=constant --set workload.count=2000 --to 2
