// The values of discrete functions at any points.
#pragma once

#include "fem/space.h"
#include "mesh/locate.h"

// Collective. Fills results[field_count][count] from values[field_count][v->count] at
// points[count][3]. A point a little outside the mesh, as beside a curved boundary, takes the
// polynomial of the nearest cell; one far from every cell gets NaN.
void probe_values(const space *v, const double *values, int field_count, const double *points,
                  int count, double *results);

// A function on a whole mesh.
typedef struct {
    const space *space;
    const double *values;
    locator *locator;
} located_field;

// A point_function, whose context is a located_field.
void point_values_evaluate(const void *context, position at, double result[4]);

// For values by cell: the mean of the cells that meet at a point. The centroid of a coarse cell is
// often a corner of fine ones, and any one of them would be off by O(h).
double point_values_mean(const located_field *f, position at);
