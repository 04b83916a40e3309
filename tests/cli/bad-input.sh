# Bad input exits 2 at once, and names the option and what it allows.
. "$sourcedir/tests/cli/common.sh"

state="state $system --eta 0.1"
refuses 'no command'
refuses "did you mean 'binodal'" binodel
refuses "did you mean 'valence'" state --valance 5
refuses 'needs --radius' state --valence 5 --eta 0.1
refuses 'needs --eta' nvt $system
refuses '--salt needs a value' $state --salt
refuses 'from 0 to' $state --salt -1
refuses 'not a number' $state --salt nan
refuses 'ambiguous' $state --salt 1,500
refuses 'to 0.74' state $system --eta 0.9
refuses '--eta' state $system --eta 0
refuses 'twice' $state --eta 0.2
refuses 'not both' $state --salt 1 --fugacity 1
refuses 'not both' $state --coupling 0.1
refuses 'excludes' $state --kappa-a 1 --salt 1
refuses 'does not take --cycles' $state --cycles 5
refuses 'unexpected' $state --salt 200 uM
refuses 'FROM:TO:COUNT' eos $system --eta 0.1:0.2
refuses 'to 0.74' eos $system --eta 0.1:0.9:3
refuses 'coupled|paper' $small_gibbs --moves fast
refuses 'whole number' $small_gibbs --cycles 2.5
refuses '--seed' $small_gibbs --seed 18446744073709551616
refuses 'needs --out' $small_gibbs --walltime 5
refuses '256 or 500' nvt $system --eta 0.1 --start fcc --particles 400
refuses 'particles' gemc $system --eta 0.1 --particles 1
refuses 'random start' nvt $system --eta 0.7
refuses '10000000' nvt $system --eta 0.1 --particles 1e9
refuses '10000' $small_gibbs --replicas 1e6
refuses 'no run' resume nowhere
refuses 'no run' plot nowhere
refuses 'limit' sweep state $system --eta 0.01:0.1:1000 --salt 1:9:1000 --out big

for quantity in delta beta theta; do
    refuses '--help lists them' $state --$quantity 1
done
mkdir mine && echo 'radius = 50' >mine/input.txt
for flag in '' --overwrite; do
    refuses 'mine/input.txt is not from a run' $small_gibbs --out mine $flag
done
refuses 'no run' resume mine
test "$(ls -A mine) $(cat mine/input.txt)" = 'input.txt radius = 50' || fail "the user's folder changed"
for file in checkpoint sweep.txt results.csv; do
    mkdir "with-$file" && echo mine >"with-$file/$file"
    test $file = checkpoint && command="$small_gibbs --overwrite" || command="sweep $state --csv"
    refuses 'another --out' $command --out "with-$file"
    says "with-$file/$file" mine
done
chmod a-w mine
if ! test -w mine; then
    exits 1 cophase $small_gibbs --out mine/run
    says err 'Permission denied'
fi
chmod u+w mine

refuses 'missing.txt' state --input missing.txt
refuses 'limit' state --input /dev/zero
awk 'BEGIN { while (n++ < 70000) printf "x" }' >long.txt
refuses 'line 1 is longer' state --input long.txt

exits 2 cophase-validate --check gibs
says err gibbs
printf 'coupling,eta,reduced_pressure\n0.02,0.01,high\n' >mine.csv
exits 2 cophase-validate --linse-pressure mine.csv
says err 'mine.csv, line 2'

if test -w /dev/full; then
    cophase $state >/dev/full 2>err && fail "a lost result went unnoticed"
fi

# A sanitizer's shadow memory does not fit under a cap.
if (ulimit -v 400000 && cophase --version) >/dev/null 2>&1; then
    ulimit -v 400000
    refuses 'limit' state --input /dev/zero
    refuses '10000000' nvt $system --eta 0.1 --particles 1e9
    exits 1 cophase gemc $system --eta 0.01 --particles 1e7 --replicas 50 --threads 1
    says err 'out of memory'
fi
