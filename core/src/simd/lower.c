// Three rewrites: powers become products; the hyperbolic functions of one argument share one
// expm1; and a product of factors in t and factors in x becomes T(t) X(x), so that T is computed
// once a step and X can be kept.
#include "simd/lower.h"

// coefficient * time * space * rest. Only one of time * space and rest differs from NODE_ONE.
typedef struct {
    double coefficient;
    node time, space, rest;
} factors;

static factors constant(double coefficient) {
    return (factors){
        .coefficient = coefficient, .time = NODE_ONE, .space = NODE_ONE, .rest = NODE_ONE};
}

// A value as the one factor that suits what it depends on.
static factors single_factor(node value, bool in_time, bool in_space, bool in_rest) {
    factors f = constant(1);
    if (in_rest || (in_time && in_space))
        f.rest = value;
    else if (in_space)
        f.space = value;
    else
        f.time = value;
    return f;
}

static node times(graph *g, node a, node b) {
    if (a == NODE_ONE)
        return b;
    if (b == NODE_ONE)
        return a;
    return graph_insert(g, OP_MUL, a, b);
}

static node over(graph *g, node a, node b) {
    if (b == NODE_ONE)
        return a;
    return graph_insert(g, OP_DIV, a, b);
}

static node with_coefficient(graph *g, double c, node a) {
    return times(g, graph_number(g, c), a);
}

// c1 a + c2 b = c (a +- ratio b); returns the bracket, and c in `*c1`.
static node combine(graph *g, double *c1, node a, double c2, node b) {
    if (*c1 == 0) {
        *c1 = c2;
        return b;
    }
    const operation op = (*c1 < 0) == (c2 < 0) ? OP_ADD : OP_SUB;
    if (fabs(*c1) == fabs(c2))
        return graph_insert(g, op, a, b);
    a = with_coefficient(g, fabs(*c1), a);
    *c1 = copysign(1, *c1);
    return graph_insert(g, op, a, with_coefficient(g, fabs(c2), b));
}

// The product of the factors, without the coefficient.
static node bare(graph *g, factors f) {
    return times(g, times(g, f.time, f.space), f.rest);
}

static node whole(graph *g, factors f) {
    if (f.rest != NODE_ONE || f.time == NODE_ONE)
        return with_coefficient(g, f.coefficient, bare(g, f));
    return times(g, with_coefficient(g, f.coefficient, f.time), f.space);
}

// Moves the coefficient into a factor in t, where it costs nothing, and joins the factors.
static factors mixed(graph *g, factors f) {
    if (f.time != NODE_ONE)
        return (factors){
            .coefficient = 1, .time = NODE_ONE, .space = NODE_ONE, .rest = whole(g, f)};
    return (factors){
        .coefficient = f.coefficient, .time = NODE_ONE, .space = NODE_ONE, .rest = bare(g, f)};
}

// The same value with a coefficient of 1.
static factors absorbed(graph *g, factors f) {
    return single_factor(whole(g, f), f.time != NODE_ONE, f.space != NODE_ONE, f.rest != NODE_ONE);
}

static factors lower_product(graph *g, operation op, factors a, factors b) {
    if (a.rest != NODE_ONE || b.rest != NODE_ONE) {
        a = mixed(g, a);
        b = mixed(g, b);
    }
    if (op == OP_MUL)
        return (factors){.coefficient = a.coefficient * b.coefficient,
                         .time = times(g, a.time, b.time),
                         .space = times(g, a.space, b.space),
                         .rest = times(g, a.rest, b.rest)};
    return (factors){.coefficient = a.coefficient / b.coefficient,
                     .time = over(g, a.time, b.time),
                     .space = over(g, a.space, b.space),
                     .rest = over(g, a.rest, b.rest)};
}

static factors lower_sum(graph *g, operation op, factors a, factors b) {
    if (op == OP_SUB)
        b.coefficient = -b.coefficient;
    const bool separate = a.rest == NODE_ONE && b.rest == NODE_ONE;
    if (separate && a.space == b.space) {
        a.time = combine(g, &a.coefficient, a.time, b.coefficient, b.time);
    } else if (separate && a.time == b.time) {
        a.space = combine(g, &a.coefficient, a.space, b.coefficient, b.space);
    } else {
        a = mixed(g, a);
        b = mixed(g, b);
        a.rest = combine(g, &a.coefficient, a.rest, b.coefficient, b.rest);
    }
    return a;
}

