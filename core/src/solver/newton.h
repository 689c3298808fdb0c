// Newton's method, damped by halving its steps until the residual falls.
#pragma once

#include "solver/linear_problem.h"

// The linear problem is linearized about `state`, so at Z = S its residual is the nonlinear
// equations'. Vectors hold [field_count][space->count].
typedef struct {
    const discretisation *d;
    linear_problem *problem;
    ptrdiff_t size;
    double *state, *unknown; // S and Z
    double *from, *to;       // work space: the ends of the current step
} newton;

// Collective. `state` brings the first guess, and `unknown` the same with its Dirichlet values.
// Returns NULL with the solution in `unknown`, or else what went wrong.
const char *newton_solve(const newton *n, const instant *now);
