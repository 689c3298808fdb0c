// The reference cells: the unit simplex and the unit box.
//
// Each facet k has an affine function lambda_k that is 0 on it and rises to 1 across the cell. On a
// simplex these are the barycentric coordinates, with xi_a = lambda_{a+1}. On a box they are
// lambda_{2a} = xi_a and lambda_{2a+1} = 1 - xi_a. In terms of them, both have one Lagrange basis.
//
// Corner k of a simplex is opposite facet k. Bit a of the number of a box's corner is its xi_a.
#pragma once

#include "base/core.h"

enum { CELL_MOST_CORNERS = 8, CELL_MOST_FACETS = 6 };

typedef struct {
    double lambda[CELL_MOST_FACETS];
} point;

typedef struct {
    int dimension;
    bool is_box;
    int corner_count, facet_count;
    int per_cube; // how many such cells fill the unit cube; the volume is its reciprocal
    int offsets[CELL_MOST_FACETS];   // lambda_k at the origin
    int slopes[CELL_MOST_FACETS][3]; // d lambda_k / d xi_a
} reference_cell;

// Dimensions 0 to 3. Below dimension 2, a box is the simplex.
const reference_cell *cell_find(int dimension, bool is_box);

// The point with these reference coordinates.
point cell_point(const reference_cell *c, const double xi[3]);
point cell_middle(const reference_cell *c);

// The basis function of degree 1 that belongs to a corner.
double cell_corner_weight(const reference_cell *c, int corner, const point *p);

// Gmsh and VTK number the corners of a face cyclically. This converts between their order and ours.
int cell_cyclic_corner(const reference_cell *c, int corner);

// The permutations of the axes. The first d! of them permute only the first d axes.
extern const int cell_axis_orders[6][3];
