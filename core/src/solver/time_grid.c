#include "solver/time_grid.h"

// The sum of the lengths of the first steps, as the ratios give them.
static double sum_ratios(const vf_problem *p, double steps) {
    const double whole = floor(steps / p->step_ratio_count);
    double sum = 0;
    for (int i = 0; i < p->step_ratio_count; i++)
        sum +=
            p->step_ratios[i] * (whole + fmin(1, fmax(0, steps - whole * p->step_ratio_count - i)));
    return sum;
}

double time_grid_at(const vf_problem *p, double steps) {
    if (p->steady)
        return 0;
    if (p->step_ratio_count > 0)
        return p->end * sum_ratios(p, steps) / sum_ratios(p, p->steps);
    return p->grading > 1 ? p->end * pow(steps / p->steps, p->grading) : p->end * steps / p->steps;
}

double time_grid_interval(const vf_problem *p, double place, double length) {
    if (p->step_ratio_count == 0 && p->grading <= 1)
        return time_grid_at(p, length);
    return time_grid_at(p, place) - time_grid_at(p, place - length);
}
