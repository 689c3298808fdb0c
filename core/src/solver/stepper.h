// Advances a discrete solution through time. A steady problem is one step, at t = 0.
#pragma once

#include "solver/dirichlet.h"
#include "solver/newton.h"
#include "solver/time_grid.h"

#include <private/schemes.h>

// Vectors hold [field_count][space->count], and keep their addresses.
typedef struct {
    discretisation d;
    const vf_problem *given;
    scheme_row scheme;
    double end;
    int steps, step;
    ptrdiff_t size;
    double *solution;                        // U^n
    double *interpolant;                     // of the exact solution at t_n
    double *past[2 * SCHEME_MOST_DEPTH - 1]; // U^n again, U^{n-1}, ...
    int past_count;
    double *ahead[SCHEME_MOST_DEPTH]; // U^0, U^1, ..., where a start finds them all at once
    double *levels[MOST_LEVELS];      // V_j, of which the first is U^n
    int level_count;
    double *unknown, *state, *extrapolated, *history; // Z, S, E and H
    interpolator *exact;
    const dirichlet_data *dirichlet;
    linear_problem *problem, *explicit_stage, *projection;
    newton newton;
} stepper;

// Collective, for a checked problem and its effective method. The solution starts as the initial
// value. The stepper lives in the scope of the space.
stepper *stepper_create(integrand_context *c, const space *v, const vf_problem *problem,
                        vf_method method, vf_statistics *statistics);

// Collective. A breakdown fails the call.
void stepper_advance(stepper *s);

static inline double stepper_time(const stepper *s, double step) {
    return time_grid_at(s->given, step);
}
