#!/bin/bash
# Runs a sweep as a Slurm array, one shard a task. docs/cluster.md says how to submit it and merge the shards.
#   sbatch --array=0-7 sweep.sbatch 8 FOLDER METHODOLOGY --data DIR --vary NAME=VALUES ...
#SBATCH --job-name=sweep
#SBATCH --cpus-per-task=2
#SBATCH --output=sweep-%A_%a.log
set -euo pipefail

# The count is given, and not taken from the array, so that one task can be run again by itself.
shards=$1 folder=$2
shift 2

# Keeps to the task's cores where Slurm does not confine it.
export DOTNET_PROCESSOR_COUNT=${SLURM_CPUS_PER_TASK:-1}
exec "${METHODOLOGY:-methodology}" sweep "$@" --shard "auto/$shards" --out "$folder/$SLURM_ARRAY_TASK_ID" --no-report
