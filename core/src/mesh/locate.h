// Finds the cell that holds a point, through a grid of boxes that list the cells that reach them.
#pragma once

#include "mesh/mesh.h"

typedef struct {
    local_index cell;
    point at;
    double outside; // how far outside that cell the point is, in reference coordinates
} location;

typedef struct locator locator;

// For a mesh, or a rank's part of one. It lives in the scope.
locator *locator_create(scope *s, const mesh *m);

// A point just outside the mesh gets a cell beside it.
// Successive points in one cell are found fastest.
location locator_find(locator *l, position target);

// The gradient in x of a function that has these derivatives along the reference axes.
position location_gradient(const mesh *m, const location *where, const double slopes[3]);
