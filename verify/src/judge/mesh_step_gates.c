#include "judge/mesh_step_gates.h"
#include "judge/thresholds.h"

typedef struct {
    double time, space; // a and b in a tau^q + b h^p
} model;

static double predict(model m, const grid_point *p, const grid_claim *claim) {
    return m.time * pow(p->step, claim->time_order) + m.space * pow(p->size, claim->space_order);
}

// The sum of |log(error / model)| is robust against a corner that blows up, and against a point
// where the two errors cancel. For a given ratio b / a, the best scale is a median.
static double fit_scale(grid_points points, const grid_claim *claim, double ratio, model *fitted) {
    double *logs = ALLOCATE(double, points.count);
    for (int i = 0; i < points.count; i++)
        logs[i] = log(points.items[i].error / predict((model){1, ratio}, &points.items[i], claim));
    const double centre = statistics_median(logs, points.count);
    double misfit = 0;
    for (int i = 0; i < points.count; i++)
        misfit += fabs(logs[i] - centre);
    memory_free(logs);
    *fitted = (model){.time = exp(centre), .space = exp(centre) * ratio};
    return misfit;
}

// Searches the ratio on ever finer scales. It starts where both parts are equal, so the units of
// length and time do not matter.
static model fit_model(grid_points points, const grid_claim *claim) {
    model best = {.time = predict((model){.space = 1}, points.items, claim),
                  .space = predict((model){.time = 1}, points.items, claim)};
    double least = HUGE_VAL;
    for (int pass = 0; pass < 6; pass++) {
        const double centre = best.space / best.time;
        for (int k = -200; k <= 200; k++) {
            model fitted;
            const double misfit =
                fit_scale(points, claim, centre * pow(10, 0.05 * k / pow(100, pass)), &fitted);
            if (misfit < least) {
                least = misfit;
                best = fitted;
            }
        }
    }
    return best;
}

static const grid_point *largest_ratio(grid_points points) {
    const grid_point *worst = points.items;
    FOR_EACH (const grid_point, p, points)
        if (p->ratio > worst->ratio)
            worst = p;
    return worst;
}

static const char *power_of(const char *base, double exponent) {
    return exponent == 1 ? base : text_format("%s^%g", base, exponent);
}

static void judge_unconditional(gate *g, const grid_claim *claim) {
    gate_grid *grid = g->grid;
    const model m = fit_model(grid->points, claim);
    grid->constant = 0;
    FOR_EACH (grid_point, p, grid->points) {
        p->ratio = p->error / predict(m, p, claim);
        grid->constant =
            fmax(grid->constant, p->error / predict((model){.time = 1, .space = 1}, p, claim));
    }
    const grid_point *worst = largest_ratio(grid->points);
    const char *tau = power_of("tau", claim->time_order);
    const char *h = power_of("h", claim->space_order);
    const char *fitted = text_format("%.3g %s + %.3g %s", m.time, tau, m.space, h);
    grid->time_coefficient = m.time;
    grid->space_coefficient = m.space;
    grid->ratio_is = text_format("error / (%s)", fitted);
    if (!(worst->ratio <= claim->factor))
        gate_conclude(
            g, UNBOUNDED, "at %s the error is %.3g times the fitted %s, and may be %g times; %s",
            worst->label, worst->ratio, fitted, claim->factor, gate_findings[UNBOUNDED].advice);
    else
        gate_conclude(g, AS_EXPECTED,
                      "error <= %.3g (%s + %s) over %.1f decades of tau/h^2; at most "
                      "%.2f times the fitted %s (allowed %g)",
                      grid->constant, tau, h, grid->decades, worst->ratio, fitted, claim->factor);
}

// The point with the largest error on the finest mesh that is coarser than `size`.
static const grid_point *worst_above(grid_points points, double size) {
    const grid_point *found = NULL;
    FOR_EACH (const grid_point, p, points) {
        if (p->size <= size * (1 + 1e-6))
            continue;
        const bool same_mesh = found && fabs(p->size / found->size - 1) <= 1e-6;
        if (!found || (same_mesh ? p->error > found->error : p->size < found->size))
            found = p;
    }
    return found;
}

// On finitely many meshes some C always exists. It is a constant only if it has stopped growing, so
// the largest error over the steps must fall as h^p between the two finest meshes.
static bool falls_too_slowly(gate *g, const grid_claim *claim) {
    const grid_point *fine = worst_above(g->grid->points, 0);
    const grid_point *coarse = fine ? worst_above(g->grid->points, fine->size) : NULL;
    if (!coarse)
        return false;
    const double order = log(coarse->error / fine->error) / log(coarse->size / fine->size);
    if (order >= claim->space_order - fmin(half_order, claim->space_order / 2))
        return false;
    gate_conclude(
        g, TOO_LOW, "from %s to %s the error has order %.2f, so no C bounds it by C h^%g; %s",
        coarse->label, fine->label, order, claim->space_order, gate_findings[TOO_LOW].advice);
    return true;
}

