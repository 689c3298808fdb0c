// One linear variational problem, assembled and solved again and again as its coefficients change.
// All calls are collective. A failure is a sentence, the same on every rank; NULL is none.
#pragma once

#include "solver/breakdown.h"

typedef struct linear_problem linear_problem;

// The linear problem refers to `d`, and lives in its scope. `repeated` says that there will be many
// solves.
linear_problem *linear_problem_create(const discretisation *d, weak_form form, bool repeated);

// Whether the equation is linear, so that this problem is the equation itself.
bool linear_problem_is_exact(const linear_problem *s);

// Returns a failure if a coefficient is out of its range. The next two calls need there to be none.
const char *linear_problem_assemble(linear_problem *s, const instant *now);

// The norm of the residual of a solution. `*solved` says whether a solve could stop there.
double linear_problem_residual(linear_problem *s, const double *solution, bool *solved);

// `solution` brings the Dirichlet values. Returns a failure if the tolerance was not reached.
const char *linear_problem_solve(linear_problem *s, double *solution);
