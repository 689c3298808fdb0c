// One linear variational problem, assembled and solved again and again as its coefficients change.
#ifndef CORE_STAGE_H
#define CORE_STAGE_H

#include "time/breakdown.h"

typedef struct stage stage;

// Collective.
stage *stage_create(const discretisation *d, weak_form form, bool repeated);

// Collective. `solution` brings the Dirichlet values. With `test_first` it is left as it is if it
// already solves the problem, and only then the result is true.
bool stage_solve(stage *s, moment now, double *solution, bool test_first);

#endif
