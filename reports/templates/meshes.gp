# Meshes side by side, one in each block of the data.
eval canvas(300 * |names|, 320)
set multiplot layout 1, |names|
set size ratio -1
unset border
unset tics
unset key
do for [i = 1:|names|] {
    set title names[i]
    plot data index i - 1 with lines linewidth 0.6 linecolor rgb ink(1)
}
unset multiplot
