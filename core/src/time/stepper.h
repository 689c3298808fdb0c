// Advances a discrete solution through time.
#ifndef CORE_STEPPER_H
#define CORE_STEPPER_H

#include "fem/interpolate.h"
#include "time/stage.h"

// Vectors hold [field_count][space->count], and keep their addresses.
typedef struct {
    discretisation d;
    double end;
    int steps, step;
    ptrdiff_t size;
    double *solution;                                // U^n
    double *interpolant;                             // of the exact solution at t_n
    double *previous;                                // U^{n-1}
    double *unknown, *state, *history, *diffusivity; // Z, S, H and sigma(S)
    interpolator *exact, *nodal_diffusivity;
    stage *stage;
} stepper;

// Collective. The solution starts as the initial value.
stepper *stepper_create(calculus *c, const space *v, const vf_problem *problem, vf_method method,
                        vf_statistics *statistics);

// Collective.
void stepper_advance(stepper *s);

static inline double stepper_time(const stepper *s, double step) {
    return s->end * step / s->steps;
}

#endif
