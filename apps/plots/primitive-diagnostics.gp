set multiplot layout 2, 1 title heading noenhanced
set lmargin 10
set xlabel "Monte Carlo cycles"
do for [panel = 1:2] {
    set ylabel (panel == 1 ? "energy per particle ({/:Italic kT})" : "reduced pressure")
    plot series using 1:($2 == 0 ? column(2 + panel) : NaN) with lines ls 4 title "equilibration", \
         series using 1:($2 == 1 ? column(2 + panel) : NaN) with lines ls 1 lw 1 title "sampling"
}
unset multiplot
