// The times of the steps, which need not be equal.
#pragma once

#include "base/core.h"

#include <verifem/solve.h>

// The time after so many steps, which need not be a whole number.
double time_grid_at(const vf_problem *p, double steps);

// The time that `length` steps take, which end at `place`. Equal steps give equal bits, so that
// their matrix is assembled only once.
double time_grid_interval(const vf_problem *p, double place, double length);
