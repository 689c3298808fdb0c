// Sum factorisation. On a box, both the basis and Gauss's rule are products of those on a line, so
// a cell's vector or matrix can be summed one axis at a time. For cubic hexahedra that takes a
// twenty-fifth of the arithmetic.
#ifndef CORE_FEM_SUM_FACTORISATION_H
#define CORE_FEM_SUM_FACTORISATION_H

#include "element/quadrature.h"
#include "simd/kernels.h"

typedef struct tensor tensor;

// For a box element, and a rule with `per_axis` points along each axis. It lives in the scope.
const tensor *tensor_create(scope *s, const kernels *k, const element *e, int per_axis,
                            bool is_load);

// Where the results hold the entry of test function a and trial function b. A load ignores b.
int tensor_entry(const tensor *t, int a, int b);

// out[entry][LANES] (+)= scale[LANES] sum_q weight_q factor[q][LANES] test_a(q) trial_b(q), where
// `test` and `trial` are 0 for the values or else a reference derivative. Returns the multiply-adds
// of one lane.
int tensor_integrate(const tensor *t, int test, int trial, const double *factor,
                     const double *scale, bool accumulate, double *out);

#endif
