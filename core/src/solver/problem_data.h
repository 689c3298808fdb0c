// The data that a solve takes as given: the forcing, the initial value and the boundary data.
// A mistake that is planted on purpose is only a change of these, so the time loop knows none.
#pragma once

#include "fem/boundary.h"
#include "fem/integrand.h"

typedef struct {
    node forcing;
    double initial_factor;
} field_data;

typedef struct {
    node value; // of u on a Dirichlet boundary, and else of (sigma grad u - F) . n + alpha u
    double alpha;
} boundary_data;

typedef struct {
    field_data *fields;
    boundary_data *parts; // by the parts of the boundary
} problem_data;

// Refuses a mistake in something that the problem does not have.
void problem_data_check(scope *s, const vf_problem *problem);

// Local to a rank, and in the scope of the context.
problem_data problem_data_create(integrand_context *c, const boundary *b,
                                 const vf_problem *problem);
