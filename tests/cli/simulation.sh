# The simulation commands' keys, files and records.
. "$sourcedir/tests/cli/common.sh"

exits 0 cophase nvt $system --eta 0.05 --salt 180 --particles 32 --start fcc --cycles 4000 --json
for key in pressure pair_pressure reduced_pressure pair_energy mu_macroion mu_salt; do
    has $key.mean $key.error $key.correlation_time $key.effective_samples
done
test "$(ls)" = "$(printf 'err\nout')" || fail "files were written without --out"

exits 0 cophase $small_gibbs --cycles 12000 --replicas 2 --threads 2 --json --out first
is phases 2
is verdict.pressures_agree.ok true
for key in eta salt pressure mu_macroion mu_salt; do
    has vapor.$key.mean liquid.$key.error
done
cmp out first/result.json || fail "result.json is not the output"
for file in series-1.tsv series-2.tsv snapshot-2.xyz gr-vapor.tsv gr-liquid.tsv checkpoint; do
    test -s first/$file || fail "$file is missing"
done
! grep -qiw nan first/*.tsv || fail "NaN in a file"

# The record repeats the run, on any number of threads and in any locale.
exits 0 env LC_ALL=de_DE.UTF-8 cophase --input first/input.txt --threads 1 --out second
says out 'two phases'
same_run first second

exits 0 cophase --input first/input.txt --coupling 0.01 --seed 18446744073709551615 --dry-run --out third
says out 'coupling = 0.01'
says out 'seed = 18446744073709551615'
! grep -q radius out || fail "a flag did not override the file"
test ! -e third || fail "a dry run wrote files"

exits 0 cophase nvt --radius 5 --valence 0 --eta 0.2 --particles 20 --cycles 5 --kernel portable --json
is pressure.error null
is run.kernel '"portable"'
says err 'too short'
