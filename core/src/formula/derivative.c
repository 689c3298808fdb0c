// Exact differentiation by the chain rule.
#include "formula/graph.h"

#include <math.h>

// f'(a), where n = f(a).
static node slope(graph *g, operation op, node n, node a) {
    switch (op) {
    case OP_SIN: return call(g, OP_COS, a);
    case OP_COS: return scaled(g, -1, call(g, OP_SIN, a));
    case OP_TAN: return add(g, ONE, power(g, n, 2));
    case OP_EXP: return n;
    case OP_LOG: return divide(g, ONE, a);
    case OP_SQRT: return scaled(g, 0.5, divide(g, ONE, n));
    case OP_ABS: return call(g, OP_SIGN, a);
    case OP_SINH: return call(g, OP_COSH, a);
    case OP_COSH: return call(g, OP_SINH, a);
    case OP_TANH: return power(g, call(g, OP_SECH, a), 2);
    case OP_SECH: return scaled(g, -1, multiply(g, n, call(g, OP_TANH, a)));
    case OP_ASIN: return power(g, subtract(g, ONE, power(g, a, 2)), -0.5);
    case OP_ACOS: return scaled(g, -1, power(g, subtract(g, ONE, power(g, a, 2)), -0.5));
    case OP_ATAN: return divide(g, ONE, add(g, ONE, power(g, a, 2)));
    case OP_ERF: return scaled(g, M_2_SQRTPI, call(g, OP_EXP, scaled(g, -1, power(g, a, 2))));
    default: return ZERO;
    }
}

// a1 b1 + a2 b2, or the difference.
static node cross(graph *g, node a1, node b1, operation sign, node a2, node b2) {
    const node first = multiply(g, a1, b1);
    return graph_apply(g, sign, first, multiply(g, a2, b2));
}

static node derive_power(graph *g, node n, expression e, node da, node db) {
    const node lower = graph_apply(g, OP_POW, e.a, subtract(g, e.b, ONE));
    const node by_base = multiply(g, multiply(g, e.b, lower), da);
    if (db == ZERO)
        return by_base;
    return add(g, by_base, multiply(g, multiply(g, n, call(g, OP_LOG, e.a)), db));
}

// From min, max = (a + b -+ |a - b|) / 2.
static node derive_extreme(graph *g, expression e, node da, node db) {
    const node side = call(g, OP_SIGN, subtract(g, e.a, e.b));
    const node gap = multiply(g, side, subtract(g, da, db));
    return scaled(g, 0.5, graph_apply(g, e.op == OP_MIN ? OP_SUB : OP_ADD, add(g, da, db), gap));
}

static node derive(graph *g, node n, node da, node db, const void *variable) {
    const expression e = g->nodes[n];
    if (e.op == OP_VARIABLE)
        return (int)e.value == *(const int *)variable ? ONE : ZERO;
    if (da <= ZERO && db <= ZERO)
        return ZERO;
    switch (e.op) {
    case OP_ADD:
    case OP_SUB: return graph_apply(g, e.op, da, db);
    case OP_MUL: return cross(g, da, e.b, OP_ADD, e.a, db);
    case OP_DIV: return divide(g, subtract(g, da, multiply(g, n, db)), e.b);
    case OP_POW: return derive_power(g, n, e, da, db);
    case OP_MIN:
    case OP_MAX: return derive_extreme(g, e, da, db);
    case OP_ATAN2: {
        const node radius_squared = cross(g, e.a, e.a, OP_ADD, e.b, e.b);
        return divide(g, cross(g, e.b, da, OP_SUB, e.a, db), radius_squared);
    }
    default: return multiply(g, slope(g, e.op, n, e.a), da);
    }
}

node graph_derivative(graph *g, node root, int variable) {
    return graph_map(g, root, derive, &variable);
}
