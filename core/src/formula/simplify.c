// Local simplification as nodes are made. It keeps derivatives small and exported code readable.
#include "formula/graph.h"

#include <math.h>

// A node seen as coefficient * rest.
typedef struct {
    double coefficient;
    node rest;
} monomial;

static monomial split(const graph *g, node n) {
    const expression e = g->nodes[n];
    if (e.op == OP_NUMBER)
        return (monomial){e.value, ONE};
    if (e.op == OP_MUL && is_number(g, e.a))
        return (monomial){g->nodes[e.a].value, e.b};
    return (monomial){1, n};
}

static node join(graph *g, double coefficient, node rest) {
    if (coefficient == 0 || rest == ONE)
        return graph_number(g, coefficient);
    return coefficient == 1 ? rest : graph_insert(g, OP_MUL, graph_number(g, coefficient), rest);
}

static node sum(graph *g, monomial a, monomial b) {
    if (a.rest == b.rest)
        return join(g, a.coefficient + b.coefficient, a.rest);
    if (a.coefficient == 0 || b.coefficient == 0)
        return join(g, a.coefficient + b.coefficient, a.coefficient == 0 ? b.rest : a.rest);
    const node left = join(g, fabs(a.coefficient), a.rest);
    const node right = join(g, fabs(b.coefficient), b.rest);
    if ((a.coefficient < 0) == (b.coefficient < 0))
        return join(g, a.coefficient < 0 ? -1 : 1, graph_insert(g, OP_ADD, left, right));
    return a.coefficient < 0 ? graph_insert(g, OP_SUB, right, left)
                             : graph_insert(g, OP_SUB, left, right);
}

static node product(graph *g, monomial a, monomial b) {
    const double coefficient = a.coefficient * b.coefficient;
    if (a.rest == ONE || b.rest == ONE)
        return join(g, coefficient, a.rest == ONE ? b.rest : a.rest);
    return join(g, coefficient,
                a.rest == b.rest ? graph_insert(g, OP_POW, a.rest, graph_number(g, 2))
                                 : graph_insert(g, OP_MUL, a.rest, b.rest));
}

static node quotient(graph *g, monomial a, monomial b) {
    const double coefficient = a.coefficient / b.coefficient;
    return join(g, coefficient, b.rest == ONE ? a.rest : graph_insert(g, OP_DIV, a.rest, b.rest));
}

node graph_apply(graph *g, operation op, node a, node b) {
    if (is_number(g, a) && (b == NO_NODE || is_number(g, b)))
        return graph_number(
            g, operation_value(op, g->nodes[a].value, b == NO_NODE ? 0 : g->nodes[b].value));
    switch (op) {
    case OP_ADD: return sum(g, split(g, a), split(g, b));
    case OP_SUB: return sum(g, split(g, a), (monomial){-split(g, b).coefficient, split(g, b).rest});
    case OP_MUL: return product(g, split(g, a), split(g, b));
    case OP_DIV: return quotient(g, split(g, a), split(g, b));
    case OP_POW: return b == ZERO ? ONE : b == ONE ? a : graph_insert(g, op, a, b);
    default: return graph_insert(g, op, a, b);
    }
}
