// Claims about a whole grid of mesh sizes and steps.
#ifndef VERIFY_GRID_H
#define VERIFY_GRID_H

#include "judge/findings.h"

#define DEFAULT_FACTOR 2.0

typedef struct {
    const char *label;
    double size, step, error;
} grid_point;

typedef struct {
    double space_order, time_order;
    double factor;
} grid_claim;

// `kind` is one of
//   unconditional: every error is at most `factor` times the fitted a tau^q + b h^p;
//   uniform: the constant in error <= C h^p varies by at most `factor` from step to step;
//   bounded: no value is more than `factor` times that of the finest run.
json_t *judge_grid(json_t *gate, const char *kind, const grid_point *points, int count,
                   grid_claim claim);

#endif
