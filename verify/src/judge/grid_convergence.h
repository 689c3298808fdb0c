// The grid convergence study of a quantity that has no exact value, such as a drag or a flux, by
// the procedure of Celik et al. (2008). docs/tables.md states the formulas and the verdicts.
#pragma once

#include "judge/rate.h"

// The levels are sorted from coarse to fine, and their `error` holds the quantity. Of the claim,
// only the expected order, its band and `in_time` count. Gives the gate its verdict and its series,
// in which a level's order is that of the three levels that end there.
void quantity_judge(gate *g, const rate_level *levels, int count, rate_claim claim);
