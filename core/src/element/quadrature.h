// Quadrature on simplices. All weights are positive.
#ifndef CORE_QUADRATURE_H
#define CORE_QUADRATURE_H

#include "element/lagrange.h"

enum { QUADRATURE_LIMIT = 30 };

typedef struct {
    int count;
    point *points;
    double *weights; // they sum to 1 / dimension!
} rule;

// Exact for polynomials of the given degree.
rule rule_create(scope *s, int dimension, int degree);

// The rule of one dimension less, placed on a facet of the simplex.
rule rule_on_facet(scope *s, int dimension, int degree, int facet);

#endif
