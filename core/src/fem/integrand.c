// The geometry of a cell and the discrete functions, as variables of the expression graph.
#include "fem/integrand.h"

static int new_variables(graph *g, int count) {
    const int first = g->variable_count;
    graph_variable(g, first + count - 1);
    return first;
}

// J is padded to 3 by 3 with the identity, and inverted by cofactors.
static void invert_jacobian(integrand_context *c) {
    graph *g = c->machine.graph;
    const int d = c->equation->dimension;
    node j[3][3];
    for (int k = 0; k < 3; k++)
        for (int a = 0; a < 3; a++)
            if (k < d && a < d)
                j[k][a] = graph_variable(g, c->jacobian_variable + 3 * k + a);
            else
                j[k][a] = graph_number(g, k == a);
    node determinant = NODE_ZERO;
    for (int a = 0; a < 3; a++)
        for (int k = 0; k < 3; k++) {
            const node *next = j[(k + 1) % 3];
            const node *last = j[(k + 2) % 3];
            const node forward = graph_multiply(g, next[(a + 1) % 3], last[(a + 2) % 3]);
            c->inverse[a][k] =
                graph_subtract(g, forward, graph_multiply(g, next[(a + 2) % 3], last[(a + 1) % 3]));
            if (a == 0)
                determinant =
                    graph_add(g, determinant, graph_multiply(g, j[k][0], c->inverse[0][k]));
        }
    for (int a = 0; a < 3; a++)
        for (int k = 0; k < 3; k++)
            c->inverse[a][k] =
                graph_multiply(g, c->inverse[a][k], graph_divide(g, NODE_ONE, determinant));
    c->volume = graph_call(g, OP_ABS, determinant);
}

integrand_context *integrand_create(scope *s, const vf_equation *equation, const kernels *k,
                                    double cache_bytes) {
    integrand_context *c = NEW(s, integrand_context, 1);
    graph *g = equation_graph(s, equation);
    c->machine = (machine){.graph = g, .kernels = k, .cache_bytes = cache_bytes};
    c->equation = equation;

    c->normal_variable = new_variables(g, 3);
    c->jacobian_variable = new_variables(g, 9);
    c->factor_variable = new_variables(g, INSTANT_FACTORS);
    c->clock_variable = new_variables(g, INSTANT_CLOCKS);
    c->weight = equation_weight(g, equation);
    invert_jacobian(c);
    return c;
}

void integrand_set_bounds(integrand_context *c, const space *v, double end) {
    for (local_index i = 0; i < v->count; i++)
        for (int k = 0; k < 3; k++)
            if (fabs(v->positions[i].x[k]) > c->bounds[k])
                c->bounds[k] = fabs(v->positions[i].x[k]);
    c->bounds[VARIABLE_TIME] = end;
}

static node add_function(integrand_context *c, function f, int derivative) {
    graph *g = c->machine.graph;
    int i = 0;
    while (i < c->function_count && c->functions[i].values != f.values)
        i++;
    if (i == c->function_count) {
        f.variable = new_variables(g, VARIABLES_PER_FUNCTION);
        *APPEND(g->scope, c->functions, c->function_count) = f;
    }
    return graph_variable(g, c->functions[i].variable + derivative);
}

node integrand_function(integrand_context *c, const space *v, const double *values,
                        int derivative) {
    return add_function(c, (function){.space = v, .values = values}, derivative);
}

node integrand_operand(integrand_context *c, const space *v, const double *values, int derivative) {
    return add_function(c, (function){.space = v, .values = values, .is_operand = true},
                        derivative);
}

node integrand_point_function(integrand_context *c, point_function *f, const void *context,
                              int derivative) {
    return add_function(c, (function){.at_point = f, .values = context}, derivative);
}

static node *no_substitutes(graph *g, int count) {
    node *values = NEW(g->scope, node, count);
    for (int v = 0; v < count; v++)
        values[v] = NODE_NONE;
    return values;
}

node integrand_at(integrand_context *c, node formula, const space *v, const double *values) {
    graph *g = c->machine.graph;
    node *state = no_substitutes(g, c->normal_variable);
    for (int i = 0; i < c->equation->field_count; i++)
        for (int k = 0; k <= c->equation->dimension; k++)
            state[graph_field_variable(i, k)] =
                integrand_function(c, v, values + (ptrdiff_t)i * v->count, k);
    const node result = graph_substitute(g, formula, state, c->normal_variable);
    scope_free(state);
    return result;
}

// grad lambda_facet = sum_a (d lambda_facet / d xi_a) grad xi_a points inwards. Returns its length.
static node inward(integrand_context *c, const int slopes[3], node gradient[3]) {
    graph *g = c->machine.graph;
    node squares = NODE_ZERO;
    for (int k = 0; k < c->equation->dimension; k++) {
        gradient[k] = NODE_ZERO;
        for (int a = 0; a < c->equation->dimension; a++)
            gradient[k] = graph_add(g, gradient[k], graph_scale(g, slopes[a], c->inverse[a][k]));
        squares = graph_add(g, squares, graph_power(g, gradient[k], 2));
    }
    return graph_call(g, OP_SQRT, squares);
}

node integrand_measure(integrand_context *c, const reference_cell *cell, int facet) {
    if (facet < 0)
        return c->volume;
    node gradient[3];
    return graph_multiply(c->machine.graph, c->volume, inward(c, cell->slopes[facet], gradient));
}

node integrand_pull_back(integrand_context *c, node formula, const reference_cell *cell,
                         int facet) {
    graph *g = c->machine.graph;
    const int d = c->equation->dimension;
    node *values = no_substitutes(g, g->variable_count);
    node gradient[3] = {NODE_ZERO, NODE_ZERO, NODE_ZERO};
    node length = NODE_ONE;
    if (facet >= 0)
        length = inward(c, cell->slopes[facet], gradient);
    for (int k = 0; k < d && k < 3; k++) {
        values[c->normal_variable + k] = graph_scale(g, -1, graph_divide(g, gradient[k], length));
        for (int i = 0; i < c->function_count; i++) {
            const int first = c->functions[i].variable + 1;
            node sum = NODE_ZERO;
            for (int a = 0; a < d; a++)
                sum = graph_add(g, sum,
                                graph_multiply(g, c->inverse[a][k],
                                               graph_variable(g, first + FUNCTION_REFERENCE + a)));
            if (c->functions[i].space)
                values[first + k] = sum;
        }
    }
    const node result = graph_substitute(g, formula, values, g->variable_count);
    scope_free(values);
    return result;
}

bool integrand_is_steady(integrand_context *c, node formula) {
    graph *g = c->machine.graph;
    return !graph_depends(g, formula, VARIABLE_TIME, VARIABLE_TIME + 1) &&
           !graph_depends(g, formula, c->clock_variable, g->variable_count);
}

variation *integrand_variations(integrand_context *c) {
    graph *g = c->machine.graph;
    variation *variables = NEW(g->scope, variation, g->variable_count);
    for (int v = 0; v < g->variable_count; v++)
        if (v < VARIABLE_TIME)
            variables[v] = (variation){.extent = EXTENT_POINT, .changes = false};
        else
            variables[v] = (variation){.extent = EXTENT_UNIFORM, .changes = true};
    for (int v = 0; v <= VARIABLE_TIME; v++)
        variables[v].bound = c->bounds[v];
    return variables;
}
