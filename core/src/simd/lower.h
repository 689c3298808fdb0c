// Rewrites formulas into the form that is cheapest to evaluate at many points and times.
#pragma once

#include "formula/graph.h"

// How a value varies.
typedef struct {
    enum { EXTENT_UNIFORM, EXTENT_CELL, EXTENT_POINT } extent;
    bool changes; // from one pass over the cells to the next
    double bound; // on its magnitude; 0 if none is known
} variation;

// Replaces each root. variables[v] describes variable v.
void lower_formulas(graph *g, const variation *variables, node *roots, int count);
