#!/usr/bin/env bash
# Runs a command beside a private one-node Slurm that listens on loopback alone, and stops it
# afterwards. It needs root.
set -euo pipefail

for program in slurmctld slurmd sbatch munged; do
  if ! command -v "$program" >/dev/null; then
    echo "slurm.sh: $program is missing; install slurmctld, slurmd, slurm-client and munge" >&2
    exit 2
  fi
done

state=$(mktemp -d)
chmod 755 "$state"
daemons=()
stop() {
  if ((${#daemons[@]})); then
    kill "${daemons[@]}" 2>/dev/null || true
    wait "${daemons[@]}" 2>/dev/null || true
  fi
  rm -rf "$state"
}
trap stop EXIT

await() {
  local deadline=$((SECONDS + 90))
  until "$@" >/dev/null 2>&1; do
    if ((SECONDS > deadline)); then
      echo "slurm.sh: gave up waiting for: $*" >&2
      tail -n 20 "$state"/*.log >&2
      exit 1
    fi
    sleep 0.2
  done
}

# Ports below the range that the kernel hands out, and apart from those of a system's own Slurm.
port=$((20000 + $$ % 5000 * 2))
node=$(hostname -s)
mkdir "$state/controller" "$state/node"
export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=ninelives
SlurmctldHost=$node(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$state/munge.socket
SlurmUser=root
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
ReturnToService=2
# So small that a test can need two arrays.
MaxArraySize=4
NodeName=$node NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=$node Default=YES State=UP
CONF

(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")
munged --foreground --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
  --pid-file="$state/munged.pid" --seed-file="$state/munge.seed" >"$state/munged.log" 2>&1 &
daemons+=($!)
await test -S "$state/munge.socket"
slurmctld -D -c >"$state/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -c >"$state/slurmd.log" 2>&1 &
daemons+=($!)
idle() { [ "$(sinfo --noheader --format=%T)" = idle ]; }
await idle

NINELIVES_TEST_SLURM=$state "$@"
