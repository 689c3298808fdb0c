// Finds a first guess from which Newton's method solves a steady problem.
#include "solver/stepping.h"

// Only a coarse mesh leaves an error of this share of a field's range, so a second solve is cheap.
static const double suspicious_relative_distance = 0.01;

// Each field starts constant, in the middle of its range, where its coefficients should have
// values. That suits a diffusivity in the gradient; with the Dirichlet values it suits one in the
// field.
static bool solve_cold(const stepper *s, bool with_sides) {
    const ptrdiff_t count = s->d.space->count;
    for (int field = 0; field < s->d.integrand_context->equation->field_count; field++) {
        const double middle = stepper_range_of(s, s->interpolant, field).middle;
        for (ptrdiff_t i = field * count; i < (field + 1) * count; i++)
            s->state[i] = with_sides && s->d.boundary->constrained[i] ? s->solution[i] : middle;
    }
    return stepper_solve(s, s->problem, &(instant){0}) == NULL;
}

static const char *solve_warm(const stepper *s) {
    stepper_copy(s, s->interpolant, s->state);
    return stepper_solve(s, s->problem, &(instant){0});
}

// How far Z is from the interpolant, in widths of a field's range. It uses S as its workspace.
static double relative_distance(const stepper *s) {
    for (ptrdiff_t i = 0; i < s->size; i++)
        s->state[i] = s->unknown[i] - s->interpolant[i];
    double farthest = 0;
    for (int field = 0; field < s->d.integrand_context->equation->field_count; field++) {
        const value_range gap = stepper_range_of(s, s->state, field);
        const double width = stepper_range_of(s, s->interpolant, field).width;
        if (width > 0)
            farthest = fmax(farthest, gap.largest / width);
    }
    return farthest;
}

// A cold start fails if the equation degenerates without a gradient, and of several solutions it
// may find one that the case does not mean. The interpolant is then the start. Only the residual
// ever says that the problem is solved.
void steady_solve(const stepper *s) {
    vf_statistics *statistics = s->d.statistics;
    const bool tries_cold = s->d.method.start != VF_EXACT_START &&
                            equation_is_manufactured(s->d.integrand_context->equation);
    if (!tries_cold || !(solve_cold(s, false) || solve_cold(s, true))) {
        statistics->warm_start = tries_cold;
        stepper_fail_if(s, 0, solve_warm(s));
        stepper_push(s, s->unknown);
        return;
    }
    stepper_push(s, s->unknown);
    const double cold = statistics->solves > 1 ? relative_distance(s) : 0; // or else it is linear
    if (cold > suspicious_relative_distance && !solve_warm(s) && relative_distance(s) < cold / 2) {
        statistics->warm_start = true;
        stepper_push(s, s->unknown);
    }
}
