# The data hold `lines` curves, then sets of rings up to `curves`, then slope triangles up to
# `blocks`, and last the triangles' labels.
set terminal svg size 560, (curves > 6 ? 340 + 16 * curves : 400)
set xlabel x_label offset 0, 0.6
set ylabel y_label
set logscale y
set format y '%.0e'
set yrange [bottom / 1.4 : top * 1.4]
if (top < 20 * bottom) {
    set for [e = floor(log10(bottom)) - 1:ceil(log10(top))] for [m in '2 5'] ytics add (m * 10.0**e)
}
set grid xtics ytics linecolor rgb '#dddddd' linetype 1
set key below maxcolumns 3 Left reverse samplen 2 font ',11'
if (linear_x) {
    set xrange [left - (right - left) / 40 : right + (right - left) / 40]
} else {
    set logscale x
    set xrange [left / 1.15 : right * 1.15]
}
triangles = blocks == curves ? '' : \
    ", for [i = curves + 1:blocks] data index i - 1 with lines linecolor rgb '#555555' notitle" . \
    ", data index blocks using 1:2:3 with labels left offset 0.4, 0 notitle"
rings = curves == lines ? '' : \
    ", for [i = lines + 1:curves] data index i - 1 with points pointtype 6 pointsize 1.4" . \
    " linewidth 1.5 linecolor rgb ink(colours[i]) title names[i]"
plot for [i = 1:lines] data index i - 1 with linespoints pointtype 7 pointsize 0.6 * marked \
    linewidth 2 dashtype dash(colours[i]) linecolor rgb ink(colours[i]) title names[i] \
    @rings @triangles
