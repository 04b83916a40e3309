theory = stem."-theory.tsv"
simulation = stem."-simulation.tsv"
name(i) = "{/:Italic z}_s = ".word(fugacities, i)." μM"
set multiplot
set lmargin at screen 0.16; set rmargin at screen 0.96
set bmargin at screen 0.15; set tmargin at screen 0.96
set xlabel "volume fraction {/:Italic η}" font ",11" offset 0
set ylabel "osmotic pressure {/:Italic βΠa}^3" font ",11" offset 0
set xtics 0.01 font ",11" offset 0; set ytics 0.01 font ",11" offset 0
set xrange [0:0.065]; set yrange [-0.021:0.025]
set xzeroaxis ls 4
set key right bottom font ",9"
plot for [i = 1:2] theory index i - 1 using 1:2 with lines ls i title "theory, ".name(i), \
     for [i = 1:2] simulation index i - 1 using 1:2:4 with yerrorbars ls i dt 1 lw 1 \
         title "simulation, ".name(i)

set lmargin at screen 0.3; set rmargin at screen 0.6
set bmargin at screen 0.66; set tmargin at screen 0.93
set xlabel "{/:Italic η}" font ",9" offset 0, 1
set ylabel "{/:Italic βp}_{pair}{/:Italic a}^3" font ",9" offset 2.5
set xtics 0.02 font ",8" offset 0, 0.4; set ytics 0.005 font ",8" offset 0.5
set yrange [*:*]
unset key
plot for [i = 1:2] theory index i - 1 using 1:3 with lines ls i lw 1, \
     for [i = 1:2] simulation index i - 1 using 1:3:4 with yerrorbars ls i dt 1 lw 0.8 ps 0.3
unset multiplot
