# The primitive command with real ions, and with groups that titrate.
. "$sourcedir/tests/cli/common.sh"

box='primitive --radius 2 --eta 0.05 --particles 4'
printf '%s\n' 'groups = acid 20 pK 5 + base 5 pK 7' 'ph = 6' 'reservoir = 10mM' \
    'background = 2mM CaCl2' 'equilibrate = 30' >sample.txt
titrating="$box --input sample.txt"

exits 0 cophase $titrating --cycles 600 --json --out whole
has charge.error osmotic_pressure.error ions.held.error ions.reservoir.error ions.activity.error \
    run.acceptance.titration
is input.ion-radius 0.2
is verdict.salt_exchanged.ok true
is verdict.charge_fluctuated.ok true
near reservoir.mean 10000 0.02
test "$(ls whole/gr*.tsv | wc -l)" -eq 10 -a -f whole/gr-macroion-Ca.tsv ||
    fail "a pair distribution is missing"
test "$(awk 'NR > 2 { print $1 }' whole/snapshot.xyz | uniq | tr '\n' ' ')" = 'X Na Cl Ca ' ||
    fail "the snapshot lacks a species"
test "$(head -n 1 whole/snapshot.xyz)" -eq $(($(wc -l <whole/snapshot.xyz) - 2)) ||
    fail "the snapshot miscounts its particles"
exits 0 cophase $titrating --cycles 100 --out extended
exits 0 cophase resume extended --cycles 600
same_run whole extended
exits 0 cophase plot whole

# An acid is more charged at a higher pH.
exits 0 cophase sweep $titrating --ph 4/8 --cycles 100 --out swept
for state in 1 2; do
    cp swept/state-000$state/result.json out
    json charge.mean
done | awk 'NR == 1 { low = $1 } END { exit !(low > 0 && $1 < -10) }' ||
    fail "the charge does not pass through zero"

# A closed box has monovalent counterions, and a trace that no box holds is not a number.
exits 0 cophase $box --valence +9 --electrolyte MgSO4 --salt 5mM --equilibrate 5 --cycles 20 --json \
    --out closed
is charge.mean 9
test "$(awk 'NR > 2 { print $1 }' closed/snapshot.xyz | uniq -c | tr -s ' \n' ' ')" = \
    ' 4 X 8 S 8 Mg 36 Cl ' || fail "the closed box holds other ions"
exits 0 cophase $box --valence -9 --co2 420ppm --equilibrate 20 --cycles 100 --out deionized
says out 'only a trace of HCO3 and CO3'
test -f deionized/gr-macroion-H.tsv || fail "the counterions are not named for the most common"
test ! -f deionized/gr-macroion-CO3.tsv || fail "ions that were never there have a g(r)"

# The defaults suit the ions: their size, and a number of macroions that they can neutralize.
exits 0 cophase primitive --radius 8nm --surface silica --ph 7 --reservoir 5mM --eta 10% --dry-run
says out 'ion-radius = 0.2'
exits 0 cophase primitive --radius 10 --charge-density -0.0195C/m2 --electrolyte MgSO4 --reservoir 1mM \
    --eta 0.03 --dry-run
test $(($(sed -n 's/^particles = //p' out) % 2)) -eq 0 || fail "an odd charge among divalent ions"

refuses 'closed box' $box --valence -9 --ph 7 --salt 10mM
refuses 'give reservoir' $box --valence -9 --electrolyte CaCl2 --fugacity 1mM
refuses 'no ions' $box --valence -9 --electrolyte CaCl2
refuses 'less than one ion' $box --valence -9 --salt 10mM --background '1uM CaCl2'
refuses 'whole number of sites' $box --groups 'acid 2.5 pK 4' --ph 5 --reservoir 1mM
refuses '--ion-radius' $box --valence -9 --ph 4 --ion-radius 0
