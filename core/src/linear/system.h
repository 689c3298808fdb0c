// The linear system of a group of coupled fields, with the Dirichlet unknowns eliminated.
// All calls are collective. Vectors hold [field_count][space->count], from the group's first field.
#pragma once

#include "fem/pattern.h"
#include "linear/predictor.h"
#include <verifem/solve.h>

typedef struct linear_system linear_system;

typedef struct {
    const space *space;
    const pattern *pattern;
    const kernels *kernels;
    int field_count;
    const bool *constrained;
    double *entries; // [field_count][field_count][pattern->size + 1]
    const double *load;
    const double *magnitudes;      // [field_count]: the size of each field
    const bool *fixed_by_mean;     // [field_count]: the fields that are fixed by their mean
    const double *weights, *exact; // for those: the integrals of v, and of u v
    bool symmetric;                // and positive definite, but for the fixed_by_mean fields
    bool one_solve_a_step;         // so that successive solutions lie evenly on a smooth curve
    bool is_inexact;               // Newton's method starts far off, and may solve loosely at first
    double tolerance;
    // For one field of degree 2 or more, and else NULL: the same operator on the elements of
    // degree 1.
    linear_system *coarse;
    // With that, there need be no pattern. `entries` is then the diagonal, and this returns A times
    // `operand`, which has the layout of a vector.
    const double *(*multiply)(void *context);
    void *context;
    double *operand;
    vf_statistics *statistics;
} system_spec;

// The system lives in the scope of the space, and goes on reading the arrays of `spec`.
linear_system *system_create(const system_spec *spec);

// After the entries have been assembled anew. It rearranges them, and the next two calls need them
// to stay so. `rescaled` says that they have changed a lot.
void system_reload(linear_system *s, bool rescaled);

// ||b - Ax|| for a solution with its Dirichlet values. `*solved` says if a solve could stop there.
double system_residual(linear_system *s, const double *solution, bool *solved);

// `solution` holds the Dirichlet values. Returns whether the solve reached its tolerance, and
// ||b - Ax|| / ||b|| in `*residual`.
bool system_solve(linear_system *s, double *solution, double *residual);

// Whether the coarse system is still in use.
bool system_uses_coarse(const linear_system *s);