static void judge_uniform(gate *g, const grid_claim *claim) {
    gate_grid *grid = g->grid;
    name_set steps = {0};
    double *constants = ALLOCATE(double, grid->points.count); // by step
    FOR_EACH (grid_point, p, grid->points) {
        p->ratio = p->error / pow(p->size, claim->space_order);
        const int step = names_number(&steps, text_format("%.9g", p->step));
        constants[step] = fmax(constants[step], p->ratio);
    }
    grid->constant = largest_ratio(grid->points)->ratio;
    grid->least_constant = grid->constant;
    for (int step = 0; step < steps.all.count; step++)
        grid->least_constant = fmin(grid->least_constant, constants[step]);
    grid->ratio_is = text_format("error / h^%g", claim->space_order);
    const char *range =
        text_format("over %d steps, C in error <= C h^%g runs from %.3g to %.3g, a factor of %.2f "
                    "(allowed %g)",
                    steps.all.count, claim->space_order, grid->least_constant, grid->constant,
                    grid->constant / grid->least_constant, claim->factor);
    if (!(grid->constant <= claim->factor * grid->least_constant))
        gate_conclude(g, NOT_UNIFORM, "%s; %s", range, gate_findings[NOT_UNIFORM].advice);
    else if (!falls_too_slowly(g, claim))
        gate_conclude(g, AS_EXPECTED, "%s", range);
}

static void judge_bounded(gate *g, const grid_claim *claim) {
    gate_grid *grid = g->grid;
    const grid_point *finest = grid->points.items;
    FOR_EACH (const grid_point, p, grid->points)
        if (p->size * p->step < finest->size * finest->step)
            finest = p;
    number_list ratios = {0};
    FOR_EACH (grid_point, p, grid->points) {
        p->ratio = p->error / finest->error;
        *PUSH(ratios) = p->ratio;
    }
    const grid_point *worst = largest_ratio(grid->points);
    grid->constant = worst->error;
    grid->ratio_is = "value / that of the finest run";
    // If it is the finest run that has grown, all the others look small beside it.
    const double typical = statistics_median(ratios.items, ratios.count);
    const bool holds = worst->ratio <= claim->factor * fmin(1, typical);
    gate_conclude(g, holds ? AS_EXPECTED : UNBOUNDED,
                  "the largest value is %.4g, at %s: %.3g times that of the finest "
                  "run, and %.3g times the median (allowed %g)%s",
                  worst->error, worst->label, worst->ratio, worst->ratio / typical, claim->factor,
                  holds ? "" : "; the solution grows there");
}

static bool lacks_a_value(gate *g, grid_points points) {
    FOR_EACH (const grid_point, p, points) {
        if (p->error > 0 && p->size > 0 && p->step > 0 && isfinite(p->error + p->size + p->step))
            continue;
        gate_conclude(g, NO_VALUE, "%s has no positive, finite error, size and step; %s", p->label,
                      gate_findings[NO_VALUE].advice);
        return true;
    }
    return false;
}

static bool is_too_small(gate *g, grid_points points) {
    name_set sizes = {0};
    name_set steps = {0};
    double lowest = HUGE_VAL;
    double highest = 0;
    FOR_EACH (const grid_point, p, points) {
        names_add(&sizes, text_format("%.9g", p->size));
        names_add(&steps, text_format("%.9g", p->step));
        lowest = fmin(lowest, p->step / (p->size * p->size));
        highest = fmax(highest, p->step / (p->size * p->size));
    }
    if (sizes.all.count < 3 || steps.all.count < 3) {
        gate_conclude(g, TOO_FEW_LEVELS,
                      "too few levels: the grid has %d meshes and %d steps; %s of each",
                      sizes.all.count, steps.all.count, gate_findings[TOO_FEW_LEVELS].advice);
        return true;
    }
    g->grid->decades = log10(highest / lowest);
    if (g->kind == GATE_UNIFORM || g->grid->decades >= least_decades - 1e-9)
        return false;
    gate_conclude(g, NARROW_GRID, "tau/h^2 spans %.1f decades, and the claim needs %g; %s",
                  g->grid->decades, least_decades, gate_findings[NARROW_GRID].advice);
    return true;
}

void grid_judge(gate *g, grid_points points, grid_claim claim) {
    g->grid = ALLOCATE(gate_grid, 1);
    // The errors are shown even if there is no verdict on them.
    *g->grid = (gate_grid){.points = points,
                           .ratio_is = "the error",
                           .decades = MISSING,
                           .constant = MISSING,
                           .least_constant = MISSING,
                           .time_coefficient = MISSING,
                           .space_coefficient = MISSING};
    FOR_EACH (grid_point, p, points)
        p->ratio = p->error;
    if (lacks_a_value(g, points) || is_too_small(g, points))
        return;
    if (g->kind == GATE_UNCONDITIONAL)
        judge_unconditional(g, &claim);
    else if (g->kind == GATE_BOUNDED)
        judge_bounded(g, &claim);
    else if (isfinite(claim.space_order))
        judge_uniform(g, &claim);
    else
        gate_conclude(g, NO_VALUE, "this error has no order in space; give the gate an 'order'");
}
