// Works out diff(...) and laplace(...), which the parser leaves as they stand so that the guards
// see the formula as it was typed.
#pragma once

#include "formula/equation.h"

// The same function with no OP_DERIVATIVE in it. Of fields that are still variables, only the first
// derivatives in space may be asked for. For people, the limit on the axis x = 0 is left out.
node expand_derivatives(graph *g, const vf_equation *e, node root, bool for_people);

// The highest order of derivative that the formula takes, where a field's gradient counts as 1.
int expand_order(graph *g, node root);
