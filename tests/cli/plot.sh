. "$sourcedir/tests/cli/common.sh"

awkward='-it'"'"'s a "run" `touch injected` $(touch injected) @x <b>&
\1'
mkdir ./"$awkward"
exits 0 cophase $small_gibbs --cycles 500 --out "$awkward"
exits 0 env PATH=/nowhere "$builddir/apps/cophase" plot ./"$awkward"
says err 'gnuplot was not found'
test -s ./"$awkward/diagnostics.gp" || fail "no script without gnuplot"
exits 0 env PATH=/nowhere "$builddir/validation/cophase-validate" --figure boxes --out bare
says err 'gnuplot was not found'
test -s bare/fig4-boxes.gp -a -s bare/fig4-boxes-spheres.tsv || fail "no data without gnuplot"

# A user's own table, under a name that is markup. Its second pressure is wrong on purpose.
printf 'error,coupling,eta,reduced_pressure,macroions,valence\n0.001,1e-4,0.1,1.101,1,10\n0.001,0.0445,0.08,0.8,2,10\n' \
    >'<b>"&.csv'
exits 1 cophase-validate --check free-volume --linse-pressure '<b>"&.csv' --out report
says out '3 passed, 1 failed'
says report/report.html '&#60;b&#62;&#34;&#38;.csv'
says report/report.json '<b>\"&.csv'

command -v gnuplot >/dev/null || skip "drawing, because gnuplot was not found."
exits 0 cophase plot --title="$awkward" "$awkward"
test -s ./"$awkward/diagnostics.png" -a -s ./"$awkward/gr.pdf" || fail "no figure"
test -z "$(find . -name injected)" || fail "a title was executed"
{ grep '^heading' ./"$awkward/diagnostics.gp" && echo 'set print "-"; print heading'; } | gnuplot >out
test "$(cat out)" = "$awkward" || fail "the title was altered"

# draws FOLDER FIGURE: with no complaint from gnuplot.
draws() {
    exits 0 cophase plot "$1"
    test -s "$1/$2.png" || fail "no $2 in $1"
    ! grep -v '^warning: ' err || fail "gnuplot complained about $1"
}

short='--equilibrate 20 --cycles 30'
i=0
for run in 'nvt --radius 50 --valence 0 --eta 0.45 --particles 100' 'nvt --radius 5 --valence 0 --eta 0.3 --particles 1' \
    "nvt $system --eta 0.4 --salt 100 --particles 50" 'gemc --radius 10 --valence 150 --eta 0.02 --salt 800 --particles 20' \
    'gemc --radius 5 --valence 0 --eta 0.5 --particles 40' 'primitive --radius 2 --valence 10 --eta 0.02 --particles 4' \
    'primitive --radius 2 --valence 0 --eta 0.001 --particles 2'; do
    i=$((i + 1))
    exits 0 cophase $run $short --out run-$i
    draws run-$i diagnostics
done
exits 0 cophase nvt $system --eta 0.1 --particles 50 --equilibrate 0 --cycles 5 --out brief
draws brief gr
says err 'under two rows'

exits 0 cophase sweep flash $system --eta 0.025 --salt 100:500:3 --theory integral --out diagram
draws diagram phase-diagram
says diagram/phase-diagram-binodal.tsv 'integral theory'
exits 0 cophase sweep state $system --eta 0.02/0.045/0.06/0.3 --salt 180 --out kinds
draws kinds phase-diagram
test "$(grep -v '^#' kinds/phase-diagram-uniform.tsv | cut -f 3 | tr -d '\n')" = 3214 || fail "states are mislabelled"
exits 0 cophase sweep state --radius 50 --valence 100 --eta 0.02 --out stable
draws stable phase-diagram
exits 0 cophase sweep critical --radius 50 --valence 100 --out nothing
exits 0 cophase plot nothing
says err 'nothing to draw'
