// Exact differentiation by the chain rule.
#include "formula/graph.h"

// f'(a), where n = f(a).
static node slope(graph *g, operation op, node n, node a) {
    switch (op) {
    case OP_SIN: return graph_call(g, OP_COS, a);
    case OP_COS: return graph_scale(g, -1, graph_call(g, OP_SIN, a));
    case OP_TAN: return graph_add(g, NODE_ONE, graph_power(g, n, 2));
    case OP_EXP: return n;
    case OP_LOG: return graph_divide(g, NODE_ONE, a);
    case OP_SQRT: return graph_scale(g, 0.5, graph_divide(g, NODE_ONE, n));
    case OP_ABS: return graph_call(g, OP_SIGN, a);
    case OP_SINH: return graph_call(g, OP_COSH, a);
    case OP_COSH: return graph_call(g, OP_SINH, a);
    case OP_TANH: return graph_power(g, graph_call(g, OP_SECH, a), 2);
    case OP_SECH: return graph_scale(g, -1, graph_multiply(g, n, graph_call(g, OP_TANH, a)));
    case OP_ASIN: return graph_power(g, graph_subtract(g, NODE_ONE, graph_power(g, a, 2)), -0.5);
    case OP_ACOS: return graph_scale(g, -1, slope(g, OP_ASIN, n, a));
    case OP_ATAN: return graph_divide(g, NODE_ONE, graph_add(g, NODE_ONE, graph_power(g, a, 2)));
    case OP_ERF:
        return graph_scale(g, M_2_SQRTPI,
                           graph_call(g, OP_EXP, graph_scale(g, -1, graph_power(g, a, 2))));
    default: return NODE_ZERO;
    }
}

// a1 b1 + a2 b2, or the difference.
static node cross(graph *g, node a1, node b1, operation sign, node a2, node b2) {
    const node first = graph_multiply(g, a1, b1);
    return graph_apply(g, sign, first, graph_multiply(g, a2, b2));
}

// (a^b)' = b a^(b - 1) a' + a^b log(a) b'
static node derive_power(graph *g, node n, expression e, node da, node db) {
    const node lower = graph_apply(g, OP_POW, e.a, graph_subtract(g, e.b, NODE_ONE));
    const node by_base = graph_multiply(g, graph_multiply(g, e.b, lower), da);
    if (db == NODE_ZERO)
        return by_base;
    return graph_add(g, by_base,
                     graph_multiply(g, graph_multiply(g, n, graph_call(g, OP_LOG, e.a)), db));
}

// From min, max = (a + b -+ |a - b|) / 2.
static node derive_extreme(graph *g, expression e, node da, node db) {
    const node side = graph_call(g, OP_SIGN, graph_subtract(g, e.a, e.b));
    const node gap = graph_multiply(g, side, graph_subtract(g, da, db));
    return graph_scale(g, 0.5,
                       graph_apply(g, e.op == OP_MIN ? OP_SUB : OP_ADD, graph_add(g, da, db), gap));
}

static node derive(graph *g, node n, node da, node db, const void *variable) {
    const expression e = g->nodes[n];
    if (e.op == OP_VARIABLE)
        return (int)e.value == *(const int *)variable ? NODE_ONE : NODE_ZERO;
    if ((da == NODE_ZERO || da == NODE_NONE) && (db == NODE_ZERO || db == NODE_NONE))
        return NODE_ZERO;
    switch (e.op) {
    case OP_ADD:
    case OP_SUB: return graph_apply(g, e.op, da, db);
    case OP_MUL: return cross(g, da, e.b, OP_ADD, e.a, db);
    case OP_DIV: // (a' - (a/b) b')/b
        return graph_divide(g, graph_subtract(g, da, graph_multiply(g, n, db)), e.b);
    case OP_POW: return derive_power(g, n, e, da, db);
    case OP_IF_POSITIVE:
    case OP_UNLESS_POSITIVE: return graph_apply(g, e.op, e.a, db);
    case OP_PEAK: return NODE_ZERO;
    case OP_MIN:
    case OP_MAX: return derive_extreme(g, e, da, db);
    case OP_ATAN2: { // (b a' - a b')/(a^2 + b^2)
        const node radius_squared = cross(g, e.a, e.a, OP_ADD, e.b, e.b);
        return graph_divide(g, cross(g, e.b, da, OP_SUB, e.a, db), radius_squared);
    }
    default: return graph_multiply(g, slope(g, e.op, n, e.a), da);
    }
}

node graph_derivative(graph *g, node root, int variable) {
    return graph_map(g, root, derive, &variable);
}
