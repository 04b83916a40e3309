binodals = stem."-binodals.tsv"
set multiplot layout 2, 2
set xlabel "volume fraction {/:Italic η}"
set ylabel "salt concentration {/:Italic c}_s (μM)"
do for [s = 0:1] {
    do for [logarithmic = 0:1] {
        unset logscale; set autoscale; set format x "%g"; set xtics autofreq
        stats binodals index 3 * s + 1 using 1:2 nooutput
        set yrange [0:1.15 * STATS_max_y]
        set label 1 sprintf("{/:Italic a} = %g nm, {/:Italic Z} = %g", value("radius".s), value("valence".s)) \
            at graph 0.03, 0.94
        if (logarithmic) {
            set logscale x; set format x "10^{%L}"; set xrange [s ? 1e-6 : 1e-7:0.2]
            set key at graph 0.03, 0.88 left top font ",9"
        } else {
            set xrange [-0.002:1.08 * STATS_max_x]; set xtics 0.02
            unset key
        }
        plot binodals index 3 * s using 1:2 with lines ls 4 lw 1.5 dt (6,3) title "variational", \
             binodals index 3 * s + 1 using 1:2 with lines ls 1 lw 0.9 title "integral", \
             binodals index 3 * s + 2 using 1:2 with lines ls 3 lw 2.6 dt (1,3) title "simulated", \
             stem."-gibbs.tsv" index s using 1:2:3 with xerrorbars ls 2 dt 1 lw 1 pt 4 title "Gibbs ensemble"
    }
}
unset multiplot
