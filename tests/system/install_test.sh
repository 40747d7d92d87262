#!/usr/bin/env bash
# The contents of the Debian package work from any folder, as a program and as a library.
# shellcheck source=tests/system/common.sh
source "$(dirname "$0")/common.sh"

cpack --config "$(dirname "$sortscape")/CPackConfig.cmake" -B package >/dev/null
dpkg-deb --field package/sortscape_*.deb Depends | grep -q libtbb || fail "no dependencies"
dpkg-deb --extract package/sortscape_*.deb root

root/usr/bin/sortscape sweep sweeps/starter.toml --out installed >/dev/null
"$sortscape" sweep sweeps/starter.toml --out built >/dev/null
same_results built installed
if grep -q "$checkout" installed/run.json; then fail "the installed program read the checkout"; fi

cmake -S root/usr/share/sortscape/examples/api -B example -DCMAKE_PREFIX_PATH="$PWD/root/usr" >/dev/null
cmake --build example >/dev/null
example/best_k configs/tns.toml by-k >answer
fom=$("$sortscape" estimate configs/tns.toml --set design.k=3 --format json | jq .metrics.fom)
grep -qx "k=3 fom=$(printf %g "$fom")" answer || fail "the library and the program disagree"
(($(wc -l <by-k/results.csv) == 9)) || fail "the library's sweep lacks points"
status=0
example/best_k absent.toml 2>/dev/null || status=$?
((status == 2)) || fail "bad input did not arrive as BadInput"
