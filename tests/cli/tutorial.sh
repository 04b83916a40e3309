# Runs the commands of the tutorial, and finds each line that it shows in what they print.
. "$sourcedir/tests/cli/common.sh"

command -v gnuplot >/dev/null || skip "the tutorial, because gnuplot was not found."
cp "$sourcedir/examples/silica.txt" "$sourcedir/examples/samples.csv" .
sed -n 's/^    \$ //p' "$sourcedir/docs/tutorial.md" >commands
sed -n '/^    \$ /d; s/^    //p' "$sourcedir/docs/tutorial.md" >shown
test "$(wc -l <commands)" -ge 7 || fail "the tutorial has lost its commands"
exits 0 sh -e commands
test ! -s err || fail "the tutorial draws a warning"

# In order, and with numbers to 0.5 %.
awk 'function differs(a, b) { return a != b && !(a + 0 != 0 && (a - b) ^ 2 <= (0.005 * a) ^ 2) }
     NR == FNR { wanted[++count] = $0; next }
     found < count && split(wanted[found + 1], word) == NF {
         for (i = 1; i <= NF; i++) if (differs(word[i], $i)) next
         found++
     }
     END { if (found < count) print wanted[found + 1]; exit found < count }' shown out >missing ||
    fail "the tutorial shows what is not printed: $(cat missing)"
