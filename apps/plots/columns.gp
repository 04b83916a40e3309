set title heading noenhanced
set xlabel label0 noenhanced
if (curves == 1) { set ylabel label1 noenhanced; unset key } else { set key above horizontal noenhanced }
if (log_x) { set logscale x; set format x "%g" }
if (log_y) { set logscale y; set format y "%g" }
set autoscale
tint(c) = word(dark." ".warm." ".green." ".pale." #762a83 #000000", c)
plot for [c = 1:joined * curves] data using 1:(column(2 * c + 1)) with lines lc rgb tint(c) lw 1.2 dt c notitle, \
     for [c = 1:curves] data using 1:(column(2 * c + 1)):(column(2 * c + 2)) with yerrorbars \
         lc rgb tint(c) lw 1 pt 2 * c + 3 ps (joined ? 0.25 : 0.5) title value("label".c)
