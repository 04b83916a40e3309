set title heading noenhanced
set xlabel (lab ? "{/:Italic r} (nm)" : "{/:Italic r} / {/:Italic a}")
set ylabel "{/:Italic g}({/:Italic r})"
set autoscale
stats pairs using (length_factor * $1):2 nooutput
set xrange [0:1.02 * STATS_max_x]; set yrange [0:1.1 * (STATS_max_y > 1 ? STATS_max_y : 1)]
unset key
plot pairs using (length_factor * $1):2 with lines ls 1, "" using (length_factor * $1):2:(strcol(3)[1:1] eq "N" || strcol(3) eq "" ? 0 : real(strcol(3))) with yerrorbars ls 1 ps 0
