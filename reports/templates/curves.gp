# The data hold `bands` bands, then curves up to `lines`, then sets of marks up to `curves`, then
# slope triangles up to `blocks`, and last the triangles' labels.
key_columns = longest_name > 30 ? 1 : longest_name > 14 ? 2 : 3
key_rows = (named + key_columns - 1) / key_columns
key_row = markup ? 24 : 18
height = 385 + key_row * key_rows
eval canvas(560, height)
set bmargin at screen (slanted * 40 + 62 + key_row * 1.0 * key_rows) / height
set key at screen 0.5, screen 0.01 center bottom vertical maxrows key_rows Left reverse \
    samplen 2 width 2 spacing key_row / 18.0 font ',11'
if (markup) { set key enhanced; set termoption enhanced } else { set key noenhanced }
set xlabel x_label offset 0, 0.4 noenhanced
if (markup) { set ylabel y_label } else { set ylabel y_label noenhanced }
set grid xtics ytics linecolor rgb '#dddddd' linetype 1
if (linear_y) {
    margin = (top - bottom) / 10 + 1e-6 * (abs(top) + abs(bottom)) + 1e-300
    set format y '%.9g'
    set yrange [bottom - margin : top + margin]
} else {
    set logscale y
    set format y (top < 4 * bottom ? '%.1e' : '%.0e')
    # A paper prints powers of ten.
    if (exists('pdf')) {
        set termoption enhanced
        set format y (top < 4 * bottom ? '%.1t×10^{%T}' : top < 50 * bottom ? '%.0t×10^{%T}' : '10^{%T}')
    }
    set yrange [bottom / 1.4 : top * 1.4]
}
# On a short logarithmic axis gnuplot 6 would space its own tics evenly, at values that the format
# rounds, so all of them are listed.
if (!linear_y && top < 1000 * bottom) {
    multiples = top < 4 * bottom ? '1 1.5 2 3 4 5 7' : top < 50 * bottom ? '1 2 5' : '1'
    set ytics (top * 10) # out of sight; it takes the place of gnuplot's own
    do for [e = floor(log10(bottom)) - 1:ceil(log10(top))] {
        set for [m = 2:9] ytics add ('' m * 10.0**e 1)
        set for [m in multiples] ytics add (m * 10.0**e)
    }
}
if (linear_x) {
    set xrange [left - (right - left) / 40 : right + (right - left) / 40]
} else {
    set logscale x
    set xrange [left / 1.15 : right * 1.15]
}
triangles = blocks == curves ? '' : \
    ", for [i = curves + 1:blocks] data index i - 1 with lines linecolor rgb '#555555' notitle" . \
    ", data index blocks using 1:2:3 with labels left offset 0.4, 0 notitle"
# Rings for printed values, which have a name, and crosses for levels that are left out.
marks = curves == lines ? '' : \
    ", for [i = lines + 1:curves] data index i - 1 with points pointtype (names[i] eq '' ? 2 : 6)" . \
    " pointsize 1.4 linewidth 1.5 linecolor rgb ink(colours[i]) title names[i]"
style = marked ? 'linespoints pointtype marker(colours[i]) pointsize 0.8' : 'lines'
shades = bands == 0 ? '' : \
    "for [i = 1:bands] data index i - 1 using 1:2:3 with filledcurves" . \
    " fillstyle transparent solid 0.25 noborder fillcolor rgb ink(colours[i]) notitle, "
plot @shades for [i = bands + 1:lines] data index i - 1 with @style \
    linewidth 2 dashtype dash(colours[i]) linecolor rgb ink(colours[i]) title names[i] \
    @marks @triangles
