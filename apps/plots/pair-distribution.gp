set title heading noenhanced
set xlabel "{/:Italic r} / {/:Italic a}"
set ylabel "{/:Italic g}({/:Italic r})"
set yrange [0:*]
unset key
plot pairs using 1:2 with lines ls 1, "" using 1:2:3 with yerrorbars ls 1 ps 0
