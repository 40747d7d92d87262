#!/usr/bin/env bash
# Checks the sense margin and the word-line delay against ngspice, on one 1T1R column of `paper`.
# shellcheck source=tests/system/common.sh
source "$(dirname "$0")/common.sh"

export LC_ALL=C
if ! command -v ngspice >/dev/null || ! command -v jq >/dev/null; then
  echo "skipped: needs the packages ngspice and jq"
  exit 77
fi
"$sortscape" tech show paper --format json >tech.json

# Half a column, since it is driven from the middle. Every cell is at the top level, and has a
# transistor of about 1 kohm; the memristor is the rest of the cell's resistance.
netlist() {
  jq -r --argjson bits "$1" --argjson rows "$2" '
    (.values | map_values(.value)) as $v | ($v["array.cell_area"] | sqrt) as $pitch | ($rows / 2) as $far |
    "column",
    ".model access nmos level=1 vto=0.4 kp=\(1e-3 / ($v["logic.supply"] - 0.4))",
    "vread s0 0 \($v["device.read_voltage"])",
    "vword w0 0 pwl(0 0 1f \($v["logic.supply"]))",
    "von on 0 \($v["logic.supply"])",
    (range(1; $far + 1) |
      "rs\(.) s\(. - 1) s\(.) \($v["array.line_resistance"])",
      "rm\(.) s\(.) d\(.) \($v["device.on_resistance"] - 1)k",
      "m\(.) d\(.) on \(if . == $far then "far" else "0" end) 0 access",
      "rw\(.) w\(. - 1) w\(.) \($v["logic.wire_resistance"] * $pitch)",
      "cw\(.) w\(.) 0 \($v["array.cell_capacitance"] + $v["logic.wire_capacitance"] * $pitch)f"),
    "vfar far 0 0",
    (($rows * $rows * 1e-18) as $step | ".tran \($step) \(150 * $step)"),
    ".meas tran current max i(vfar)",
    ".meas tran settled when v(w\($far))=\($v["logic.supply"] * (1 - pow(2; -$bits - 1)))",
    ".end"' tech.json
}

echo "bits rows   margin: model ngspice error    delay (ps): model ngspice error"
for size in "1 256" "1 1024" "1 4096" "4 64" "4 256" "4 1024"; do
  read -r bits rows <<<"$size"
  netlist "$bits" "$rows" >column.cir
  OMP_THREAD_LIMIT=1 ngspice -b column.cir >log 2>&1
  read -r current settled < <(awk '$1 == "current" { c = $3 } $1 == "settled" { s = $3 } END { print c, s }' log)
  jq -r --argjson bits "$bits" --argjson rows "$rows" --argjson current "$current" --argjson settled "$settled" '
    ($current * 1e6 / .values["device.read_voltage"].value / .cells[0].levels_us[1]) as $share |
    .cells[$bits - 1] | .levels_us as $g | (.lines[] | select(.rows == $rows)) as $line |
    def gap(share): [range(1; $g | length) | share * $g[.] - $g[. - 1]] | min;
    [$bits, $rows, $line.sense_margin, gap($share) / gap(1), $line.word_line_ns * 1e3, $settled * 1e12] | @tsv' tech.json |
    awk '{ margin = 100 * ($3 / $4 - 1); delay = 100 * ($5 / $6 - 1)
           printf "%4d %4d %15.4f %7.4f %+.2f%% %19.4g %7.4g %+.2f%%\n", $1, $2, $3, $4, margin, $5, $6, delay
           missed = margin ^ 2 > 4 || delay ^ 2 > 4 }
         END { exit missed || NR != 1 }'
done
