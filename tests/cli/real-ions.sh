# Mixed salts, a pH and surfaces that titrate, in each command but primitive.
. "$sourcedir/tests/cli/common.sh"

silica='--radius 8nm --surface silica --ph 7'
calcium='1mM CaCl2'
short='--particles 64 --equilibrate 20'

# ion NAME FIELD: from the first list of ions in out.
ion() {
    leaves out | awk -v name="\"$1\"" -v field="ions.$2" '
        $1 ~ /ions[.]name$/ { mine = $2 == name }
        mine && substr($1, length($1) - length(field) + 1) == field && !found++ { print $2 }'
}

# agree A B RELATIVE-TOLERANCE
agree() {
    awk -v x="$1" -v y="$2" -v t="$3" 'BEGIN { exit !(x != "" && (x - y) ^ 2 <= (t * y) ^ 2) }' ||
        fail "'$1' is not $2"
}

# The ninth and tenth rows of data/second-implementation/dialyzed-states.tsv.
row='state --radius 8 --surface silica --ph 9 --reservoir 5mM --eta 0.1 --theory variational --json'
exits 0 cophase $row
near charge -342.453 2e-5
near osmotic_pressure 0.543212 2e-5
says out 'polypbren'
exits 0 cophase $row --background "$calcium"
agree "$(ion Ca held)" 39730.5 2e-5
says err 'cophase primitive'

exits 0 cophase state $silica --background "$calcium" --reservoir 5mM --eta 0.1 --json
test ! -s err || fail "an ordinary sample drew a warning"
charge=$(json charge) pressure=$(json osmotic_pressure) held=$(ion Ca held)
mv out typed

# A record, a file and spelled-out groups give that state again.
exits 0 cophase state $silica --background "$calcium" --reservoir 5mM --eta 0.1 --dry-run
mv out record.txt
exits 0 cophase --input record.txt --json
cmp out typed || fail "the record gives another state"
printf 'radius = 8 nm\ngroups = acid 5.55/nm2 pK 7.7\nstern = 6.5\npH = 7\neta = 10%%\n' >sample.txt
printf 'background = 0.5 mM CaCl2 + 500uM CaCl2\nelectrolyte = NaCl\nreservoir = 5 mM\n' >>sample.txt
exits 0 cophase state --input sample.txt --json
near charge "$charge" 1e-9

exits 0 cophase predict --input sample.txt --units lab
says out 'The sample is a fluid'
says out 'Ca held'
! grep -q 'Charge regulation\|one valence' out || fail "predict lists what it includes as left out"
exits 0 cophase eos --input sample.txt --eta 0.1/0.2 --csv
says out held_Ca
says out "$charge"
exits 0 cophase structure --input sample.txt --json
# The cell lacks the ions' correlation, which is worth up to 12 % of the charge.
exits 0 cophase cell --input sample.txt --json
near charge "$charge" 0.12
exits 0 cophase transitions $silica --background "$calcium" --reservoir 5mM --json
is transitions.dense.phase '"fcc"'
has transitions.dilute.charge transitions.dense.charge
exits 0 cophase diagram $silica --background "$calcium" --out figure
says figure/diagram.gp 'titrating, in Na Cl Ca at pH 7'

# A closed sample holds what was put in, and 200 Na for each sphere.
exits 0 cophase state --radius 8 --valence -200 --electrolyte CaCl2 --salt 1mM --eta 0.1 --json
agree "$(ion Ca held)" 1000 1e-9
agree "$(ion Cl held)" 2000 1e-9
agree "$(ion Na held)" 17206 1e-4

# Beside a fixed charge a pH only adds ions: pH 3 is 1 mM of HCl.
exits 0 cophase state --radius 8 --valence 100 --model real --reservoir 1mM --eta 0.1 --json
salted=$(json osmotic_pressure)
exits 0 cophase state --radius 8 --valence 100 --ph 3 --eta 0.1 --json
is charge -100
near osmotic_pressure "$salted" 1e-6
exits 0 cophase state --radius 50 --valence 100 --co2 420ppm --eta 0.01 --json
near ph 5.6 0.001

# Saline is ordinary.
exits 0 cophase state --radius 3.5 --valence -20 --electrolyte NaCl --reservoir 150mM --eta 0.05
test ! -s err || fail "saline drew a warning"

exits 0 cophase sweep state --input sample.txt --ph 5:7:3 --out titration
says titration/results.tsv "$charge"
printf 'valence,electrolyte\n-100,CaCl2\n+100,Na2SO4\n' >mirror.csv
exits 0 cophase sweep state --radius 8 --reservoir 1mM --eta 0.1 --table mirror.csv --out mirror
cp mirror/state-0001/result.json out
mirrored=$(json osmotic_pressure)
cp mirror/state-0002/result.json out
near osmotic_pressure "$mirrored" 1e-8
# Release 0.2 stored +8 as 8, and its sweeps must go on.
exits 0 cophase sweep state --radius 5 --valence 8 --eta 0.1 --out unsigned
exits 0 cophase sweep state --radius 5 --valence +8 --eta 0.1/0.2 --out unsigned
exits 0 cophase sweep state --radius 5 --valence -8 --electrolyte NaCl --eta 0.1 --out signed
refuses 'different sweep' sweep state --radius 5 --valence +8 --electrolyte NaCl --eta 0.1 --out signed

# The closure and 64 spheres are each good to 2 % of the osmotic pressure.
exits 0 cophase nvt --input sample.txt $short --cycles 2000 --json
near osmotic_pressure.mean "$pressure" 0.04
near charge.mean "$charge" 0.002
agree "$(ion Ca held.mean)" "$held" 0.002
for run in nvt gemc 'einstein --eta 0.4 --phase fcc --particles 256 --equilibrate 2'; do
    rm -rf whole halves
    case $run in einstein*) ;; *) run="$run $short" ;; esac
    exits 0 cophase $run --input sample.txt --cycles 8 --out whole
    says out held_Ca
    exits 0 cophase $run --input sample.txt --cycles 4 --out halves
    exits 0 cophase resume halves --cycles 8 --json
    cmp out whole/result.json || fail "$run: a resumed run differs from an unbroken one"
done

state='state --radius 8 --eta 0.1 --reservoir 1mM'
refuses 'unknown ion' $state --valence -100 --electrolyte KrF2
refuses 'a salt is neutral' $state --valence -100 --electrolyte CaCl
refuses 'no charges' $state --valence -100 --background '1mM Ca2+'
refuses 'give the unit' $state --valence -100 --background '1 CaCl2'
refuses 'sign' $state --valence 100 --electrolyte CaCl2
refuses 'pH' $state --surface silica
refuses 'pH' $state --groups 'acid 100 pK 4'
refuses 'write each group' $state --groups 'acid 100' --ph 7
refuses 'silica' $state --surface gold --ph 7
refuses --valence $state --surface silica --ph 7 --valence 100
refuses 'Stern' $state --valence 100 --stern 1
refuses 'already says' $state --valence 100 --ph 7 --background '1mM HCl'
refuses 'nonlinear' $state --valence -100 --electrolyte CaCl2 --screening linear
refuses 'water' $state --valence 100 --ph 7 --solvent toluene
refuses 'give a reservoir' nvt $silica --eta 0.1 --salt 1mM

# Measurements that may not be passed on are named as skipped when they are not given.
exits 0 cophase-validate --check measured-silica
says out 'kipped'
