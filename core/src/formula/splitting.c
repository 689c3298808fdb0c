// The splitting of a formula into implicit and explicit parts, which old(...) marks.
#include "formula/equation.h"

static node remove_old(graph *g, node n, node a, node b, const void *context) {
    (void)context;
    return g->nodes[n].op == OP_OLD ? a : graph_rebuild(g, n, a, b);
}

node splitting_remove(graph *g, node formula) {
    return graph_map(g, formula, remove_old, NULL);
}

// The variables move along a curve through `values`, and a step takes them this far along it.
typedef struct {
    const double *lags;
    double step;
    const double *values;
    int count;
} curve;

// With numbers for all its variables, a formula folds to a number.
static node value_on_curve(graph *g, node formula, const curve *c, double lag) {
    node moved[4 + 4 * VF_FIELD_LIMIT];
    for (int v = 0; v < c->count; v++) {
        const double speed = v < VARIABLE_TIME ? 0 : 1 / sqrt(v);
        moved[v] = graph_number(g, c->values[v] * (1 - speed * lag * c->step));
    }
    return graph_substitute(g, formula, moved, c->count);
}

static node evaluate_old(graph *g, node n, node a, node b, const void *context) {
    const curve *c = context;
    if (g->nodes[n].op != OP_OLD)
        return graph_rebuild(g, n, a, b);
    return value_on_curve(g, a, c, c->lags[(int)g->nodes[b].value]);
}

// Half the step leaves half of a defect of first order, and a quarter of one of second order.
static bool has_first_order_defect(graph *g, node formula, curve c) {
    static const double steps[] = {0, 5e-4, 1e-3};
    double values[3];
    for (int i = 0; i < 3; i++) {
        c.step = steps[i];
        const node n = value_on_curve(g, graph_map_nesting(g, formula, evaluate_old, &c), &c, 0);
        values[i] = g->nodes[n].value;
    }
    const double defect = fabs(values[2] - values[0]);
    return defect > 1e-11 * fabs(values[0]) && defect < 3 * fabs(values[1] - values[0]);
}

typedef struct {
    const vf_equation *equation;
    const double *point, *lags;
    bool found;
} search;

static void find_defect(scope *s, void *argument) {
    search *job = argument;
    const vf_equation *e = job->equation;
    graph *g = equation_graph(s, e);
    double *at_solution = NEW(s, double, e->node_count);
    equation_evaluate(e, job->point, at_solution);
    double values[4 + 4 * VF_FIELD_LIMIT];
    const curve c = {.lags = job->lags, .values = values, .count = 4 + 4 * e->field_count};
    for (int v = 0; v < c.count; v++) {
        const field_formulas *f = &e->fields[v < 4 ? 0 : v / 4 - 1];
        values[v] =
            v < 4 ? job->point[v] : at_solution[v % 4 ? f->gradient[v % 4 - 1] : f->solution];
        if (values[v] == 0) // it would not move
            values[v] = 0.5;
    }
    for (const field_formulas *f = e->fields; f < e->fields + e->field_count; f++) {
        node all[COEFFICIENT_COUNT];
        coefficients_list(&f->split, all);
        for (int i = 0; i < COEFFICIENT_COUNT; i++)
            job->found |= has_first_order_defect(g, all[i], c);
    }
}

bool equation_splitting_is_first_order(const vf_equation *equation, const double point[4],
                                       const double *lags) {
    search job = {.equation = equation, .point = point, .lags = lags};
    scope_run(find_defect, &job, NULL);
    return job.found;
}
