. "$sourcedir/tests/cli/common.sh"

test -x "$builddir/apps/cophase-mpi" && mpirun --version 2>&1 | grep -q 'Open MPI' ||
    skip "sweeps over MPI, because Open MPI was not found."
# Open MPI does not free all its own memory.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 ASAN_OPTIONS=detect_leaks=0
ranks='mpirun --oversubscribe --bind-to none --mca btl self,vader -n 3'
sweep="sweep gemc $system --eta 0.025 --salt 100:300:3 --particles 40 --replicas 2 --equilibrate 500 --cycles 1500"

exits 0 cophase $sweep --out threads
exits 0 $ranks cophase $sweep --out ranks
cmp out threads/results.tsv || fail "the table was not printed once"
same_run threads ranks

ln -s "$builddir/apps/cophase" linked
exits 0 $ranks ./linked $sweep --out through-link
cmp out threads/results.tsv || fail "a link to cophase did not find its twin"
cp "$builddir/apps/cophase" single
exits 0 $ranks ./single $sweep --out no-twin
says err 'without MPI'
same_run threads no-twin

$ranks sh -c 'echo $$ >rank-$OMPI_COMM_WORLD_RANK; exec "$@"' - cophase $sweep --out killed >out 2>err &
job=$!
await -e killed/state-0001/replica-2/checkpoint
kill -s KILL "$(cat rank-1)"
wait $job && fail "a killed rank went unnoticed"
exits 0 $ranks cophase $sweep --out killed
same_run threads killed
