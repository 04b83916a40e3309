set autoscale
stats series using 2 nooutput
first_stage = int(STATS_min); last_stage = int(STATS_max)
set multiplot layout 2, 1 title heading noenhanced
set lmargin 10
set xlabel "Monte Carlo cycles"
set key above right horizontal
do for [panel = 1:2] {
    set ylabel (panel == 1 ? upper_label : lower_label)
    set autoscale
    stats series using 1:(column(2 + panel)) nooutput
    margin = 0.06 * (STATS_max_y - STATS_min_y) + 1e-6 * abs(STATS_max_y) + (STATS_max_y == 0) * 1e-6
    set xrange [0:STATS_max_x]; set yrange [STATS_min_y - margin:STATS_max_y + margin]
    plot for [stage = first_stage:last_stage] series using 1:($2 == stage ? column(2 + panel) : NaN) \
        with lines ls (stage ? 1 : 4) lw 1 title (stage ? "sampling" : "equilibration")
}
unset multiplot
