// Quadrature on the reference cells.  Rules live in the scope.
#pragma once

#include "element/lagrange.h"

enum { QUADRATURE_LIMIT = 30 };

typedef struct {
    int count;
    point *points;
    double *weights; // they sum to the volume of the reference cell, or of the reference facet
    int per_axis;    // of a product of Gauss rules that fills a box, the first axis fastest; else 0
} rule;

// Exact for polynomials of the given degree; on a box, of that degree in each coordinate.
// Its weights are positive. On a simplex, `degree` may also be one of the named rules.
rule rule_create(scope *s, const reference_cell *cell, int degree);

// The rule for one dimension less, placed on a facet of the cell.
rule rule_on_facet(scope *s, const reference_cell *cell, int degree, int facet);

// Equal weights at the corners, which lumps the mass matrix of degree 1.
rule rule_at_corners(scope *s, const reference_cell *cell);
