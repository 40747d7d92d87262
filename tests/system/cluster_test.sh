#!/usr/bin/env bash
# Shards taken from the environment, under Open MPI and as a Slurm job array sets it.
# shellcheck source=tests/system/common.sh
source "$(dirname "$0")/common.sh"

"$sortscape" sweep sweeps/starter.toml --out whole >/dev/null

for task in 10 12 14; do
  SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_MIN=10 SLURM_ARRAY_TASK_MAX=14 \
    SLURM_ARRAY_TASK_STEP=2 SLURM_ARRAY_TASK_COUNT=3 PATH=$(dirname "$sortscape"):$PATH \
    bash "$checkout/examples/sweep.sbatch" sweeps/starter.toml array
done
"$sortscape" merge array --out array >/dev/null
same_results whole array

if ! command -v mpirun >/dev/null; then
  echo "skipped: mpirun (Debian: openmpi-bin) is missing"
  exit 77
fi
as_root=()
((EUID != 0)) || as_root=(--allow-run-as-root)
mpirun "${as_root[@]}" --oversubscribe --mca oob_tcp_if_include lo --mca plm_rsh_agent false -n 3 \
  "$sortscape" sweep sweeps/starter.toml --out ranks </dev/null
"$sortscape" merge ranks/shard-{0,1,2}-of-3 --out merged >/dev/null
same_results whole merged
