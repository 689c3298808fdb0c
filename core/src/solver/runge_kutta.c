// Takes a step of a diagonally implicit Runge-Kutta scheme.
//
// Stage i solves M (Y_i - H_i) = tau a_ii R(Y_i), where H_i = U^n + sum_{j<i} a_ij tau K_j and
// M K_j = R(Y_j). That is the equation of a multistep scheme, with the earlier stages as its
// levels: tau K_i = (V_{i+1} - H_i) / a_ii, where V_{i+1} = Y_i. If a_ii is 0, an explicit step
// from Y_i gives V_{i+1}, as though a_ii were 1.
#include "solver/breakdown.h"
#include "solver/stepping.h"
#include "solver/tableau.h"

// Solves for a stage at this time, from H = sum_j h_j V_j. `length` is tau a_ii.
static void solve_stage(const stepper *s, linear_problem *problem, instant *now, double length) {
    now->factors[FACTOR_MASS] = 1 / length;
    stepper_combine(s, now->factors + FACTOR_HISTORY, s->level_count, s->history);
    stepper_copy(s, s->unknown, s->state);
    stepper_copy(s, s->unknown, s->extrapolated);
    stepper_fail_if(s, now->time, stepper_solve(s, problem, now));
}

void runge_kutta_step(const stepper *s) {
    const vf_tableau *t = s->scheme.tableau;
    const double tau = time_grid_interval(s->given, s->step, 1);
    instant now = stepper_instant(s, s->step, 1);
    const double end = now.time;
    double *h = now.factors + FACTOR_HISTORY;
    double slopes[VF_STAGE_LIMIT][MOST_LEVELS]; // tau K_i, as weights of the V_j
    stepper_interpolate_exact(s, end);
    stepper_copy(s, s->solution, s->unknown);

    // Unless the last stage is the new solution, that is one more stage, with b as its row.
    for (int i = 0; i < t->stages + !tableau_is_stiffly_accurate(t); i++) {
        const bool is_stage = i < t->stages;
        const double diagonal = is_stage ? t->a[i][i] : 0;
        for (int j = 0; j < s->level_count; j++) {
            h[j] = j == 0;
            for (int k = 0; k < i; k++)
                h[j] += (is_stage ? t->a[i][k] : t->b[k]) * slopes[k][j];
        }
        now.time = is_stage ? now.clocks[CLOCK_PAST] + tau * tableau_node(t, i) : end;
        now.clocks[CLOCK_NEW] = now.time;
        if (diagonal > 0 || i > 0)
            solve_stage(s, s->problem, &now, tau * (diagonal > 0 ? diagonal : NO_LENGTH));
        if (!is_stage)
            break;
        if (diagonal == 0) {
            now.clocks[CLOCK_NEW] = end;
            solve_stage(s, s->explicit_stage, &now, tau);
        }
        stepper_copy(s, s->unknown, s->levels[i + 1]);
        now.clocks[CLOCK_LEVELS + i + 1] = now.clocks[CLOCK_NEW];
        if (diagonal == 0) // Y_i is a better guess for the next stage than an explicit step
            stepper_copy(s, s->extrapolated, s->unknown);
        for (int j = 0; j < s->level_count; j++)
            slopes[i][j] = ((j == i + 1) - h[j]) / (diagonal > 0 ? diagonal : 1);
    }
    stepper_fail_if(s, end, breakdown_in_values(&s->d, "the solution", s->unknown));
    stepper_push(s, s->unknown);
}
