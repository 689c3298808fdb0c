// A raster image of a function on a 1D or 2D domain, small enough to store in results.json.
#pragma once

#include "base/harness.h"

// The largest number of lattice points along an axis.
enum { PICTURE_POINTS_1D = 401, PICTURE_POINTS_2D = 97 };

typedef struct {
    double x[2]; // in 1D the second is 0
    double value;
} picture_sample;

typedef struct {
    double low[2], high[2];
} picture_box;

// Where several values fall on one lattice point, the largest in magnitude is stored, so that
// spikes stay visible.
typedef struct {
    const char *name;
    picture_box box;   // the corners are lattice points
    int columns, rows; // a 1D picture has one row
    double *values;    // [rows][columns], from `low`; MISSING outside the domain
} picture;

typedef LIST_OF(picture) picture_list;

// Both pictures are named after the field.
typedef struct {
    picture solution, error;
} field_picture;

typedef LIST_OF(field_picture) field_pictures;

// Creates a blank picture on the finest lattice. The name is not copied.
picture picture_create(const char *name, int dimension, picture_box box);

// Creates a blank picture on a lattice that is coarse enough for `count` scattered points to fill.
picture picture_for_points(const char *name, int dimension, picture_box box, int count);

// Adds a function that is linear between `count` corners: a point, a segment in 1D, or a triangle
// in 2D. What lies outside the box, or is not finite, is left out.
void picture_paint(picture *p, const picture_sample *corners, int count);

// Creates a picture from values at scattered points.
picture picture_of_samples(const char *name, int dimension, const picture_sample *samples,
                           int count);

// The value of the largest magnitude, and where it is. MISSING if the picture has no value.
picture_sample picture_peak(const picture *p);

// The position and the value of a lattice point.
picture_sample picture_at(const picture *p, int row, int column);
