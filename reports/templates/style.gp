# Shared by all plots. The colours are Okabe and Ito's, which most colour-blind readers tell apart.
set encoding utf8
# Without `noenhanced`, gnuplot would take _ ^ @ & { } in a user's text for markup.
canvas(width, height) = sprintf("set terminal svg size %d,%d dynamic noenhanced ", width, height) . \
    "font 'sans-serif,12' background 'white'"
eval canvas(560, 400)
array inks[8] = ['#0072B2', '#D55E00', '#009E73', '#CC79A7', '#E69F00', '#56B4E9', '#333333', '#999999']
ink(i) = inks[(i - 1) % 8 + 1]
dash(i) = (i - 1) / 8 + 1
set border linecolor rgb '#666666'
set tics scale 0.6, 0.3
