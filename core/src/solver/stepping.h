// The three ways to take a step, and the parts of stepper.c that they share. All are collective.
#pragma once

#include "solver/stepper.h"

// Each makes the solution that of s->step.
void multistep_step(const stepper *s);
void runge_kutta_step(const stepper *s);
void steady_solve(const stepper *s);

static inline bool multistep_starts_by_doubling(const stepper *s) {
    return s->scheme.depth > 2 && s->d.method.start == VF_SAME_ORDER;
}

// Within this fraction of a step, nothing but the time derivative is above round-off.
#define NO_LENGTH 1e-22

// The times of a step that ends at `place` and has this length, both counted in steps.
instant stepper_instant(const stepper *s, double place, double length);

// Finds Z, with S as the first guess. Returns what went wrong, or NULL.
const char *stepper_solve(const stepper *s, linear_problem *problem, const instant *now);
void stepper_fail_if(const stepper *s, double time, const char *cause);

void stepper_copy(const stepper *s, const double *from, double *to);

// to = sum_j weights[j] V_j
void stepper_combine(const stepper *s, const double *weights, int count, double *to);

// Makes `next` the solution, and moves the others one step into the past.
void stepper_push(const stepper *s, const double *next);

// A formula gives no weight to what lies before the start, but a storage must have a value there.
void stepper_fill_past(const stepper *s, const double *initial);

void stepper_interpolate_exact(const stepper *s, double time);

// Takes the solution from the exact one: its interpolant, or its projection.
void stepper_take_exact(const stepper *s);

typedef struct {
    double middle, width, largest;
} value_range;

value_range stepper_range_of(const stepper *s, const double *values, int field);
