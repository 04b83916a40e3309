line = stem."-line.tsv"
set logscale x
set xrange [1e-3:0.5]; set yrange [0:16]
set xlabel "coupling {/:Italic Γ} = {/:Italic λ}_B / {/:Italic a}"
set ylabel "{/:Italic Zλ}_B / {/:Italic a}"
set label 1 "two phases at some salt" at 0.003, 9.5
set label 2 "always one phase" at 0.04, 3
set key left top font ",9"
set samples 2
plot line using 1:($1 * $2) with lines ls 1 title "threshold, variational", \
     line using 1:($1 * $3) with lines ls 2 title "threshold, integral", \
     limit with lines ls 3 lw 1 title "limit of linear screening", \
     for [s = 0:1] "+" using (value("coupling".s)):(value("coupling".s) * value("valence".s)) \
         with points ls 1 lc "black" title (s ? "" : "the paper's systems")
