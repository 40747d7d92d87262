#!/usr/bin/env bash
# On a file system without flock, as some Lustre mounts are, a sweep warns and goes on.
# shellcheck source=tests/system/common.sh
source "$(dirname "$0")/common.sh"

c++ -shared -fPIC -x c++ -o no_locks.so - <<'END'
#include <cerrno>
extern "C" int flock(int, int) { return errno = ENOSYS, -1; }
END
LD_PRELOAD=$PWD/no_locks.so "$sortscape" sweep sweeps/starter.toml --out unlocked >/dev/null 2>said
grep -q 'warning: this file system has no locks' said || fail "no warning: $(cat said)"
"$sortscape" sweep sweeps/starter.toml --out locked >/dev/null 2>said
! grep -q locks said || fail "a warning where locks work"
same_results locked unlocked
