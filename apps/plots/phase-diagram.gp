KINDS = "'one phase' metastable unstable frozen uniform"
# Widens the range from low to high to hold a column of a file.
include(file, c) = sprintf("stats '%s' using %d nooutput; ", file, c).\
    "low = STATS_min < low ? STATS_min : low; high = STATS_max > high ? STATS_max : high"
set multiplot layout panels, 1 title heading noenhanced
do for [panel = 1:panels] {
    own(name) = value(name.panel)
    part(name) = own("stem")."-".name.".tsv"
    theory = own("has_theory")
    drawn = (theory ? "binodal" : "").(own("has_coexisting") ? " coexisting" : "").\
        (own("kinds") ne "" ? " uniform" : "")
    set autoscale
    do for [axis = 1:2] {
        low = 1e300; high = 0
        do for [name in drawn] {
            eval include(part(name), axis)
        }
        high = high > 0 ? high : 1
        if (axis == 1) { widest = high }
    }
    set xrange [-0.02 * widest:1.05 * widest]
    set yrange [low > 0 ? 0 : -0.02 * high:1.06 * high]
    set title (panels > 1 ? sprintf("(%s)  ", word("a b c d", panel)) : "").\
        own("system").own("screening") \
        font ",10" offset 0, -0.6
    set xlabel "volume fraction {/:Italic η}"
    set ylabel "salt concentration {/:Italic c}_s (μM)"
    set bmargin 6.4; set key bmargin center horizontal font ",8" samplen 1.5
    curves = ""
    if (theory) {
        curves = 'part("ties") using 1:2 with lines ls 4 title "tie lines", '.\
            'part("binodal") using 1:2 with lines ls 1 title "binodal, ".own("theory"), '.\
            'part("spinodal") using 1:2 with lines ls 1 lw 1 dt (6,4) title "spinodal", '
    }
    if (theory && own("has_critical")) {
        curves = curves.'part("critical") using 1:2 with points ls 1 pt 7 ps 0.6 title "critical points", '
    }
    if (own("has_coexisting")) {
        curves = curves.'part("coexisting") using 1:2 with lines ls 2 lw 0.8 dt (2,3) notitle, '.\
            'part("coexisting") using 1:2:3:4 with xyerrorbars ls 2 dt 1 lw 1 pt 4 title method, '
    }
    do for [kind in own("kinds")] {
        curves = curves.sprintf('part("uniform") using 1:($3 == %s ? $2 : NaN) with points ls %s pt %s title "%s", ', \
            kind, word("3 2 2 1 4", kind + 0), word("2 6 9 13 1", kind + 0), word(KINDS, kind + 0))
    }
    if (own("has_doubtful")) {
        curves = curves.'part("doubtful") using 1:2 with points lc rgb red lw 1 pt 12 ps 1.15 title "doubtful run", '
    }
    eval "plot ".curves[1:strlen(curves) - 2]
}
unset multiplot
