// Integrates the terms of a weak form over a region, into matrices and load vectors.
#pragma once

#include "fem/evaluator.h"
#include "fem/pattern.h"

// What a term does to its test or trial function: 0 takes the value, 1 to 3 a derivative.
// TERM_GRADIENT on both sides is the product of the gradients.
enum { TERM_GRADIENT = -1, TERM_LOAD = -1 };

// coefficient * (test of v_row) * (trial of u_column). A column of TERM_LOAD has no trial function.
typedef struct {
    int row, test, column, trial;
    node coefficient;
    double *target;     // a load vector, or a matrix on the pattern
    bool only_diagonal; // of the matrix, whose target is then a vector; only on boxes
    // If not NULL, the term adds nothing. Its coefficient must be positive, and this is its name.
    const char *positive;
    int domain, vector; // for the caller
} term;

typedef struct assembler assembler;

// Local to a rank, in the scope of the context. `repeated` says that there will be many runs.
assembler *assembler_create(integrand_context *c, const space *v, const pattern *p, region r,
                            rule quadrature, const term *terms, int count, bool repeated);

// Drops the values that it has cached, after a coefficient of a product has changed.
void assembler_forget(const assembler *a);

// Adds to the targets, and its arithmetic to `*flops`. Returns NULL, or says where a checked
// coefficient is not positive.
const char *assembler_run(const assembler *a, const instant *now, double *flops);
