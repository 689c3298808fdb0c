// Local simplification as nodes are made. It keeps derivatives small and exported code readable.
#include "formula/graph.h"

// A node seen as coefficient * rest.
typedef struct {
    double coefficient;
    node rest;
} monomial;

static monomial split(const graph *g, node n) {
    const expression e = g->nodes[n];
    if (e.op == OP_NUMBER)
        return (monomial){.coefficient = e.value, .rest = NODE_ONE};
    if (e.op == OP_MUL && graph_is_number(g, e.a))
        return (monomial){.coefficient = g->nodes[e.a].value, .rest = e.b};
    return (monomial){.coefficient = 1, .rest = n};
}

static monomial negated(monomial a) {
    return (monomial){.coefficient = -a.coefficient, .rest = a.rest};
}

static node join(graph *g, double coefficient, node rest) {
    if (coefficient == 0 || rest == NODE_ONE)
        return graph_number(g, coefficient);
    if (coefficient == 1)
        return rest;
    return graph_insert(g, OP_MUL, graph_number(g, coefficient), rest);
}

static node sum(graph *g, monomial a, monomial b) {
    if (a.coefficient == 0)
        return join(g, b.coefficient, b.rest);
    if (a.rest == b.rest || b.coefficient == 0)
        return join(g, a.coefficient + b.coefficient, a.rest);
    const node left = join(g, fabs(a.coefficient), a.rest);
    const node right = join(g, fabs(b.coefficient), b.rest);
    if ((a.coefficient < 0) == (b.coefficient < 0))
        return join(g, copysign(1, a.coefficient), graph_insert(g, OP_ADD, left, right));
    if (a.coefficient < 0)
        return graph_insert(g, OP_SUB, right, left);
    return graph_insert(g, OP_SUB, left, right);
}

static node product(graph *g, monomial a, monomial b) {
    const double coefficient = a.coefficient * b.coefficient;
    if (a.rest == NODE_ONE)
        return join(g, coefficient, b.rest);
    if (b.rest == NODE_ONE)
        return join(g, coefficient, a.rest);
    if (a.rest == b.rest)
        return join(g, coefficient, graph_insert(g, OP_POW, a.rest, graph_number(g, 2)));
    return join(g, coefficient, graph_insert(g, OP_MUL, a.rest, b.rest));
}

static node quotient(graph *g, monomial a, monomial b) {
    const double coefficient = a.coefficient / b.coefficient;
    if (b.rest == NODE_ONE)
        return join(g, coefficient, a.rest);
    return join(g, coefficient, graph_insert(g, OP_DIV, a.rest, b.rest));
}

static node raised(graph *g, node base, node exponent) {
    if (exponent == NODE_ZERO)
        return NODE_ONE;
    if (exponent == NODE_ONE)
        return base;
    return graph_insert(g, OP_POW, base, exponent);
}

static node masked(graph *g, operation op, node test, node value) {
    if (value == NODE_ZERO)
        return NODE_ZERO;
    if (!graph_is_number(g, test))
        return graph_insert(g, op, test, value);
    if ((g->nodes[test].value > 0) == (op == OP_IF_POSITIVE))
        return value;
    return NODE_ZERO;
}

node graph_apply(graph *g, operation op, node a, node b) {
    if (graph_is_number(g, a) && b == NODE_NONE)
        return graph_number(g, operation_value(op, g->nodes[a].value, 0));
    if (graph_is_number(g, a) && graph_is_number(g, b))
        return graph_number(g, operation_value(op, g->nodes[a].value, g->nodes[b].value));
    switch (op) {
    case OP_ADD: return sum(g, split(g, a), split(g, b));
    case OP_SUB: return sum(g, split(g, a), negated(split(g, b)));
    case OP_MUL: return product(g, split(g, a), split(g, b));
    case OP_DIV: return quotient(g, split(g, a), split(g, b));
    case OP_POW: return raised(g, a, b);
    case OP_IF_POSITIVE:
    case OP_UNLESS_POSITIVE: return masked(g, op, a, b);
    default: return graph_insert(g, op, a, b);
    }
}
