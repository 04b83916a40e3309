curves = words(couplings)
place(i) = sum [c = 1:curves] (word(couplings, c) eq word(own_couplings, i + 1) ? c : 0)
offset(i) = place(i) > 0 ? 0.5 * (place(i) - 1) : NaN
set xlabel "{/:Italic r} / {/:Italic a}"
set ylabel "{/:Italic g}({/:Italic r}), offset in steps of 0.5"
set xrange [0:20]
set yrange [-0.05:0.5 * curves + 1.9 + 0.2 * nonlinear]
set key left top font ",9"
set label 100 "Reference: ".source at screen 0.98, 0.02 right font ",7" noenhanced
set bmargin 4.5
do for [i = 1:curves] {
    set label i "{/:Italic Γ} = ".word(couplings, i) at 19.6, 0.5 * i + 0.65 right font ",9"
}
# Gnuplot looks for the file of an empty loop too.
paper = stem.(nonlinear ? "-paper.tsv" : "-simulation.tsv")
plot for [i = 0:nonlinear * curves - 1] paper index i using 1:($2 + 0.5 * i) \
         with lines ls 4 lw 1 title (i ? "" : "the paper's model"), \
     for [i = 0:curves - 1] stem."-simulation.tsv" index i using 1:($2 + 0.5 * i) \
         with lines ls 1 lw 1.2 title (i ? "" : (nonlinear ? "nonlinear screening" : "one-component model").", 600 macroions"), \
     for [i = 0:curves - 1] stem."-primitive.tsv" index i using 1:($2 + 0.5 * i):3 \
         with yerrorbars ls 2 dt 1 lw 0.9 ps 0.4 title (i ? "" : "primitive model, reference"), \
     for [i = 0:words(own_couplings) - 1] stem."-own.tsv" index i using 1:($2 + offset(i)):3 \
         with yerrorbars ls 3 dt 1 lw 0.7 pt 2 ps 0.3 title (i ? "" : "primitive model, cophase, 80 macroions")
