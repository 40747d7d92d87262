#!/usr/bin/env bash
# After Ctrl-C, kill -9 at random moments or a failed write, --resume gives an unbroken run's bytes.
# shellcheck source=tests/system/common.sh
source "$(dirname "$0")/common.sh"

sweep=("$sortscape" sweep sweeps/million.toml --set 'sweep.design.banks={from=1,to=8}'
  --set workload.trials=2 --set rank.keep=all)

start=$(date +%s%N)
"${sweep[@]}" --out whole >/dev/null 2>&1
run_ms=$((($(date +%s%N) - start) / 1000000))

RANDOM=1
killed=0
for round in 1 2 3 4; do
  for _ in 1 2 3; do
    "${sweep[@]}" --out "broken$round" --resume --threads $((1 + RANDOM % 3)) >/dev/null 2>&1 &
    wait_ms=$((1 + RANDOM * run_ms * round / 4 / 32768))
    sleep "$((wait_ms / 1000)).$(printf %03d $((wait_ms % 1000)))"
    kill -9 $! 2>/dev/null || true
    wait $! 2>/dev/null || killed=$((killed + 1))
  done
  "${sweep[@]}" --out "broken$round" --resume >/dev/null 2>&1
  same_results whole "broken$round"
  rm -r "broken$round"
done
((killed > 0)) || fail "no run was killed before its end"

# Ctrl-C, once some work is on disk.
"${sweep[@]}" --out stopped --threads 1 >/dev/null 2>message &
until [[ -s stopped/.work/outcomes.bin || -f stopped/run.json ]]; do sleep 0.005; done
kill -INT $!
if wait $!; then fail "the run outlived Ctrl-C"; fi
grep -q -- --resume message || fail "no word on how to go on"
[[ -s stopped/.work/outcomes.bin ]] || fail "finished work was lost"
if "${sweep[@]}" --out stopped --resume --set workload.seed=2 2>message; then
  fail "resumed with other inputs"
fi
"${sweep[@]}" --out stopped --resume >/dev/null 2>&1
same_results whole stopped

# A limit on file size fails a write partway, as a full disk does: in each of the three phases.
for kibibytes in 100 1500 8000; do
  status=0
  (ulimit -f "$kibibytes" && exec "${sweep[@]}" --out full --resume) >/dev/null 2>message || status=$?
  ((status == 1)) || fail "exit $status after a failed write"
  grep -q 'cannot write' message || fail "the failed write was not named"
done
"${sweep[@]}" --out full --resume >/dev/null 2>&1
same_results whole full
