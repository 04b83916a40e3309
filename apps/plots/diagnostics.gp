# Instantaneous values during equilibration, and running averages after it.
ETA = 0; SALT = 1; PRESSURE = 3; ENERGY = 5; MU_MACROION = 6; MU_SALT = 7
at(quantity, box) = 2 + quantity * boxes + box
running(x) = ($0 == 0 ? (total = 0, count = 0) : 0, \
              $2 == 0 ? x : (total = total + x, count = count + 1, total / count))
running_mu(x) = (weight = running(exp(-x)), weight > 0 ? -log(weight) : NaN)

set autoscale
stats series using 1:($2 == 0 ? $1 : 0) nooutput
last_cycle = STATS_max_x; first_sample = STATS_max_y
settled(x) = $1 >= (first_sample < last_cycle ? first_sample : 0) && abs(x) < 1e300 ? x : NaN
stats series using (settled(column(at(MU_MACROION, 1)))) nooutput
rough_mu = STATS_median
stats series using (exp(rough_mu - settled(column(at(MU_MACROION, 1))))) nooutput
mean_mu = rough_mu - log(STATS_mean)
if (has_salt) {
    stats series using (settled(column(at(MU_SALT, 1)))) nooutput
    mean_mu_salt = STATS_mean
}

set multiplot title heading noenhanced
top = heading eq "" ? 0.985 : 0.95
height = (top - 0.075) / 3
set xrange [0:last_cycle]
set arrow 1 from first_sample, graph 0 to first_sample, graph 1 nohead ls 4 dt 3
name(box) = boxes == 2 ? sprintf("box %d", box) : ""
do for [panel = 1:3] {
    set lmargin at screen 0.17; set rmargin at screen 0.95
    set tmargin at screen top - (panel - 1) * height
    set bmargin at screen top - panel * height + 0.02
    set label 1 sprintf("(%s)", word("a b c", panel)) at graph 0.03, 0.92 front boxed
    set xtics autofreq font ",11"; set ytics autofreq font ",11"
    set format x (panel == 3 ? "%g" : "")
    set xlabel (panel == 3 ? "Monte Carlo cycles" : "")
    set key at graph 0.97, 0.98 right top horizontal
    set yrange [*:*]
    set offsets 0, 0, graph 0.15, 0
    if (panel == 1 && boxes == 2) {
        set ylabel "volume fraction {/:Italic η}" font ",11" offset 0
        plot for [b = 1:2] series using 1:(running(column(at(ETA, b)))) with lines ls b title name(b)
    }
    if (panel == 1 && boxes == 1) {
        set ylabel "pair energy per macroion ({/:Italic kT})" font ",11" offset 0
        plot series using 1:(running(column(at(ENERGY, 1)))) with lines ls 1 notitle
    }
    if (panel == 2) {
        set ylabel "pressure {/:Italic βpa}^3" font ",11" offset 0
        plot for [b = 1:boxes] series using 1:(running(column(at(PRESSURE, b)))) \
            with lines ls b lw 1 title name(b)
    }
    if (panel == 3) {
        set ylabel "macroion {/:Italic μ} − mean ({/:Italic kT})" font ",11" offset 0
        set yrange [-4:12]
        set offsets 0, 0, 0, 0
        plot for [b = 1:boxes] series using 1:(running_mu(column(at(MU_MACROION, b)) - mean_mu)) \
            with lines ls b lw 1 title name(b)
    }
    if (has_salt && (panel == 3 || (panel == 1 && boxes == 2))) {
        unset key; unset label 1; unset xlabel
        set lmargin at screen 0.68; set rmargin at screen 0.9
        set tmargin at screen top - (panel - (panel == 1 ? 0.68 : 0.84)) * height
        set bmargin at screen top - (panel - (panel == 1 ? 0.28 : 0.45)) * height
        set format x "%g"
        set xtics 0, last_cycle font ",8" offset 0, 0.4
        set yrange [*:*]
        set offsets 0, 0, 0, 0
        if (panel == 1) {
            stats series using at(SALT, 1):at(SALT, 2) nooutput
        } else {
            stats series using (1e3 * (column(at(MU_SALT, 1)) - mean_mu_salt)):\
                (1e3 * (column(at(MU_SALT, boxes)) - mean_mu_salt)) nooutput
        }
        spread = abs(STATS_max_x - STATS_min_y) + abs(STATS_max_y - STATS_min_x) + 1e-9
        set ytics 5 * 10.**floor(log10(spread / 4)) * (spread / 4 / 10.**floor(log10(spread / 4)) > 3 ? 1 : 0.4) \
            font ",8" offset 0.5
        if (panel == 1) {
            set ylabel "{/:Italic c}_s (μM)" font ",8" offset 2
            plot for [b = 1:2] series using 1:(running(column(at(SALT, b)))) with lines ls b lw 1
        } else {
            set ylabel "{/:Italic μ}_s (10^{−3} {/:Italic kT})" font ",8" offset 2
            plot for [b = 1:boxes] series \
                using 1:(1e3 * running(column(at(MU_SALT, b)) - mean_mu_salt)) with lines ls b lw 0.7
        }
        set xtics offset 0; set ytics offset 0
    }
}
unset multiplot
