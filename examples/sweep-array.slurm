#!/bin/bash
#SBATCH --job-name=cophase-array
#SBATCH --array=1-10
#SBATCH --time=01:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
#
# A sweep as a job array. Each element finds its own share; the last to end completes the table.
# Usage: sbatch sweep-array.slurm [flags that override coexistence.txt]

element=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID
left=$(squeue --noheader --job "$element" --format %L)
cophase sweep --input coexistence.txt --table states.tsv --replicas 10 --threads 1 \
    --out sweep --walltime "$left" "$@"
status=$?

if [ $status -eq 3 ]; then
    exec scontrol requeue "$element"
fi
exit $status
