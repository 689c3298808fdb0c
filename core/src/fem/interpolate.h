// Evaluates formulas at the nodes of a space. They may hold x, t, and the values of its functions.
#pragma once

#include "fem/integrand.h"

typedef struct interpolator interpolator;

// Compiles the formulas, in the scope of the context. Local to a rank.
interpolator *interpolator_create(integrand_context *c, const space *v, const node *formulas,
                                  int count);

// Fills values[count][v->count], ghosts too.
void interpolator_run(const interpolator *p, double time, double *values);
