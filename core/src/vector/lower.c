// Three rewrites: powers become products; the hyperbolic functions of one argument share one
// expm1; and a product of factors in t and factors in x becomes T(t) X(x), so that T is computed
// once a step and X can be kept.
#include "vector/lower.h"

#include <math.h>

// coefficient * time * space * rest. Only one of time * space and rest differs from ONE.
typedef struct {
    double coefficient;
    node time, space, rest;
} factors;

static node times(graph *g, node a, node b) {
    return a == ONE ? b : b == ONE ? a : graph_insert(g, OP_MUL, a, b);
}

static node over(graph *g, node a, node b) {
    return b == ONE ? a : graph_insert(g, OP_DIV, a, b);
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
    *c1 = *c1 < 0 ? -1 : 1;
    return graph_insert(g, op, a, with_coefficient(g, fabs(c2), b));
}

// The product of the factors, without the coefficient.
static node bare(graph *g, factors f) {
    return times(g, times(g, f.time, f.space), f.rest);
}

static node whole(graph *g, factors f) {
    if (f.rest != ONE || f.time == ONE)
        return with_coefficient(g, f.coefficient, bare(g, f));
    return times(g, with_coefficient(g, f.coefficient, f.time), f.space);
}

// Moves the coefficient into a factor in t, where it costs nothing, and joins the factors.
static factors mixed(graph *g, factors f) {
    if (f.time != ONE)
        return (factors){1, ONE, ONE, whole(g, f)};
    return (factors){f.coefficient, ONE, ONE, bare(g, f)};
}

// The same value with a coefficient of 1.
static factors absorbed(graph *g, factors f) {
    factors result = {1, ONE, ONE, ONE};
    const bool separate = f.rest == ONE && (f.time == ONE || f.space == ONE);
    *(!separate ? &result.rest : f.space != ONE ? &result.space : &result.time) = whole(g, f);
    return result;
}

static factors lower_product(graph *g, operation op, factors a, factors b) {
    if (a.rest != ONE || b.rest != ONE) {
        a = mixed(g, a);
        b = mixed(g, b);
    }
    node (*const pair)(graph *, node, node) = op == OP_MUL ? times : over;
    return (factors){operation_value(op, a.coefficient, b.coefficient), pair(g, a.time, b.time),
                     pair(g, a.space, b.space), pair(g, a.rest, b.rest)};
}

static factors lower_sum(graph *g, operation op, factors a, factors b) {
    const double sign = op == OP_ADD ? 1 : -1;
    const bool separate = a.rest == ONE && b.rest == ONE;
    if (separate && a.space == b.space) {
        a.time = combine(g, &a.coefficient, a.time, sign * b.coefficient, b.time);
    } else if (separate && a.time == b.time) {
        a.space = combine(g, &a.coefficient, a.space, sign * b.coefficient, b.space);
    } else {
        a = mixed(g, a);
        b = mixed(g, b);
        a.rest = combine(g, &a.coefficient, a.rest, sign * b.coefficient, b.rest);
    }
    return a;
}

static factors whole_power(graph *g, factors base, int exponent) {
    const factors unit = {1, ONE, ONE, ONE};
    factors result = unit;
    for (int left = exponent < 0 ? -exponent : exponent; left > 0; left /= 2) {
        if (left % 2)
            result = lower_product(g, OP_MUL, result, base);
        base = lower_product(g, OP_MUL, base, base);
    }
    return exponent < 0 ? lower_product(g, OP_DIV, unit, result) : result;
}

// With m = expm1|a| and r = 1/(1 + m): 2 cosh a = 1 + m + r and 2 sinh|a| = m + m r, both free of
// cancellation. Returns a multiple of the function, and its reciprocal in `*coefficient`.
static node hyperbolic(graph *g, operation op, node a, double *coefficient) {
    const node m = graph_insert(g, OP_GROWTH, a, NO_NODE);
    const node e = graph_insert(g, OP_ADD, ONE, m);
    const node r = over(g, ONE, e);
    const node cosh2 = graph_insert(g, OP_ADD, e, r);
    const node sinh2 = graph_insert(g, OP_COPYSIGN, graph_insert(g, OP_ADD, m, times(g, m, r)), a);
    *coefficient = op == OP_SECH ? 2 : op == OP_TANH ? 1 : 0.5;
    return op == OP_COSH   ? cosh2
           : op == OP_SINH ? sinh2
                           : times(g, op == OP_TANH ? sinh2 : ONE, over(g, ONE, cosh2));
}

static factors lower_function(graph *g, operation op, factors a, const factors *b) {
    factors f = {1, ONE, ONE, ONE};
    const node argument = whole(g, a);
    const node result = op >= OP_SINH && op <= OP_SECH
                            ? hyperbolic(g, op, argument, &f.coefficient)
                            : graph_insert(g, op, argument, b ? whole(g, *b) : NO_NODE);
    const bool in_time = a.time != ONE || (b && b->time != ONE);
    const bool in_space = a.space != ONE || (b && b->space != ONE);
    const bool in_rest = a.rest != ONE || (b && b->rest != ONE);
    *(in_rest || (in_time && in_space) ? &f.rest : in_space ? &f.space : &f.time) = result;
    return f;
}

static factors lower_node(graph *g, node n, const variation *variables, const factors *done) {
    const expression e = g->nodes[n];
    if (e.op == OP_NUMBER)
        return (factors){e.value, ONE, ONE, ONE};
    if (e.op == OP_VARIABLE) {
        const variation v = variables[(int)e.value];
        factors f = {1, ONE, ONE, ONE};
        *(v.extent == SAME_EVERYWHERE ? &f.time : v.changes ? &f.rest : &f.space) = n;
        return f;
    }
    if (e.op == OP_ADD || e.op == OP_SUB)
        return lower_sum(g, e.op, done[e.a], done[e.b]);
    if (e.op == OP_MUL || e.op == OP_DIV)
        return lower_product(g, e.op, done[e.a], done[e.b]);
    if (e.op == OP_POW && is_number(g, e.b) && fabs(g->nodes[e.b].value) <= 16) {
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
    return lower_function(g, e.op, done[e.a], e.b == NO_NODE ? NULL : &done[e.b]);
}

void lower_formulas(graph *g, const variation *variables, node *roots, int count) {
    factors *done = NEW(g->scope, factors, g->count);
    int length = 0;
    node *order = graph_walk(g, roots, count, &length);
    for (int i = 0; i < length; i++)
        done[order[i]] = lower_node(g, order[i], variables, done);
    for (int r = 0; r < count; r++)
        roots[r] = whole(g, done[roots[r]]);
    scope_free(order);
    scope_free(done);
}
