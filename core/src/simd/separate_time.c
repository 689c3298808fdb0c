#include "simd/separate_time.h"

enum { IN_SPACE = 1, IN_TIME = 2, IN_BOTH = IN_SPACE | IN_TIME, IN_FIELDS = 4 };

static int dependence_of_leaf(expression e, const variation *variables) {
    if (e.op != OP_VARIABLE)
        return 0;
    const variation v = variables[(int)e.value];
    if (v.extent == EXTENT_UNIFORM)
        return IN_TIME;
    return v.changes ? IN_FIELDS : IN_SPACE;
}

static bool is_hyperbolic(operation op) {
    return op >= OP_SINH && op <= OP_SECH;
}

// A value, which is space + time unless those are NODE_NONE. Neither is larger than `bound`.
typedef struct {
    node whole, space, time;
    int dependence;
    double bound;
} travelling;

static double bound_of(operation op, const travelling *a, const travelling *b) {
    if (op == OP_ADD || op == OP_SUB)
        return a->bound + b->bound;
    if (op == OP_MUL)
        return a->bound * b->bound;
    return HUGE_VAL;
}

// Within these bounds e^X and e^T are far from overflow, and the absolute error of their products
// is no more than the rounding of X + T leaves.
static bool suits_exponentials(const travelling *a) {
    return a->bound >= 0.5 && a->bound <= 100;
}

static node exponential(graph *g, operation op, const travelling *a) {
    const node in_space = graph_call(g, OP_EXP, a->space);
    const node in_time = graph_call(g, OP_EXP, a->time);
    const node rising = graph_multiply(g, in_space, in_time);
    const node falling =
        graph_multiply(g, graph_divide(g, NODE_ONE, in_space), graph_divide(g, NODE_ONE, in_time));
    const node cosh = graph_scale(g, 0.5, graph_add(g, rising, falling));
    const node sinh = graph_scale(g, 0.5, graph_subtract(g, rising, falling));
    switch (op) {
    case OP_SINH: return sinh;
    case OP_COSH: return cosh;
    case OP_SECH: return graph_divide(g, NODE_ONE, cosh);
    case OP_TANH: return graph_multiply(g, sinh, graph_divide(g, NODE_ONE, cosh));
    default: return rising;
    }
}

// sin(X + T) = sin X cos T + cos X sin T, and cos(X + T) = cos X cos T - sin X sin T.
static node circular(graph *g, operation op, const travelling *a) {
    const node first =
        graph_multiply(g, graph_call(g, op, a->space), graph_call(g, OP_COS, a->time));
    const node other = graph_call(g, op == OP_SIN ? OP_COS : OP_SIN, a->space);
    const node second = graph_multiply(g, other, graph_call(g, OP_SIN, a->time));
    return graph_apply(g, op == OP_SIN ? OP_ADD : OP_SUB, first, second);
}

static travelling separate(graph *g, expression e, const travelling *a, const travelling *b) {
    travelling v = {.space = NODE_NONE,
                    .time = NODE_NONE,
                    .dependence = a->dependence | b->dependence,
                    .bound = bound_of(e.op, a, b)};
    const bool splits = v.dependence == IN_BOTH && a->space != NODE_NONE && b->space != NODE_NONE;
    if (splits && (e.op == OP_SIN || e.op == OP_COS))
        v.whole = circular(g, e.op, a);
    else if (splits && (e.op == OP_EXP || is_hyperbolic(e.op)) && suits_exponentials(a))
        v.whole = exponential(g, e.op, a);
    else
        v.whole = graph_apply(g, e.op, a->whole, e.b == NODE_NONE ? NODE_NONE : b->whole);
    if (splits && (e.op == OP_ADD || e.op == OP_SUB)) {
        v.space = graph_apply(g, e.op, a->space, b->space);
        v.time = graph_apply(g, e.op, a->time, b->time);
    } else if (splits && e.op == OP_MUL && a->dependence == 0) {
        v.space = graph_multiply(g, a->whole, b->space);
        v.time = graph_multiply(g, a->whole, b->time);
    }
    return v;
}

static travelling leaf(node n, expression e, const variation *variables) {
    travelling v = {.whole = n,
                    .space = NODE_NONE,
                    .time = NODE_NONE,
                    .dependence = dependence_of_leaf(e, variables),
                    .bound = fabs(e.value)};
    if (e.op == OP_VARIABLE)
        v.bound = variables[(int)e.value].bound > 0 ? variables[(int)e.value].bound : HUGE_VAL;
    return v;
}

// The addition theorems keep the absolute accuracy of a function, but not its relative accuracy
// near a zero. A guard at 0/0 needs the latter, and so does any quotient. So whatever the test of a
// selection depends on, and every divisor, is left whole.
static bool *find_protected(graph *g, const node *order, int length) {
    bool *in_test = NEW(g->scope, bool, g->count);
    bool *protected_nodes = NEW(g->scope, bool, g->count);
    for (int i = length - 1; i >= 0; i--) {
        const node n = order[i];
        const expression e = g->nodes[n];
        protected_nodes[n] |= in_test[n];
        if (e.a == NODE_NONE)
            continue;
        in_test[e.a] |= in_test[n] || e.op == OP_IF_POSITIVE || e.op == OP_UNLESS_POSITIVE;
        if (e.b != NODE_NONE)
            in_test[e.b] |= in_test[n];
        if (e.op == OP_DIV)
            protected_nodes[e.b] = true;
        if (e.op == OP_POW)
            protected_nodes[e.a] |= protected_nodes[n] || g->nodes[e.b].value < 0;
    }
    scope_free(in_test);
    return protected_nodes;
}

void separate_time(graph *g, const variation *variables, node *roots, int count) {
    int length = 0;
    node *order = graph_walk(g, roots, count, &length);
    travelling *done = NEW(g->scope, travelling, g->count);
    bool *protected_nodes = find_protected(g, order, length);
    for (int i = 0; i < length; i++) {
        const expression e = g->nodes[order[i]];
        travelling *v = &done[order[i]];
        if (e.a == NODE_NONE)
            *v = leaf(order[i], e, variables);
        else
            *v = separate(g, e, &done[e.a], &done[e.b == NODE_NONE ? e.a : e.b]);
        if (v->dependence < IN_BOTH) {
            v->space = v->dependence == IN_SPACE ? v->whole : NODE_ZERO;
            v->time = v->dependence == IN_SPACE ? NODE_ZERO : v->whole;
        } else if (protected_nodes[order[i]]) {
            v->space = v->time = NODE_NONE;
        }
    }
    for (int r = 0; r < count; r++)
        roots[r] = done[roots[r]].whole;
    SCOPE_FREE(protected_nodes, done, order);
}
