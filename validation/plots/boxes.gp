unset border; unset tics; unset key; unset colorbox
set size ratio -1
set margins 0, 0, 0, 0
half = 0.72 * (side0 > side1 ? side0 : side1)
middle(i) = (2 * i - 1) * half
set xrange [-2 * half:2 * half]; set yrange [-1.2 * half:half]
set palette defined (0 "#eef3fa", 1 "#2f64a8")
set cbrange [-0.8 * half:0.8 * half]
do for [i = 0:1] {
    set label i + 1 sprintf("%s: %d macroions, {/:Italic η} = %g, side %.2f μm", word("vapor liquid", i + 1), \
        value("count".i), value("eta".i), value("side".i) * radius / 1000) \
        at middle(i), -1.08 * half center font ",9"
}
edges = stem."-edges.tsv"
plot for [i = 0:1] edges index i using ($1 + middle(i)):2 with lines ls 4, \
     for [i = 0:1] stem."-spheres.tsv" index i using ($1 + middle(i)):2:(1):3 \
         with circles lc palette lw 0.4 fill solid border lc rgb dark, \
     for [i = 0:1] edges index i using ($1 + middle(i)):($3 == 1 ? $2 : NaN) with lines lc "black" lw 0.8
