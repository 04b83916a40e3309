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
printf 'error,coupling,eta,reduced_pressure\n0.0011,0.0222,0.08,1.0301\n0.001,0.0445,0.08,0.8\n' >'<b>"&.csv'
exits 1 cophase-validate --check free-volume --linse-pressure '<b>"&.csv' --out report
says out ' to 0.0271'
says out '2 passed, 2 failed'
says report/report.html '&#60;b&#62;&#34;&#38;.csv'
says report/report.json '<b>\"&.csv'

command -v gnuplot >/dev/null || skip "drawing, because gnuplot was not found."
exits 0 cophase plot --title="$awkward" "$awkward"
test -s ./"$awkward/diagnostics.png" -a -s ./"$awkward/gr.pdf" || fail "no figure"
test -z "$(find . -name injected)" || fail "a title was executed"
{ grep '^heading' ./"$awkward/diagnostics.gp" && echo 'set print "-"; print heading'; } | gnuplot >out
test "$(cat out)" = "$awkward" || fail "the title was altered"

exits 0 cophase nvt --radius 5 --valence 0 --eta 0.3 --particles 30 --cycles 100 --out spheres
exits 0 cophase plot spheres
exits 0 cophase sweep flash $system --eta 0.025 --salt 100:500:3 --out diagram
exits 0 cophase plot diagram
test -s diagram/phase-diagram.png || fail "no phase diagram"
exits 0 cophase sweep flash --radius 50 --valence 100 --eta 0.02/0.03 --salt 100/200 --out stable
exits 0 cophase plot stable
