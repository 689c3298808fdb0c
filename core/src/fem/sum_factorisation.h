// Sum factorisation. On a box, both the basis and Gauss's rule are products of those on a line, so
// a cell's vector or matrix can be summed one axis at a time. For cubic hexahedra that takes a
// twenty-fifth of the arithmetic.
#pragma once

#include "element/quadrature.h"
#include "simd/kernels.h"

typedef struct tensor tensor;

// What is computed: a function's values at the points, or a cell's vector, its matrix or only the
// diagonal of that.
typedef enum { TENSOR_VALUES, TENSOR_LOAD, TENSOR_DIAGONAL, TENSOR_MATRIX } tensor_kind;

// For a box element, and a rule with `per_axis` points along each axis. It lives in the scope.
const tensor *tensor_create(scope *s, const kernels *k, const element *e, int per_axis,
                            tensor_kind kind);

// Where the results hold the entry of test function a and trial function b. Only a matrix has a b.
int tensor_entry(const tensor *t, int a, int b);

// out[entry][LANES] (+)= scale[LANES] sum_q weight_q factor[q][LANES] test_a(q) trial_b(q), where
// `test` and `trial` are 0 for the values or else a reference derivative. Returns the multiply-adds
// of one lane.
//
// For TENSOR_VALUES the sum is over the entries, which `factor` holds, and out[q][LANES] gets the
// derivative `test` of that function.
int tensor_integrate(const tensor *t, int test, int trial, const double *factor,
                     const double *scale, bool accumulate, double *out);
