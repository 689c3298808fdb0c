// A circular, exponential or hyperbolic function of X(x) + T(t) would have to be evaluated at every
// point in every step. By its addition theorem, it needs only values in x that can be kept.
#pragma once

#include "simd/lower.h"

// Replaces each root. variables[v] describes variable v.
void separate_time(graph *g, const variation *variables, node *roots, int count);
