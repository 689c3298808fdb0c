// The one place that starts gnuplot.
#pragma once

#include "formats/folder.h"

// All are NULL if gnuplot is not installed.
typedef struct {
    const char *svg;
    const char *file; // that holds it, relative to the folder
    const char *failure;
} drawing;

// Writes NAME.dat, NAME.gp, NAME.svg and NAME.pdf under plots/. The script finds its data in
// `data`.
drawing gnuplot_draw(folder *out, const char *name, const char *script, const char *data);
