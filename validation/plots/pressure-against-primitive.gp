curves = words(couplings)
points = stem."-points.tsv"
theory = stem."-theory.tsv"
set autoscale
stats theory using 1:2 nooutput
set xlabel "volume fraction {/:Italic η}"
set ylabel "reduced pressure {/:Italic βp} / {/:Italic n}_{tot}"
right = STATS_max_x; top = STATS_max_y
do for [i = 1:curves] {
    stats theory index i - 1 using 1:2 nooutput
    end = STATS_max_x
    stats theory index i - 1 using ($1 == end ? $2 : NaN) nooutput
    set label i "{/:Italic Γ} = ".word(couplings, i) at end, STATS_max offset 0.5, 0 font ",9"
}
set xrange [0:1.26 * right]
set yrange [*<0:top + 0.3 + 0.07 * nonlinear]
set key left top font ",9"
set label 100 "Reference: ".source at screen 0.98, 0.02 right font ",7" noenhanced
set bmargin 4.5
# Gnuplot looks for the file of an empty loop too.
paper = stem.(nonlinear ? "-paper.tsv" : "-theory.tsv")
plot for [i = 1:nonlinear] paper using 1:2 with lines ls 4 lw 1 title "the paper's model", \
     theory using 1:2 with lines ls 1 lw 1 title "variational theory".(nonlinear ? ", nonlinear screening" : ""), \
     points using 1:4:5 with yerrorbars ls 1 lw 1 ps 0.35 title "one-component simulation", \
     points using 1:2:3 with yerrorbars ls 2 dt 1 lw 1 ps 0.7 title "primitive model, reference", \
     stem."-own.tsv" using 1:2:3 with yerrorbars ls 3 dt 1 lw 0.9 pt 2 title "primitive model, cophase, 80 macroions"
