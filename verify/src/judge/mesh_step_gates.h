// Claims about a whole grid of mesh sizes and steps.
#pragma once

#include "model/gate.h"

typedef struct {
    double space_order, time_order; // p and q
    double factor;
} grid_claim;

// Gives the gate its verdict and its grid, which takes over the points. By the gate's kind:
//   unconditional: every error is at most `factor` times the fitted a tau^q + b h^p;
//   uniform: error <= C h^p holds, and C varies by at most `factor` from step to step;
//   bounded: no value is more than `factor` times that of the finest run.
void grid_judge(gate *g, grid_points points, grid_claim claim);
