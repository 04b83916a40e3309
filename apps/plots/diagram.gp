if (heading eq "") {
    set multiplot layout (panels + 1) / 2, (panels > 1 ? 2 : 1)
} else {
    set multiplot layout (panels + 1) / 2, (panels > 1 ? 2 : 1) title heading noenhanced
}
set bmargin 5.8
set clip two
set xlabel "volume fraction {/:Italic η}"
set key bmargin center horizontal font ",8" samplen 1.5 maxcols 4
set logscale y; set format y "10^{%T}"
set x2range [0:1]; set y2range [0:1]
set tics front
do for [panel = 1:panels] {
    own(name) = value(name.panel)
    part(name) = own("stem")."-".name.".tsv"
    set title own("system")."; ".own("screening")." screening" font ",10" offset 0, -0.6
    set ylabel (own("by_reservoir") ? "salt in the reservoir (μM)" : "salt in the suspension {/:Italic c}_s (μM)")
    unset logscale x
    set xrange [own("left"):own("right")]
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
    if (own("reservoir") > own("bottom") && own("reservoir") < own("top")) {
        layers = layers.'own("reservoir") with lines ls 3 lw 1 title sprintf("%g μM", own("reservoir")), '
    }
    do for [s = 1:own("samples")] {
        at_right = value("sample_eta".s) > (own("log_eta") ? 0.4 : 0.75) * own("right")
        set label s value("sample_name".s) at value("sample_eta".s), value("sample_salt".s) \
            offset (at_right ? -0.6 : 0.6), 0.3 noenhanced font ",7" front
        if (at_right) { set label s right }
    }
    do for [kind = 1:(own("samples") > 0 ? 3 : 0)] {
        layers = layers.sprintf('part("marks") using 1:($3 == %d ? $2 : NaN) with points ls %s pt %s ps 0.55 title "%s", ', \
            kind, word("3 2 4", kind), word("5 2 4", kind), word("agrees differs 'not observed'", kind))
    }
    # An arrow runs from a name to the region that is too narrow for it.
    pointer_x(x, name_x) = x == name_x ? NaN : name_x + 0.04 * sgn(x - name_x)
    layers = layers.'part("names") using (pointer_x($1, $4)):5:($1 - pointer_x($1, $4)):($2 - $5) axes x2y2 '.\
        'with vectors head filled size screen 0.012, 20 fixed lc "black" lw 0.8 notitle, '
    eval "plot ".layers.'part("names") using 4:5:3 axes x2y2 with labels font ",10" notitle'
}
unset multiplot
