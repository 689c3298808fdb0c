// Adds finite element functions and the geometry of a cell to an equation's graph, so that
// integrands, with their pull-back to the reference cell, are formulas like any other.
#pragma once

#include "fem/space.h"
#include "formula/equation.h"
#include "simd/program.h"

// A function's variables: its value, its derivatives along x, y, z, then along the reference axes.
enum { FUNCTION_REFERENCE = 3, VARIABLES_PER_FUNCTION = 7 };

// The numbers that are set for each pass over the cells: t, the factors of a scheme, which change
// only with its step, and further times.
enum { INSTANT_FACTORS = 11, INSTANT_CLOCKS = 16 };
typedef struct {
    double time;
    double factors[INSTANT_FACTORS];
    double clocks[INSTANT_CLOCKS];
} instant;

// Fills in the value and the gradient of a function that lives on another mesh.
typedef void point_function(const void *context, position at, double result[4]);

typedef struct {
    const space *space;
    const void *values; // the nodal values, which are read at each evaluation; or else the context
    point_function *at_point; // in place of a space
    bool is_operand;          // of a product without a matrix
    int variable;
} function;

typedef struct {
    machine machine;
    const vf_equation *equation;

    int normal_variable;   // 3
    int jacobian_variable; // 3 k + a is dx_k / dxi_a
    int factor_variable;   // INSTANT_FACTORS
    int clock_variable;    // INSTANT_CLOCKS; the functions follow
    node weight;           // of every integral, in these coordinates
    node volume;           // |det J|
    node inverse[3][3];    // [a][k] is dxi_a / dx_k
    double bounds[4];      // on |x|, |y|, |z| and t, or 0: known ones allow cheaper formulas
    function *functions;
    int function_count;
} integrand_context;

// Lives in the scope. Its programs may cache `cache_bytes` of values that never change.
integrand_context *integrand_create(scope *s, const vf_equation *equation, const kernels *k,
                                    double cache_bytes);

// Records the largest coordinates and the end time, for the programs that are compiled later.
void integrand_set_bounds(integrand_context *c, const space *v, double end);

// The function with these nodal values (derivative 0), or its derivative along an axis (1 to 3).
node integrand_function(integrand_context *c, const space *v, const double *values, int derivative);

// The same for the vector that an operator is applied to. Where a formula reads it, the other
// functions are coefficients: they may be cached until assembler_forget is called.
node integrand_operand(integrand_context *c, const space *v, const double *values, int derivative);

// The same for a function that is evaluated point by point.
node integrand_point_function(integrand_context *c, point_function *f, const void *context,
                              int derivative);

// A formula in the fields, at the function with nodal values[field_count][v->count].
node integrand_at(integrand_context *c, node formula, const space *v, const double *values);

// The ratio of measures to the reference cell (facet -1), or to the reference facet.
node integrand_measure(integrand_context *c, const reference_cell *cell, int facet);

// Rewrites derivatives, and the normal of a facet, in reference coordinates.
node integrand_pull_back(integrand_context *c, node formula, const reference_cell *cell, int facet);

// Whether a formula stays the same from step to step, the factors aside.
bool integrand_is_steady(integrand_context *c, node formula);

// For program_compile: by default each variable is a parameter, the same everywhere.
variation *integrand_variations(integrand_context *c);
