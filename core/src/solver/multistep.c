// Takes steps by the formulas of scheme.c, and starts the schemes that look back more than one.
#include "solver/breakdown.h"
#include "solver/stepping.h"

// A step that reads `depth` earlier values. `place` is where it ends, and `length` how long it is,
// both counted in steps. With nothing yet to extrapolate from, a centred step solves twice, the
// second time with E at the first Z, so that its error has order 3.
static void take_step(const stepper *s, double theta, int depth, double place, double length) {
    double lags[SCHEME_MOST_DEPTH] = {0};
    for (int j = 0; j < depth; j++)
        lags[j] = time_grid_interval(s->given, place, (j + 1) * length);
    const scheme_formula f = scheme_coefficients(theta, depth, lags);
    instant now = stepper_instant(s, place, length);
    if (s->d.method.old_forcing || scheme_is_explicit(s->d.method.scheme))
        now.time = now.clocks[CLOCK_PAST];
    else
        now.time -= (1 - theta) * lags[0];
    now.factors[FACTOR_MASS] = f.mass;
    now.factors[FACTOR_REACH] = f.reach;
    memcpy(now.factors + FACTOR_HISTORY, f.history, sizeof f.history);

    stepper_interpolate_exact(s, now.clocks[CLOCK_NEW]);
    stepper_combine(s, f.history, depth, s->history);
    stepper_combine(s, f.state, depth, s->state);
    for (int solves = f.reach != 0 && depth == 1 ? 2 : 1; solves > 0; solves--) {
        stepper_copy(s, s->state, s->extrapolated);
        stepper_fail_if(s, now.time, stepper_solve(s, s->problem, &now));
        if (solves > 1)
            stepper_copy(s, s->unknown, s->state);
    }
    for (ptrdiff_t i = 0; f.reach != 0 && i < s->size; i++)
        s->unknown[i] += f.reach * (s->unknown[i] - s->solution[i]);
    stepper_fail_if(s, now.clocks[CLOCK_NEW],
                    breakdown_in_values(&s->d, "the solution", s->unknown));
    stepper_push(s, s->unknown);
}

// BDF of order k starts itself. It begins with Euler at a step so short that the error, its square,
// is tau^k/1000. Each k - 1 further steps then give the k values for a step twice as long.
// Unlike a one-step method of high order, this loses no order to stiffness or to boundary data.
static void double_steps(const stepper *s) {
    const int k = s->scheme.depth;
    const int halvings = (int)ceil(log2(s->steps) * (k - 2) / 2) + 5;
    for (int n = 1; n < k; n++)
        take_step(s, 1, n, ldexp(n, -halvings), ldexp(1, -halvings));
    for (int level = halvings; level > 0; level--) {
        for (int n = k; n <= 2 * (k - 1); n++)
            take_step(s, 1, k, ldexp(n, -level), ldexp(1, -level));
        for (ptrdiff_t j = 1; j < k; j++)
            stepper_copy(s, s->past[2 * j], s->past[j]);
    }
}

// The first graded steps grow too fast for BDF to be stable, and each doubling would repeat them.
// So there, each starting value is the last of k - 1 equal steps.
static void start_by_doubling(const stepper *s) {
    const int last = s->scheme.depth - 1;
    stepper_copy(s, s->solution, s->ahead[0]);
    if (s->given->grading <= 1) {
        double_steps(s);
        for (int n = 1; n <= last; n++)
            stepper_copy(s, s->past[last - n], s->ahead[n]);
        stepper_fill_past(s, s->ahead[0]);
        return;
    }
    vf_problem equal_steps = *s->given;
    equal_steps.grading = 1;
    stepper starter = *s;
    starter.given = &equal_steps;
    for (int n = 1; n <= last; n++) {
        equal_steps.end = stepper_time(s, n) * s->steps / last;
        double_steps(&starter);
        stepper_copy(s, s->solution, s->ahead[n]);
        stepper_fill_past(s, s->ahead[0]);
    }
}

void multistep_step(const stepper *s) {
    if (s->step >= s->scheme.depth) {
        take_step(s, s->scheme.theta, s->scheme.depth, s->step, 1);
    } else if (multistep_starts_by_doubling(s)) {
        if (s->step == 1)
            start_by_doubling(s);
        stepper_interpolate_exact(s, stepper_time(s, s->step));
        stepper_push(s, s->ahead[s->step]);
    } else if (s->d.method.start == VF_EXACT_START) {
        stepper_take_exact(s);
    } else if (s->d.method.start == VF_EULER_START) {
        take_step(s, 1, s->step, s->step, 1);
    } else {
        take_step(s, 0.5, 1, s->step, 1);
    }
}