static factors whole_power(graph *g, factors base, int exponent) {
    factors result = constant(1);
    for (int left = abs(exponent); left > 0; left /= 2) {
        if (left % 2)
            result = lower_product(g, OP_MUL, result, base);
        base = lower_product(g, OP_MUL, base, base);
    }
    if (exponent < 0)
        return lower_product(g, OP_DIV, constant(1), result);
    return result;
}

// With m = expm1|a| and r = 1/(1 + m): 2 cosh a = 1 + m + r and 2 sinh|a| = m + m r, both free of
// cancellation. Returns a multiple of the function, and its reciprocal in `*coefficient`.
static node hyperbolic(graph *g, operation op, node a, double *coefficient) {
    const node m = graph_insert(g, OP_GROWTH, a, NODE_NONE);
    const node e = graph_insert(g, OP_ADD, NODE_ONE, m);
    const node r = over(g, NODE_ONE, e);
    const node cosh2 = graph_insert(g, OP_ADD, e, r);
    const node sinh2 = graph_insert(g, OP_COPYSIGN, graph_insert(g, OP_ADD, m, times(g, m, r)), a);
    switch (op) {
    case OP_COSH: *coefficient = 0.5; return cosh2;
    case OP_SINH: *coefficient = 0.5; return sinh2;
    case OP_SECH: *coefficient = 2; return over(g, NODE_ONE, cosh2);
    default: *coefficient = 1; return times(g, sinh2, over(g, NODE_ONE, cosh2));
    }
}

static factors lower_function(graph *g, operation op, factors a, const factors *b) {
    const node argument = whole(g, a);
    double coefficient = 1;
    node result = NODE_NONE;
    if (op >= OP_SINH && op <= OP_SECH)
        result = hyperbolic(g, op, argument, &coefficient);
    else if (b)
        result = graph_insert(g, op, argument, whole(g, *b));
    else
        result = graph_insert(g, op, argument, NODE_NONE);
    const bool in_time = a.time != NODE_ONE || (b && b->time != NODE_ONE);
    const bool in_space = a.space != NODE_ONE || (b && b->space != NODE_ONE);
    const bool in_rest = a.rest != NODE_ONE || (b && b->rest != NODE_ONE);
    factors f = single_factor(result, in_time, in_space, in_rest);
    f.coefficient = coefficient;
    return f;
}

static factors lower_node(graph *g, node n, const variation *variables, const factors *done) {
    const expression e = g->nodes[n];
    if (e.op == OP_NUMBER)
        return constant(e.value);
    if (e.op == OP_VARIABLE) {
        const variation v = variables[(int)e.value];
        const bool in_space = v.extent != EXTENT_UNIFORM;
        return single_factor(n, !in_space, in_space, in_space && v.changes);
    }
    if (e.op == OP_ADD || e.op == OP_SUB)
        return lower_sum(g, e.op, done[e.a], done[e.b]);
    if (e.op == OP_MUL || e.op == OP_DIV)
        return lower_product(g, e.op, done[e.a], done[e.b]);
    if (e.op == OP_POW && graph_is_number(g, e.b) && fabs(g->nodes[e.b].value) <= 16) {
        const double p = g->nodes[e.b].value;
        // In (c a)^p, with c tiny and a huge, c^p and a^p could leave the range of a double.
        factors base = done[e.a];
        if (fabs(p * log10(fabs(base.coefficient))) > 100)
            base = absorbed(g, base);
        if (p == floor(p))
            return whole_power(g, base, (int)p);
        if (2 * p == floor(2 * p))
            return whole_power(g, lower_function(g, OP_SQRT, done[e.a], NULL), (int)(2 * p));
    }
    if (e.b == NODE_NONE)
        return lower_function(g, e.op, done[e.a], NULL);
    return lower_function(g, e.op, done[e.a], &done[e.b]);
}

void lower_formulas(graph *g, const variation *variables, node *roots, int count) {
    factors *done = NEW(g->scope, factors, g->count);
    int length = 0;
    node *order = graph_walk(g, roots, count, &length);
    for (int i = 0; i < length; i++)
        done[order[i]] = lower_node(g, order[i], variables, done);
    for (int r = 0; r < count; r++)
        roots[r] = whole(g, done[roots[r]]);
    SCOPE_FREE(order, done);
}
