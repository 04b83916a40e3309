# Nonlinear screening and the reservoir, in every kind of command.
. "$sourcedir/tests/cli/common.sh"

real="$system --screening nonlinear"

# The numbers are from data/second-implementation/dialyzed-states.tsv.
small="--radius 10 --valence 150 --eta 0.02 --screening nonlinear"
exits 0 cophase state $small --reservoir 617uM --json
is input.screening '"nonlinear"'
is stability '"stable"'
near salt 378.197 2e-5
near reservoir 617 1e-12
near pair_valence 96.0551 2e-5
near osmotic_pressure 0.0550624 2e-5
test ! -s err || fail "a warning inside the tested range"

# The paper's model stays the default. Its reservoir is ideal, and its pairs have the bare valence.
exits 0 cophase binodal $system --reservoir 200 --json
is input.screening '"linear"'
is liquid.fugacity 200
is liquid.reservoir 200
is liquid.pair_valence 500
says err '--screening nonlinear'
exits 0 cophase binodal $system --points 3
tail -n 4 out | head -n 1 | grep -q 'mu_salt_liquid.reservoir_vapor' || fail "new columns moved old ones"

for command in binodal spinodal 'binodal --reservoir 200' 'flash --eta 0.025 --salt 200'; do
    exits 0 cophase $command $real --json
    is phases 1
done
exits 0 cophase critical $real --json
is upper null
exits 0 cophase threshold --radius 2 --screening nonlinear --json
is valence null
says err 'no threshold'
# Here the instability begins between two points of the search's grid, and the state must be its own.
exits 0 cophase threshold --coupling 0.72 --screening nonlinear --json
near critical.eta 0.3 0.3
exits 0 cophase structure $small --reservoir 617 --theory integral --json
near pair_valence 96.0551 2e-5
exits 0 cophase eos $real --eta 0.01:0.03:3 --reservoir 0.2mM --json
near states.reservoir 200 1e-12
integral=$(cophase state $real --eta 0.025 --salt 200 --theory integral --json >out && json osmotic_pressure)
exits 0 cophase state $real --eta 0.025 --salt 200 --json --theory simulated \
    --particles 48 --equilibrate 100 --cycles 400 --replicas 2
near osmotic_pressure.mean "$integral" 0.05

exits 0 cophase state --coupling 0.8 --valence 40 --eta 0.02 --screening nonlinear
says err '= 12.8 is above 10'
exits 0 cophase state $real --eta 0.02 --salt 1M
says err 'size of the ions'
exits 0 cophase state --coupling 1.42 --valence 40 --eta 0.42 --screening nonlinear --json
is stability '"unstable"'
refuses 'not both' state $real --eta 0.02 --salt 1 --reservoir 1
refuses 'not both' state $real --eta 0.02 --fugacity 1 --reservoir 1
refuses 'kappa-a' state $real --eta 0.02 --kappa-a 1
refuses 'takes --valence' state --radius 50 --bare-valence 500 --eta 0.02 --screening nonlinear
refuses 'does not take --screening' primitive $real --eta 0.02
refuses 'too strong' state $real --eta 0.02 --ion-valence 2 --reservoir 1M

# A box is open to the reservoir. It has the theory's pair potential, and samples the salt.
exits 0 cophase nvt $small --reservoir 617 --particles 100 --equilibrate 100 --cycles 300 --json
near reservoir.mean 617 1e-9
near pair_valence.mean 96.0551 2e-5
near salt.mean 378.197 0.015

boxes="$small_gibbs --screening nonlinear --equilibrate 50"
exits 0 cophase $boxes --cycles 200 --out whole
exits 0 cophase $boxes --cycles 100 --out extended
exits 0 cophase resume extended --cycles 200
same_run whole extended
exits 0 cophase plot whole
exits 0 cophase sweep $small_gibbs --screening linear/nonlinear --equilibrate 50 --cycles 200 --out swept
cmp whole/result.json swept/state-0002/result.json || fail "a sweep differs from a run"
exits 0 cophase sweep state $real --eta 0.01/0.02 --reservoir 100/200 --out states
exits 0 cophase plot states
says states/results.tsv nonlinear
exits 0 cophase sweep state $system --eta 0.01/0.02 --out plain
grep -q 'ion_valence.eta.salt' plain/results.tsv || fail "a new column moved old ones"

# A sweep keeps the states of release 0.2, and says that their model has been corrected.
exits 0 cophase resume states
test ! -s err || fail "a warning of this release's own states"
sed '1s/cophase [0-9.]*[0-9]/cophase 0.2.0/' states/state-0002/input.txt >record
mv record states/state-0002/input.txt
exits 0 cophase resume states
says err '1 of these states, from state 2 on'

# Spheres that only repel have a positive pressure, and every command gives a sample the same one.
# Beside the first, the samples are seeded: 2 nm to 5 um, up to 0.5 M, and dilute enough to be fluid.
awk 'function between(low, high) {
        seed = (seed * 16807) % 2147483647
        return low * (high / low) ^ (seed / 2147483647)
    }
    BEGIN {
        print "--diameter 1um --zeta -70mV --reservoir 30mM --screening nonlinear --eta 0.3"
        print "--radius 2 --valence 6 --reservoir 0 --ion-radius 0.2 --eta 0.02"
        print "--radius 5um --valence 1e6 --reservoir 0.5M --ion-radius 0.2 --eta 0.4"
        seed = 20071
        for (i = 0; i < 4; i++) {
            radius = between(2, 5000)
            valence = between(0.02, 2.5) * 2 * (radius / 0.72) ^ 2
            printf "--radius %.4g --valence %.4g --reservoir %.4g --ion-radius 0.2 --eta %.3g\n",
                radius, (valence < 1e6 ? valence : 1e6), between(1e3, 5e5), between(0.003, 0.1)
        }
    }' >samples
while read -r sample; do
    exits 0 cophase state $sample --theory integral --json </dev/null
    pressure=$(json osmotic_pressure)
    awk -v p="$pressure" 'BEGIN { exit !(p > 0) }' || fail "$sample: the pressure is $pressure"
    eta=${sample##* }
    exits 0 cophase eos ${sample% *} "$eta:$(awk -v eta="$eta" 'BEGIN { print 1.01 * eta }'):2" \
        --theory integral --json </dev/null
    near states.osmotic_pressure "$pressure" 1e-9
    exits 0 cophase predict $sample --json </dev/null
    near osmotic_pressure "$pressure" 1e-9
done <samples
