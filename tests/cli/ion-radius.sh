# --ion-radius: where it counts, where it is refused, and that it is kept.
. "$sourcedir/tests/cli/common.sh"

small='--radius 10 --valence 60'
ions='--ion-radius 0.2nm'
short='--particles 32 --equilibrate 5'

# It chooses the real model, unless a model is named.
for command in 'state --eta 0.05' 'eos --eta 0.05/0.1' 'structure --eta 0.05' 'flash --eta 0.05' \
    'predict --eta 0.05' binodal spinodal critical transitions diagram \
    'nvt --eta 0.05' 'gemc --eta 0.05' 'einstein --eta 0.3 --phase fcc'; do
    exits 0 cophase $command $small $ions --dry-run --json
    is input.ion-radius 0.2
    is input.screening '"nonlinear"'
    case $command in nvt* | gemc* | einstein*) ;; *) is input.theory '"integral"' ;; esac
    exits 0 cophase $command $small --dry-run --json
    is input.ion-radius ''
    refuses "--ion-radius '0.2nm': it needs nonlinear" $command $small $ions --screening linear
done
exits 0 cophase threshold --radius 10 $ions --dry-run
says out 'screening = nonlinear'
exits 0 cophase state $small --eta 0.05 $ions --theory variational --dry-run
says out 'screening = nonlinear'
says out 'theory = variational'
exits 0 cophase state $small --eta 0.05 $ions --screening nonlinear --dry-run
says out 'theory = variational'

refuses "--ion-radius '0.2nm': it needs nonlinear screening, but --kappa-a" \
    state $small --eta 0.05 $ions --kappa-a 2
refuses --ion-radius transitions $small $ions --kappa-a 2
refuses --bare-valence state --radius 10 --bare-valence 60 --eta 0.05 $ions
says err --ion-radius
refuses 'ion-radius must be from 0 to 10' state $small --eta 0.05 --ion-radius 11
refuses 'does not take --ion-radius' resume . $ions

# The ions of a cell start where they touch the macroion.
exits 0 cophase cell --radius 10 --bare-valence 60 --eta 0.05 --reservoir 1mM $ions --json
near profile.r 1.02 1e-12
is input.screening ''

# Ions of 0.2 nm stay where points would be held by a sphere of 10.2 nm, and so need the same charge
# for a potential.
exits 0 cophase state --radius 10.2 --zeta 50 --reservoir 1mM --eta 0.05 --dry-run --json
valence=$(json input.valence)
exits 0 cophase state --radius 10 --zeta 50 --reservoir 1mM --eta 0.05 $ions --dry-run --json
near input.valence "$valence" 1e-6

# NaCl has an activity coefficient of 0.778 at 0.1 M. Point ions fall 7 % short of that.
exits 0 cophase state $small --eta 0.05 --reservoir 100mM $ions --json
near fugacity 77800 0.02
# At 0.3 M, kappa lambda_B is 1.3. Only the activity then needs the ions' size.
exits 0 cophase state $small --eta 0.05 --fugacity 180mM $ions
test ! -s err || fail "ions with a size drew the warning of point ions"
exits 0 cophase state $small --eta 0.05 --fugacity 180mM --ion-radius 0
says err 'point ions have too low an activity'

# The radius reaches a run, whose box is open to the reservoir. Point ions leave 1 % more salt in it.
exits 0 cophase state $small --eta 0.05 --reservoir 1mM $ions --json
salt=$(json salt) pressure=$(json osmotic_pressure)
exits 0 cophase nvt $small --eta 0.05 --reservoir 1mM $ions --particles 100 --cycles 2000 --json
near salt.mean "$salt" 0.004
near osmotic_pressure.mean "$pressure" 0.03
exits 0 cophase nvt $small --eta 0.05 --reservoir 1mM $short --cycles 5 --json
is osmotic_pressure ''

# A file that was written for primitive still gives the paper's model to the other commands.
printf 'radius = 10\nvalence = 60\neta = 0.05\nion-radius = 0.2\n' >shared.txt
for command in state 'state --kappa-a 2' 'predict --screening linear --dry-run' "nvt $short --cycles 5"; do
    exits 0 cophase $command $small --eta 0.05 --json
    mv out without
    exits 0 cophase $command --input shared.txt --json
    says err "shared.txt, line 4: ${command%% *} ignores ion-radius"
    cmp out without || fail "$command: the line was not passed over"
done
exits 0 cophase sweep state --input shared.txt --salt 0/100 --dry-run
test "$(grep -c ignores err)" = 1 || fail "a sweep did not warn just once"
! grep -q ion-radius out || fail "a sweep of the paper's model has a new column"
for command in predict 'state --screening nonlinear'; do
    exits 0 cophase $command --input shared.txt --dry-run --json
    is input.ion-radius 0.2
    test ! -s err || fail "$command passed over a radius that it can use"
done

# A record repeats the request, and a run keeps the radius.
exits 0 cophase state $small --eta 0.05 --reservoir 1mM $ions --dry-run
mv out record.txt
exits 0 cophase state $small --eta 0.05 --reservoir 1mM $ions --json
mv out typed
exits 0 cophase --input record.txt --json
cmp out typed || fail "the record gives another state"
run="nvt $small --eta 0.05 --reservoir 1mM $ions $short"
exits 0 cophase $run --cycles 40 --out whole
exits 0 cophase $run --cycles 20 --out halves
exits 0 cophase resume halves --cycles 40 --json
is input.ion-radius 0.2
cmp out whole/result.json || fail "a resumed run differs from an unbroken one"

# It can be swept, and a sweep without it can go on with it.
printf 'eta,screening,theory\n0.05,linear,variational\n' >first.csv
printf 'eta,screening,theory,ion-radius\n0.05,linear,variational,\n0.05,nonlinear,integral,0.2\n' >more.csv
exits 0 cophase sweep state $small --reservoir 1mM --table first.csv --out grown
exits 0 cophase sweep state $small --reservoir 1mM --table more.csv --out grown
cmp grown/state-0002/result.json typed || fail "a row of a table differs from the flags"
exits 0 cophase resume grown --json
is done 2
exits 0 cophase sweep state $small --eta 0.05 --reservoir 1mM --ion-radius 0.2/0.3 --out grid
says out ion_radius
cmp grid/state-0001/result.json typed || fail "a point of a grid differs from the flags"
printf 'eta,screening,ion-radius\n0.05,linear,0.2\n' >wrong.csv
refuses "wrong.csv, line 2: ion-radius '0.2'" sweep state $small --table wrong.csv --dry-run
printf 'eta,ion-radius\n0.05,0.2\n0.1,\n' >slip.csv
refuses "the cell under 'ion-radius' is empty" sweep state $small --table slip.csv --dry-run

# Around a small protein the ions have no room at close packing, so searches stop short of that.
exits 0 cophase transitions --radius 1.7 --valence 8 --reservoir 50mM --ion-radius 0.2 --json
is transitions.dense.phase '"fcc"'
refuses 'no room' transitions --radius 1 --valence 3 --reservoir 10mM --ion-radius 0.3
