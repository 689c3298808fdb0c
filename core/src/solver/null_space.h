// Which fields an equation and its sides fix only up to a constant.
#ifndef CORE_SOLVER_NULL_SPACE_H
#define CORE_SOLVER_NULL_SPACE_H

#include "solver/weak_form.h"

// Collective. Returns, for each field, whether it is to be fixed by its mean. Of several that share
// a constant, one is. `time` is when the sources are sampled.
const bool *null_space_find(const discretisation *d, double time);

#endif
