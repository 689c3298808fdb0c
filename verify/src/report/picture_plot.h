// Draws a function on its domain: as a curve in 1D, and in colours in 2D.
#pragma once

#include "model/picture.h"
#include "report/page.h"

// `name` is that of the files. With `about_zero`, as for an error, the colours show the sign.
// Draws nothing if the picture has no value, or its box no extent.
void picture_plot_draw(page *p, const char *name, const char *caption, const picture *shown,
                       bool about_zero);
