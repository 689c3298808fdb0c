// Which fields an equation and its sides fix only up to a constant.
#pragma once

#include "solver/weak_form.h"

// Collective. Returns, for each field, whether it is to be fixed by its mean. Of several that share
// a constant, one is. `time` is when the sources are sampled.
const bool *null_space_find(const discretisation *d, double time);
