curves = stem."-curves.tsv"
points = stem."-points.tsv"
set multiplot layout 2, 2
set xlabel "volume fraction {/:Italic η}"
set lmargin 9
set key font ",9"
do for [salt = 0:1] {
    do for [s = 0:1] {
        set xtics 0, (s ? 0.02 : 0.01)
        if (salt) {
            set ylabel "salt held / reservoir"; set key right top; unset title; unset xzeroaxis
        } else {
            set ylabel "osmotic pressure {/:Italic βΠa}^3"; set key left top; set xzeroaxis ls 4
            set title sprintf("reservoir %g μM", value("reservoir".s))
        }
        plot curves index s using 1:(column(2 + salt)) with lines ls 2 title "the paper's model", \
             curves index s using 1:(column(4 + salt)) with lines ls 3 dt 1 title "nonlinear screening", \
             for [n = 8:16:8] points index s using 1:($2 == n ? column(3 + 2 * salt) : NaN):(column(4 + 2 * salt)) \
                 with yerrorbars ls 1 lw 1 pt (n == 8 ? 6 : 7) ps (n == 8 ? 0.8 : 0.4) title sprintf("explicit ions, %d macroions", n)
    }
}
unset multiplot
