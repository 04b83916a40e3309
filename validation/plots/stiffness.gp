map = stem."-map.tsv"
half = sqrt(2)
set logscale xy 2
set xrange [2.**-9 / half:2 * half]; set yrange [3.125 / half:200 * half]
set xtics (0.002, 0.01, 0.03, 0.1, 0.3, 1, 2)
set ytics (3, 7, 12, 25, 50, 100, 200)
set xlabel "coupling {/:Italic Γ} = {/:Italic λ}_B / {/:Italic a}"
set ylabel "{/:Italic Zλ}_B / {/:Italic a}"
set title "least {/:Italic dΠ}/{/:Italic dn} with nonlinear screening, in {/:Italic kT}; below 0 the fluid is unstable"
set key below font ",9" maxrows 2
set samples 100
set tics front
set label 1 "blank cells: never below 1" at 0.012, 50 center front
shade(stiffness) = stiffness < 0 ? 0xf4a460 : stiffness < 0.99 ? 0xfde6c8 : 0xeef2f7
plot map using 1:2:($1 / half):($1 * half):($2 / half):($2 * half):(shade($3)) \
         with boxxyerror fill solid border lc "white" lc rgb variable notitle, \
     stem."-line.tsv" using 1:($1 * $2) with lines ls 1 title "linear screening is unstable above this", \
     2 * tested / x with lines ls 3 title sprintf("Ξ = %g, the most that has been tested", tested), \
     map using 1:2:($3 < 0.99 ? sprintf("%.2g", $3) : "") with labels font ",9" notitle, \
     for [s = 0:1] "+" using (value("coupling".s)):(value("coupling".s) * value("valence".s)) \
         with points ls 1 lc "black" title (s ? "" : "the paper's systems")
