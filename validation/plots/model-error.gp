map = stem."-map.tsv"
size_of(percent) = log10(abs(percent) + 0.1)
set multiplot layout 1, 2
set logscale xy 2
set xrange [0.0157:0.503]; set yrange [0.00707:0.1131]
set xtics (0.0222, 0.0445, 0.0889, 0.1779, 0.3558) font ",9" scale 0
set ytics (0.01, 0.02, 0.04, 0.08) font ",9" scale 0
set xlabel sprintf("coupling {/:Italic Γ} = {/:Italic λ}_B / {/:Italic a}, at {/:Italic Z} = %g", valence)
set ylabel "volume fraction {/:Italic η}"
set palette defined (0 "#fffaf3", 1 "#fdc88f", 2 "#d95f02", 3 "#5c2400")
set cbrange [-1:2]
unset colorbox; unset key
do for [panel = 1:2] {
    c = panel == 1 ? 3 : 5
    set title (panel == 1 ? "one-component model" : "cell model").": pressure error (%)"
    plot map using 1:2:($1 / sqrt(2)):($1 * sqrt(2)):($2 / sqrt(2)):($2 * sqrt(2)):(size_of(column(c))) \
             with boxxyerror fill solid border lc "white" lc palette, \
         map using 1:2:(sprintf("%+.1f", column(c))):(abs(column(c)) > 9 ? 0xffffff : 0) \
             with labels textcolor rgb variable font ",10"
}
unset multiplot
