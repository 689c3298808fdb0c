// What orders of convergence alone say of a solver.
#include "diagnose/diagnose_series.h"

static bool is_near(double order, double other) {
    return fabs(order - other) < 0.2;
}

// The signs of a norm that is computed wrongly, or NULL.
static const char *explain_norm(double order, double expected, int dimension) {
    if (dimension > 0 && is_near(order, expected - dimension / 2.0))
        return "a norm that sums over the nodes or cells without their size loses just this much";
    if (is_near(order, 2 * expected) && is_near(order, expected + 1))
        return "the norm may lack its square root, or be taken against the interpolant";
    if (is_near(order, 2 * expected))
        return "the norm may lack its square root";
    if (is_near(order, expected + 1))
        return "the norm may be taken at the nodes, or against the interpolant";
    return NULL;
}

static const char *explain_solver(const gate *g, double order) {
    const double before = g->series->levels.items[g->series->levels.count - 2].order;
    if (order < -0.2)
        return "the error grows, as with an unstable step, a loose iterative solver or round-off";
    if (order > g->series->expected)
        return NULL;
    if (order < 0.3 || order < before - 0.15)
        return "the error levels off, so a step is not refined, or else the solver tends to "
               "another function: a coefficient, a sign, a side's data or the final time is wrong";
    if (order > before + 0.15)
        return "the order still rises, so the levels may only be too coarse";
    if (is_near(order, round(order)))
        return "the solver converges, but one part of it has a lower order: data or a coefficient "
               "from the wrong step, a one-sided difference, or a step too few or too many";
    return "a steady order that is not whole points to a singular solution, or to a fault in a few "
           "cells, as along the boundary";
}

const char *symptoms_explain(const gate *g, int dimension, bool printed) {
    if (g->verdict != VERDICT_FAIL || !g->series || g->series->levels.count < 3 ||
        g->finding == AT_FLOOR)
        return NULL;
    const double order = g->series->levels.items[g->series->levels.count - 1].order;
    if (!isfinite(order) || fabs(order - g->series->expected) <= g->series->within)
        return NULL;
    const char *in_norm = printed ? explain_norm(order, g->series->expected, dimension) : NULL;
    const char *causes = explain_solver(g, order);
    if (in_norm)
        causes = causes ? text_format("%s; or %s", in_norm, causes) : in_norm;
    if (!causes)
        return NULL;
    return text_format("The last order of %s is %.2f, not %.3g: %s.",
                       g->error ? g->error : g->quantity, order, g->series->expected, causes);
}
