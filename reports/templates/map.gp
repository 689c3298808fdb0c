# A tile for each run of a grid, white at `centre` and fully coloured at 4 times more or less.
# With a centre of 0, only the runs that have no value are coloured.
shade(value) = value >= 1e99 ? 1 : centre == 0 ? 0 : log(value / centre) / log(4)
set title heading
set xlabel 'mesh size h'
set ylabel 'time step τ'
set xrange [-0.5 : columns - 0.5]
set yrange [-0.5 : rows - 0.5]
set tics scale 0
set palette defined (-1 '#7fb8e0', 0 '#ffffff', 1 '#f08a4b')
set cbrange [-1:1]
unset colorbox
unset key
plot data using 1:2:(0.5):(0.5):(shade($5)):xtic(3):ytic(4) with boxxyerror \
         fillstyle solid border linecolor rgb '#cccccc' fillcolor palette, \
     data using 1:2:($5 >= 1e99 ? 'none' : sprintf('%.3g', $5)) with labels
