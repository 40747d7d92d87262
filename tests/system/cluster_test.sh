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

# A map takes its shard from there too.
map=(optimize configs/optimize.toml --effort 0.02 --set "sweep.workload.count=[8, 16, 24]")
"$sortscape" "${map[@]}" --out map >/dev/null
for task in 0 1; do
  SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_MIN=0 SLURM_ARRAY_TASK_MAX=1 SLURM_ARRAY_TASK_COUNT=2 \
    "$sortscape" "${map[@]}" --out map-array >/dev/null
done
"$sortscape" merge map-array --out map-array >/dev/null
same_results map map-array

# task NUMBER FOLDER: a job array of that one task.
task() {
  SLURM_ARRAY_TASK_ID=$1 SLURM_ARRAY_TASK_MIN=$1 SLURM_ARRAY_TASK_MAX=$1 SLURM_ARRAY_TASK_COUNT=1 \
    "$sortscape" sweep sweeps/starter.toml --out "$2" --resume
}
rm -r array/shard-1-of-3
task 12 array >/dev/null
"$sortscape" merge array --out again >/dev/null
same_results whole again

# Without a record of the array, the refusal says how, and that way works.
rm -r array/shard-1-of-3
mkdir -p unknown/shard-0-of-3
! task 12 unknown 2>refusal || fail "a lone task joined shards that it cannot be merged with"
grep -qF -- '--shard I/3' refusal
"$sortscape" sweep sweeps/starter.toml --out array --shard 1/3 >/dev/null
"$sortscape" merge array --out again >/dev/null

# The shell of `srun -n4 --pty` has the variables of process 0 of 4, and a terminal.
as_first_of_four=(env SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=1)
"${as_first_of_four[@]}" script -qec "$(printf %q "$sortscape") sweep sweeps/starter.toml --out typed" \
  /dev/null </dev/null >/dev/null
same_results whole typed
"${as_first_of_four[@]}" setsid -w "$sortscape" sweep sweeps/starter.toml --out launched </dev/null &>said
grep -qF 'only shard 0/4' said

if ! command -v mpirun >/dev/null; then
  echo "skipped: mpirun (Debian: openmpi-bin) is missing"
  exit 77
fi
options=()
((EUID != 0)) || options=(--allow-run-as-root)
# Open MPI 5 refuses the loopback as its only interface.
[[ $(mpirun --version) != *") 4."* ]] || options+=(--mca oob_tcp_if_include lo)
mpirun "${options[@]}" --oversubscribe --mca plm_rsh_agent false -n 3 \
  "$sortscape" sweep sweeps/starter.toml --out ranks </dev/null
"$sortscape" merge ranks/shard-{0,1,2}-of-3 --out merged >/dev/null
same_results whole merged
