#!/usr/bin/env bash
# A job array, a resubmitted task and srun, on a Slurm of one node that this test starts and stops.
# shellcheck source=tests/system/common.sh
source "$(dirname "$0")/common.sh"

PATH=$(dirname "$sortscape"):$PATH:/usr/sbin
if ((EUID != 0)) || ! type munged slurmctld slurmd sbatch &>/dev/null; then
  echo "skipped: needs root, and the packages slurmctld, slurmd, slurm-client and munge"
  exit 77
fi

daemons=()
stop() {
  local status=$?
  ((status == 0)) || tail -n 20 ./*.log ./slurm-*.out >&2 || true
  scancel --user=root 2>/dev/null || true
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$scratch"
}
trap stop EXIT

# wait_until COMMAND...: for a minute at most.
wait_until() {
  local try
  for ((try = 0; try < 300; ++try)); do
    if "$@" &>/dev/null; then return; fi
    sleep 0.2
  done
  fail "timed out: $*"
}
is_idle() { [[ $(sinfo -h -o %t) == idle ]]; }

chmod 755 .
mkdir state spool
(umask 077 && head -c 1024 /dev/urandom >munge.key)
munged --foreground --force --key-file="$PWD/munge.key" --socket="$PWD/munge" \
  --pid-file="$PWD/munge.pid" --seed-file="$PWD/munge.seed" &>munge.log &
daemons+=($!)
wait_until test -S munge

# Below the range from which Linux gives ports to clients. The node claims more than it may have.
port=$((20000 + 2 * ($$ % 5000)))
export SLURM_CONF=$PWD/slurm.conf
cat >slurm.conf <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/munge
AuthInfo=socket=$PWD/munge
SlurmUser=root
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=256
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=2048
PartitionName=all Nodes=localhost Default=YES State=UP
END
# Later releases set control groups up even where no plugin asks for them.
[[ $(slurmd -V) == *\ 22.* ]] || echo CgroupPlugin=disabled >cgroup.conf
slurmctld -D &>slurmctld.log &
daemons+=($!)
slurmd -D -N localhost &>slurmd.log &
daemons+=($!)
wait_until is_idle

submit() { timeout 120 sbatch --quiet --wait "$@"; }
sortscape sweep sweeps/starter.toml --out whole >/dev/null

submit "$checkout/examples/sweep.sbatch" sweeps/starter.toml array
rm -r array/shard-2-of-4
! sortscape merge array --out early &>/dev/null || fail "merged without shard 2"
submit --array=2 "$checkout/examples/sweep.sbatch" sweeps/starter.toml array
sortscape merge array --out array >/dev/null
same_results whole array

timeout 120 srun -n 3 sortscape sweep sweeps/starter.toml --threads 1 --out tasks </dev/null >/dev/null
sortscape merge tasks/shard-{0,1,2}-of-3 --out merged >/dev/null
same_results whole merged
