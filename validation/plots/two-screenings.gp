curves = stem."-curves.tsv"
set multiplot layout 1, 2
set xlabel "volume fraction {/:Italic η}"
set ylabel "osmotic pressure {/:Italic βΠa}^3"
set xzeroaxis ls 4
set xtics 0.02
set key left top font ",9"
do for [s = 0:1] {
    set title sprintf("{/:Italic a} = %g nm, {/:Italic Z} = %g", value("radius".s), value("valence".s))
    name(r) = word(value("reservoirs".s), r + 1)." μM"
    plot for [r = 0:1] curves index 4 * s + 2 * r + 1 with lines ls r + 1 dt 1 title "nonlinear, ".name(r), \
         for [r = 0:1] curves index 4 * s + 2 * r with lines ls r + 1 dt (6,3) lw 1 title "linear, ".name(r)
}
unset multiplot
