# Instantaneous values during equilibration, and running averages after it.
ETA = 0; SALT = 1; PRESSURE = 3; ENERGY = 5; MU_MACROION = 6; MU_SALT = 7
at(quantity, box) = 2 + quantity * boxes + box
running(x) = ($0 == 0 ? (total = 0, count = 0) : 0, \
              $2 == 0 ? x : (total = total + x, count = count + 1, total / count))
# Where every insertion overlapped, mu is inf and its weight is 0.
finite(x) = x == x && abs(x) < 1e300
weight(mu) = finite(mu) && mu < 700 ? exp(mu < -700 ? 700 : -mu) : 0.
mu_of(w) = w > 0 ? -log(w) : NaN

set autoscale
stats series using 1:($2 == 0 ? $1 : 0) nooutput
last_cycle = STATS_max_x; first_sample = STATS_max_y
settled(x) = $2 == 1 || first_sample >= last_cycle ? x : NaN
least_mu = 1e300
do for [b = 1:boxes] {
    stats series using (mu = column(at(MU_MACROION, b)), settled(finite(mu) ? mu : 1e100)) nooutput
    if (b == 1 || STATS_min < least_mu) { least_mu = STATS_min; mu_box = b }
}
has_mu = least_mu < 1e100
if (has_mu) {
    stats series using (settled(weight(column(at(MU_MACROION, mu_box)) - least_mu))) nooutput
    mean_mu = least_mu + mu_of(STATS_mean)
}
if (has_salt) {
    stats series using (settled(column(at(MU_SALT, 1)))) nooutput
    mean_mu_salt = STATS_mean
}

# Each quantity has a panel of its own.
shown = (boxes == 2 ? "eta".(has_salt ? " salt" : "") : "energy")." pressure".\
    (has_mu ? " mu" : "").(has_salt ? " mu_salt" : "")
panels = words(shown)
curve(what, b) = what eq "eta" ? running(column(at(ETA, b))) : \
    what eq "salt" ? running(column(at(SALT, b))) : \
    what eq "energy" ? running(column(at(ENERGY, b))) : \
    what eq "pressure" ? running(pressure_factor * column(at(PRESSURE, b))) : \
    what eq "mu" ? mu_of(running(weight(column(at(MU_MACROION, b)) - mean_mu))) : \
    1e3 * running(column(at(MU_SALT, b)) - mean_mu_salt)
axis(what) = what eq "eta" ? "volume fraction {/:Italic η}" : \
    what eq "salt" ? "salt {/:Italic c}_s (μM)" : \
    what eq "energy" ? "pair energy per macroion ({/:Italic kT})" : \
    what eq "pressure" ? (lab ? "pressure (Pa)" : "pressure {/:Italic βpa}^3") : \
    what eq "mu" ? "{/:Italic μ}_m − mean ({/:Italic kT})" : "{/:Italic μ}_s − mean (10^{−3} {/:Italic kT})"

set multiplot title heading noenhanced
top = (heading eq "" ? 0.985 : 0.95) - (boxes == 2 ? 0.025 : 0)
height = (top - 0.06) / panels
set xrange [0:last_cycle]
set arrow 1 from first_sample, graph 0 to first_sample, graph 1 nohead ls 4 dt 3
set lmargin at screen 0.22; set rmargin at screen 0.9
set xtics font ",9"; set ytics font ",9"
do for [panel = 1:panels] {
    what = word(shown, panel)
    set tmargin at screen top - (panel - 1) * height
    set bmargin at screen top - panel * height + 0.018
    set label 1 sprintf("(%s)", word("a b c d e", panel)) at graph 1.02, 0.9
    set format x (panel == panels ? "%g" : "")
    set xlabel (panel == panels ? "Monte Carlo cycles" : "")
    set label 2 axis(what) at screen 0.035, graph 0.5 center rotate font ",10"
    unset key
    if (panel == 1 && boxes == 2) { set key at graph 1, 1.01 right bottom horizontal }
    set autoscale
    low = 1e300; high = -1e300
    do for [b = 1:boxes] {
        stats series using (y = curve(what, b), finite(y) ? y : 0) nooutput
        low = STATS_min < low ? STATS_min : low; high = STATS_max > high ? STATS_max : high
    }
    if (what eq "mu") { low = low < -4 ? -4 : low; high = high > 12 ? 12 : high }
    margin = 0.06 * (high - low) + 1e-7 * abs(high) + (high == 0 && low == 0)
    set xrange [0:last_cycle]; set yrange [low - margin:high + margin]
    decade = 10.**floor(log10((high - low + 2 * margin) / 3))
    rough = (high - low + 2 * margin) / 3 / decade
    set ytics decade * (rough > 5 ? 5 : rough > 2 ? 2 : 1) * (rough > 8 ? 2 : 1)
    set format y "%.8g"
    plot for [b = 1:boxes] series using 1:(curve(what, b)) with lines ls b lw 1 title sprintf("box %d", b)
}
unset multiplot
