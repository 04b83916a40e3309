set multiplot layout panels, 1 title heading noenhanced
do for [panel = 1:panels] {
    own(name) = value(name.panel)
    part(name) = own("stem")."-".name.".tsv"
    theory = own("has_theory")
    set label 1 (panels > 1 ? sprintf("(%s)  ", word("a b c d", panel)) : "").\
        sprintf("{/:Italic a} = %g nm, {/:Italic Z} = %g", own("radius"), own("valence")) \
        at graph 0.03, 0.95
    set xlabel "volume fraction {/:Italic η}"
    set ylabel "salt concentration {/:Italic c}_s (μM)"
    set xrange [*:*]; set yrange [0:*]
    if (theory) {
        stats part("binodal") using 1:2 nooutput
        set xrange [-0.02 * STATS_max_x:1.6 * STATS_max_x < *]
        set yrange [0:1.3 * STATS_max_y < *]
    }
    set key right bottom font ",9"
    plot for [i = 1:theory] part("ties") using 1:2 with lines ls 4 title "tie lines", \
         for [i = 1:theory] part("binodal") using 1:2 with lines ls 1 title "binodal, theory", \
         for [i = 1:theory] part("spinodal") using 1:2 with lines ls 1 lw 1 dt (6,4) title "spinodal", \
         for [i = 1:theory] part("critical") using 1:2 with points ls 1 pt 7 ps 0.6 \
             title "critical points", \
         for [i = 1:own("has_coexisting")] part("coexisting") using 1:2 \
             with lines ls 2 lw 0.8 dt (2,3) notitle, \
         for [i = 1:own("has_coexisting")] part("coexisting") using 1:2:3:4 \
             with xyerrorbars ls 2 dt 1 lw 1 pt 4 title method, \
         for [i = 1:own("has_uniform")] part("uniform") using 1:2 with points ls 3 pt 2 \
             title "one phase"
}
unset multiplot
