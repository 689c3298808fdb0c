// The values of discrete functions at any points.
#ifndef CORE_MEASURE_POINT_VALUES_H
#define CORE_MEASURE_POINT_VALUES_H

#include "fem/space.h"

// Collective. Fills results[field_count][count] from values[field_count][v->count] at
// points[count][3]. A point a little outside the mesh, as beside a curved boundary, takes the
// polynomial of the nearest cell; one far from every cell gets NaN. Each point tries every cell.
void probe_values(const space *v, const double *values, int field_count, const double *points,
                  int count, double *results);

#endif
