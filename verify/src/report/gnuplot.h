// The one place that starts gnuplot.
#ifndef VERIFY_GNUPLOT_H
#define VERIFY_GNUPLOT_H

// Both are NULL if gnuplot is not installed.
typedef struct {
    const char *svg, *failure;
} drawing;

// Writes NAME.dat, NAME.gp and NAME.svg in the folder. The script finds its data in `data`.
drawing gnuplot_draw(const char *folder, const char *name, const char *script, const char *data);

#endif
