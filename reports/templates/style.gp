# Shared by all plots. The colours are Okabe and Ito's, which most colour-blind readers tell apart.
set encoding utf8
# Without `noenhanced`, gnuplot would take _ ^ @ & { } in a user's text for markup.
# `gnuplot -e "pdf = 1"` draws the same picture as PDF, at 100 pixels to the inch.
canvas(width, height) = exists('pdf') ? \
    sprintf("set terminal pdfcairo size %gin,%gin noenhanced ", width / 100.0, height / 100.0) . \
    "font 'sans-serif,12' fontscale 0.72" : \
    sprintf("set terminal svg size %d,%d dynamic noenhanced ", width, height) . \
    "font 'sans-serif,12' background 'white'"
eval canvas(560, 400)
array inks[8] = ['#0072B2', '#D55E00', '#009E73', '#CC79A7', '#E69F00', '#56B4E9', '#333333', '#999999']
ink(i) = inks[(i - 1) % 8 + 1]
# Filled shapes, so that series can be told apart in print too.
array markers[6] = [7, 5, 9, 13, 11, 15]
marker(i) = markers[(i - 1) % 6 + 1]
dash(i) = (i - 1) / 8 + 1
set border linecolor rgb '#666666'
set tics scale 0.6, 0.3 textcolor rgb 'black'
