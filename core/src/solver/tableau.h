// What follows from the coefficients of a Runge-Kutta scheme.
#pragma once

#include "base/core.h"

#include <private/schemes.h>

enum { TABLEAU_MOST_ORDER = 7 };

// The order that Butcher's conditions give, up to TABLEAU_MOST_ORDER.
int tableau_order(const vf_tableau *t);

// Whether the last stage is implicit, and is itself the new solution.
bool tableau_is_stiffly_accurate(const vf_tableau *t);

// Where a stage lies within the step: the sum of its row.
double tableau_node(const vf_tableau *t, int stage);
