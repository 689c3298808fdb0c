// Plots of curves of positive values. The axes are logarithmic by default.
#pragma once

#include "report/page.h"

typedef struct {
    double x, y;
    double top; // of a band, whose bottom is y
} plot_point;

typedef enum {
    CURVE_BAND,
    CURVE_LINE,
    CURVE_MARKS, // rings, for printed values; with no name, crosses for levels left out
} curve_kind;

typedef struct {
    const char *name; // "" keeps it out of the key, as a band always is
    curve_kind kind;
    int colour;
    double slope; // of a triangle under its last segment, or 0
    LIST_OF(plot_point) points;
} curve;

typedef struct {
    const char *x_label, *y_label;
    bool linear_x, linear_y;
    bool has_markup;   // the curves' names and y_label are in the markup of symbols.h
    text_list x_names; // of x = 0, 1, 2, ...; or empty
    LIST_OF(curve) curves;
} plot;

// The curve of that name, which is added as a line in the next colour if it is new. The pointer
// lasts until the next call.
curve *plot_curve(plot *p, const char *name);

// These leave out a point that a logarithmic axis cannot show.
void plot_add_point(curve *c, double x, double y);
void plot_add_range(curve *c, double x, double bottom, double top);

// "1/32" for a unit fraction, and else four digits.
const char *plot_tic_label(double value);

// Draws nothing if no curve has two points.
void plot_draw(page *p, const char *name, const char *caption, const plot *figure);
