own(name, i) = value(name.i)
spacing(i) = (4 * pi / 3 / own("eta", i))**(1. / 3)
style(i) = own("frozen", i) ? 2 : 1
set multiplot layout 1, 2
unset key
do for [i = 1:curves] {
    set label i sprintf("%s, {/:Italic η} = %g, {/:Italic η}({/:Italic d}/2{/:Italic a})^3 = %.2f", \
        own("start", i), own("eta", i), own("packing", i)) at graph 0.98, first 3 * i - 3.35 right font ",7"
}
set xlabel "{/:Italic r n}^{1/3}"
set ylabel "{/:Italic g}({/:Italic r}), offset in steps of 3"
set xrange [0.5:3.7]; set yrange [-0.8:3 * curves + 3]
plot for [i = 1:curves] stem."-pairs.tsv" index i - 1 using ($1 / spacing(i)):($2 + 3 * (i - 1)) \
    with lines ls style(i) dt 1 lw 1.1
unset label
set xlabel "{/:Italic k} / {/:Italic n}^{1/3}"
set ylabel "{/:Italic S}({/:Italic k}), offset in steps of 3"
set xrange [0:16]; set yrange [0:*]
plot for [i = 1:curves] stem."-scattering.tsv" index i - 1 using ($1 * spacing(i)):($2 + 3 * (i - 1)) \
    with lines ls style(i) dt 1 lw 1.1
unset multiplot
