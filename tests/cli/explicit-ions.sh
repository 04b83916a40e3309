# The primitive and cell commands, and --bare-valence.
. "$sourcedir/tests/cli/common.sh"

strong='--coupling 0.3558 --eta 0.01'
exits 0 cophase cell $strong --valence 40 --json
near pressure 0.0366606 1e-5
has effective_valence kappa_a profile.counterions
effective=$(json effective_valence)
reduced=$(json reduced_pressure)
exits 0 cophase cell $system --eta 0.01 --fugacity 100 --points 7
test "$(grep -vc '^#' out)" = 7 || fail "wrong profile"

exits 0 cophase state $strong --valence 40
says err 'effective valence is 20.09, 50 % below'
exits 0 cophase state $strong --bare-valence 40 --json
is effective_valence "$effective"
is reduced_pressure "$reduced"
is mu_macroion null
exits 0 cophase nvt $strong --bare-valence 40 --particles 30 --cycles 500 --json --out bare
is reduced_pressure.mean "$reduced"
has pair_energy.error
exits 0 cophase resume bare --json
cmp out bare/result.json || fail "a renormalized run does not resume"
for command in binodal spinodal critical 'flash --eta 0.1' 'gemc --eta 0.1'; do
    refuses 'changes the free energy' $command --radius 5 --bare-valence 40
done

small='primitive --radius 2 --valence 10 --eta 0.02 --particles 4'
refuses '--ion-radius' $small --salt 10000
refuses 'whole number' $small --ion-valence 3
refuses 'limit' primitive $system --eta 0.01 --particles 1e6
salted="$small --salt 20000 --ion-radius 0.2 --equilibrate 100 --replicas 2"
exits 0 cophase $salted --cycles 1000 --json --out whole
has reduced_pressure.error energy.error contact_pressure.mean
test "$(ls whole/gr*.tsv | wc -l)" -eq 6 || fail "a pair distribution is missing"
exits 0 cophase $salted --cycles 300 --out extended
exits 0 cophase resume extended --cycles 1000
same_run whole extended
exits 0 cophase sweep $salted --cycles 1000 --out swept
cmp whole/result.json swept/state-0001/result.json || fail "a sweep differs from a run"
exits 0 cophase plot whole

# A user's rows are judged at any state, by simulating there. At so weak a coupling the ions are ideal outside
# the cores, and one macroion has no other to touch.
for check in explicit-ions primitive-pressure; do
    printf 'coupling,valence,macroions,eta,reduced_pressure,error\n1e-4,10,1,0.1,1.101,0.001\n' >mine.csv
    exits 0 cophase-validate --check $check --linse-pressure mine.csv
    echo '0.3,10,4,0.02,50,0.01' >>mine.csv
    exits 1 cophase-validate --check $check --linse-pressure mine.csv
    says out '1 passed, 1 failed'
done

# A refuted claim is no failure, and each comparison says what it would catch.
exits 0 cophase-validate --check empty-box-bias --json
is checks.verdict '"pass"'
is claims.verdict '"refuted"'
has claims.value checks.rows.smallest_fault checks.rows.error_cap
