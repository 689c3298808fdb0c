// Orders of convergence from errors against a size, and the verdict on them.
// docs/verdicts.md states the rules.
#ifndef VERIFY_RATE_H
#define VERIFY_RATE_H

#include "judge/findings.h"

#define DEFAULT_WITHIN 0.2

typedef struct {
    const char *label;
    double size, error;
    double noise; // an error this small is round-off
    double floor; // below this, round-off or the linear solver may bend the curve
} level;

typedef struct {
    double expected; // NaN asks only for a steady, positive order
    double within;
    const char *refined; // "mesh" or "step"
    const char *other;   // the other of the two; NULL if it plays no part
    double other_order;  // that of the other's error along this sweep: 0 if it is fixed
    double unlimited;    // the order until that error takes over, if the theory says so; or 0
} rate_claim;

double pair_order(const level *coarse, const level *fine);
double least_squares_order(const level *levels, int count);

// From the three finest levels, whatever their ratios: "order", the extrapolated "limit", and
// Roache's "gci" of the finest value. NULL if they do not approach a limit from one side.
json_t *richardson(const level *levels, int count);

// Sorts the levels from coarse to fine, and adds to the gate its verdict, finding, reason, order,
// uncertainty and levels.
json_t *judge_rate(json_t *gate, level *levels, int count, rate_claim claim);

#endif
