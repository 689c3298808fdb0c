// One linear variational problem, assembled and solved again and again as its coefficients change.
// All calls are collective. A fault is a sentence, the same on every rank; NULL is none.
#ifndef CORE_SOLVER_LINEAR_PROBLEM_H
#define CORE_SOLVER_LINEAR_PROBLEM_H

#include "solver/breakdown.h"

typedef struct stage stage;

// The stage refers to `d`, and lives in its scope. `repeated` says that there will be many solves.
stage *linear_problem_create(const discretisation *d, weak_form form, bool repeated);

// Returns a fault if a coefficient is out of its range. The next two calls need there to be none.
const char *linear_problem_assemble(stage *s, const instant *now);

// The norm of the residual of a solution. `*solved` says whether a solve could stop there.
double linear_problem_residual(stage *s, const double *solution, bool *solved);

// `solution` brings the Dirichlet values. Returns a fault if the tolerance was not reached.
const char *linear_problem_solve(stage *s, double *solution);

#endif
