. "$sourcedir/tests/cli/common.sh"

printf 'Two states\r\nEta;Salt (mM)\r\n0,025;0,2\r\n0,02;0,1\r\n' >states.csv
sweep="sweep gemc $system --table states.csv --particles 20/40 --replicas 2 --equilibrate 500 --cycles 1000"

exits 0 cophase $sweep --dry-run
says out '4 states, as 8 tasks'
exits 0 cophase $sweep --out one --threads 1
cmp out one/results.tsv || fail "results.tsv is not the output"
exits 0 cophase $sweep --out two --threads 2
same_run one two

# A state of a sweep is the run that the same options give alone.
exits 0 cophase $small_gibbs --replicas 2 --equilibrate 500 --cycles 1000 --json
cmp out one/state-0002/result.json || fail "pooling differs from one run"

for id in 5 3 7; do
    exits 0 env SLURM_ARRAY_TASK_ID=$id SLURM_ARRAY_TASK_MIN=3 SLURM_ARRAY_TASK_MAX=7 \
        SLURM_ARRAY_TASK_STEP=2 SLURM_ARRAY_TASK_COUNT=3 cophase $sweep --out array
    test $id = 7 || says err 'left to other jobs'
done
same_run one array

exits 3 cophase $sweep --out stopped --walltime 0.05
exits 0 cophase resume stopped --json
is done 4
has rows.eta_liquid rows.eta_liquid_error
same_run one stopped

# Only what is missing is done again.
rm -r two/state-0003
sleep 0.05 && touch marker
exits 0 cophase $sweep --out two
test -z "$(find two/state-000[124] -type f -newer marker)" || fail "finished states were redone"
same_run one two
refuses 'different sweep' $sweep --seed 2 --out two
refuses 'holds a sweep' $small_gibbs --out two
echo '0,03;0,25' >>states.csv
exits 0 cophase $sweep --out two
says out '6 of 6 states'

exits 1 cophase sweep nvt $system --eta 0.1/0.7/0.2 --particles 20 --cycles 50 --out failing
says err 'state 2 failed'
test "$(grep -v '^#' out | cut -f1 | tr -d '\n')" = 13 || fail "a failure stopped the others"

exits 0 cophase sweep binodal $system --fugacity 400/200 --out theory
awk -F '\t' 'NR == 2 { for (i = 1; i <= NF; i++) if ($i == "eta_liquid") c = i }
             NR == 3 { a = $c } NR == 4 { b = $c } END { exit !(a == "NA" && b > 0.05146 && b < 0.05147) }' out ||
    fail "columns are out of line"
for command in 'state --eta 0.1' 'eos --eta 0.1:0.2:2' 'spinodal --points 3' critical 'flash --eta 0.02'; do
    exits 0 cophase sweep $command --radius 50 --valence 100/500 --out "${command%% *}"
done

printf 'eta\tsalt\n0.1\t1,500\n' >bad.tsv
refuses 'bad.tsv, line 2' sweep state $system --table bad.tsv --out bad
printf 'eta\tslat\n0.1\t1\n' >bad.tsv
refuses "did you mean 'salt'" sweep state $system --table bad.tsv --out bad
printf 'eta\tETA\n0.1\t0.1\n' >bad.tsv
refuses 'twice' sweep state $system --table bad.tsv --out bad
printf 'eta,salt,Remarks\n0.1,1,first\n,2,second\n' >bad.tsv
refuses 'bad.tsv, line 3: state needs --eta' sweep state $system --table bad.tsv --out bad
test ! -e bad || fail "bad input left a folder"
