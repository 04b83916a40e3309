#!/bin/bash
#SBATCH --job-name=cophase-run
#SBATCH --cpus-per-task=2
#SBATCH --time=04:00:00
#SBATCH --signal=B:USR1@60
#SBATCH --requeue
#SBATCH --open-mode=append
#
# One long run that checkpoints a minute before the time limit and puts itself back in the queue.
# Usage: sbatch requeue.slurm [flags that override coexistence.txt]

out=run-$SLURM_JOB_ID
if [ -e "$out/input.txt" ]; then
    cophase resume "$out" &
else
    cophase --input coexistence.txt --replicas 2 --out "$out" "$@" &
fi
job=$!

# A trapped signal ends `wait` early, so wait again for the real status.
trap 'kill -USR1 $job; wait $job; status=$?' USR1
wait $job
status=${status:-$?}

if [ "$status" -eq 3 ]; then
    exec scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
