// The linear system of a group of coupled fields, with the Dirichlet unknowns eliminated.
// All calls are collective. Vectors hold [field_count][space->count], from the group's first field.
#ifndef CORE_SYSTEM_H
#define CORE_SYSTEM_H

#include "fem/pattern.h"
#include "linear/predictor.h"

typedef struct {
    const space *space;
    const pattern *pattern;
    const kernels *kernels;
    int field_count;
    const bool *constrained;
    const double *entries; // [field_count][field_count][pattern->size + 1]
    bool symmetric;
    double tolerance;
    vf_statistics *statistics;
} system_spec;

typedef struct linear_system linear_system;

linear_system *system_create(const system_spec *spec);

// After the entries have changed. `rescaled` says that they have changed a lot.
void system_reload(linear_system *s, bool rescaled);

typedef enum { SOLVED, WAS_SOLVED, NOT_SOLVED } solve_outcome;

// `solution` brings the Dirichlet values. With `test_first`, it is left as it is if it already
// solves the system. `*residual` returns ||b - Ax|| / ||b||.
solve_outcome system_solve(linear_system *s, const double *load, double *solution, bool test_first,
                           double *residual);

#endif
