// Rewrites smooth formulas whose derivatives would be NaN in floating point, though they exist.
#pragma once

#include "formula/graph.h"

// The same function, in which no exponential overflows only to be divided by, as in 1/(1 + e^s),
// 1/cosh(s)^2 or log(1 + e^s). A formula with none of these is returned as it is.
node guard_exponentials(graph *g, node root);

// Takes each length r = sqrt(x^2 + y^2) as sqrt(x^2 + y^2 + 1e-60). A smooth function of r is a
// smooth function of r^2, so its derivatives at r = 0 then come out as their limits, not as 0/0.
node guard_lengths(graph *g, node root);

// Gives a quotient such as sin(r)/r its limit at r = 0, and its derivatives there. That needs a
// divisor r, or a factor of one, whose being 0 makes the numerator 0. The formula may hold no field
// and no OP_DERIVATIVE.
node guard_quotients(graph *g, node solution);

// Past this order the limits are lost to cancellation.
enum { GUARDED_ORDER = 3 };

// Takes that back in a derivative of a higher order, so that it is NaN at r = 0, and not wrong.
node guard_release_lengths(graph *g, node root);
