if (heading eq "") {
    set multiplot layout (panels + 1) / 2, (panels > 1 ? 2 : 1)
} else {
    set multiplot layout (panels + 1) / 2, (panels > 1 ? 2 : 1) title heading noenhanced
}
set bmargin 5.8
set clip two
set xlabel "volume fraction {/:Italic η}"
set ylabel "salt in the suspension {/:Italic c}_s (μM)"
set key bmargin center horizontal font ",8" samplen 1.5 maxcols 4
set logscale y; set format y "10^{%T}"
set x2range [0:1]; set y2range [0:1]
set tics front
do for [panel = 1:panels] {
    own(name) = value(name.panel)
    part(name) = own("stem")."-".name.".tsv"
    set title own("system") font ",10" offset 0, -0.6
    unset logscale x
    set xrange [own("left"):0.74]
    set yrange [own("bottom"):own("top")]
    if (own("log_eta")) { set logscale x; set format x "10^{%T}" } else { set format x "%g" }
    layers = 'part("regions") with filledcurves closed fillcolor rgb "#dbe7f3" title "two phases", '.\
        'part("ties") with lines ls 4 title "tie lines", part("edges") with lines ls 1 lw 1.2 notitle, '
    if (own("has_triple")) {
        layers = layers.'part("triple") with lines ls 2 dt 1 lw 1 notitle, '.\
            'part("triple") every ::0::0 with points ls 2 pt 9 ps 0.6 title "three phases", '
    }
    if (own("has_critical")) {
        layers = layers.'part("critical") with points ls 1 pt 7 ps 0.55 title "critical point", '
    }
    do for [s = 1:own("samples")] {
        at_right = value("sample_eta".s) > 0.3
        set label s value("sample_name".s) at value("sample_eta".s), value("sample_salt".s) \
            offset (at_right ? -0.6 : 0.6), 0.3 noenhanced font ",7" front
        if (at_right) { set label s right }
    }
    do for [kind = 1:(own("samples") > 0 ? 3 : 0)] {
        layers = layers.sprintf('part("marks") using 1:($3 == %d ? $2 : NaN) with points ls %s pt %s ps 0.55 title "%s", ', \
            kind, word("3 2 4", kind), word("5 2 4", kind), word("agrees differs 'not observed'", kind))
    }
    eval "plot ".layers.'part("names") using 1:2:3 axes x2y2 with labels font ",10" notitle'
}
unset multiplot
