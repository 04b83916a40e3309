# The integral and simulated theories, and the commands that came with them.
. "$sourcedir/tests/cli/common.sh"

exits 0 cophase flash $system --eta 0.025 --salt 200 --theory integral --json
near liquid.eta 0.0564875 0.005
exits 1 cophase state $system --eta 0.4 --theory integral
says err 'does not converge'
test ! -s out || fail "an unconverged number was printed"

for theory in variational integral; do
    exits 0 cophase structure $system --eta 0.05 --salt 180 --theory $theory --points 50
    test "$(awk -F '\t' '!/^#/ && NF == 4' out | wc -l)" -eq 50 || fail "wrong table"
done
exits 0 cophase threshold --radius 50 --json
has valence charge_strength critical.eta
refuses 'hours' threshold --radius 50 --theory simulated
refuses 'does not take --cycles' critical $system --theory integral --cycles 5

# A rough surface: small boxes, and short runs.
rough="$system --theory simulated --particles 48 --equilibrate 100 --cycles 400 --replicas 3"
exits 0 cophase flash $rough --eta 0.025 --salt 200 --json --out surface
near liquid.eta.mean 0.0564875 0.05
has liquid.eta.error vapor.pressure.error surface.chi_square
sleep 0.05 && touch marker
exits 0 cophase state $system --theory simulated --eta 0.03 --salt 150 --json --out surface
is input.particles 48
has f_excess.error
test -z "$(find surface/state-* -type f -newer marker)" || fail "the surface was not reused"
exits 1 cophase state $system --theory simulated --eta 0.2 --salt 10000 --out surface
says err 'does not reach'
refuses 'another --valence' critical --radius 50 --valence 501 --theory simulated --out surface
