#!/bin/bash
#SBATCH --job-name=cophase-sweep
#SBATCH --ntasks=36
#SBATCH --time=01:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
#
# A sweep over MPI ranks. Each start does only what is missing, so it requeues until all is done.
# --mpi must suit the MPI that cophase was built with; 'srun --mpi=list' shows the choices.
# Usage: sbatch sweep-mpi.slurm [flags that override coexistence.txt]

left=$(squeue --noheader --job "$SLURM_JOB_ID" --format %L)
srun --mpi=pmix cophase sweep --input coexistence.txt --table states.tsv --replicas 10 --threads 1 \
    --out sweep --walltime "$left" "$@"
status=$?

if [ $status -eq 3 ]; then
    exec scontrol requeue "$SLURM_JOB_ID"
fi
exit $status
