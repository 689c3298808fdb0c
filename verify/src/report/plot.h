// Plots of curves of positive values. The axes are logarithmic by default.
#ifndef VERIFY_PLOT_H
#define VERIFY_PLOT_H

#include "report/page.h"

typedef struct {
    double x, y;
} plot_point;

typedef struct {
    const char *name; // "" keeps it out of the key
    int colour;
    bool marks_only; // rings, for printed values; with no name, crosses for levels left out
    double slope;    // of a triangle under its last segment, or 0
    plot_point *points;
    int count;
} curve;

typedef struct {
    const char *x_label, *y_label;
    bool linear_x, linear_y;
    json_t *x_names; // of x = 0, 1, 2, ...; or NULL
    curve *curves;
    int count;
} plot;

// The curve of that name, which is added if it is new. The pointer lasts until the next call.
curve *plot_curve(plot *p, const char *name);

// Leaves out a point that a logarithmic axis cannot show.
void curve_add(curve *c, double x, double y);

const char *tic_label(double value);

// Draws nothing if no curve has two points.
void page_plot(page *p, const char *name, const char *caption, const plot *figure);

#endif
