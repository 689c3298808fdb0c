#include "formula/guard.h"

// Its root vanishes beside any length above 1e-22, and the tenth power of that is still in range.
static const double least_square = 1e-60;

// Sums of more terms than this are no lengths, and need not be followed.
enum { SQUARES_DEPTH = 8 };

// Whether it holds nothing but numbers and t.
static bool is_weight(const graph *g, node n, int depth) {
    if (n == NODE_NONE || graph_is_number(g, n))
        return true;
    const expression e = g->nodes[n];
    if (e.op == OP_VARIABLE)
        return e.value == VARIABLE_TIME;
    return depth > 0 && is_weight(g, e.a, depth - 1) && is_weight(g, e.b, depth - 1);
}

static bool is_even(const graph *g, node n) {
    return graph_is_number(g, n) && g->nodes[n].value > 0 && fmod(g->nodes[n].value, 2) == 0;
}

// Whether each term is a square or a product of two factors that vary in space, with a weight that
// does not. Unless it changes sign, such a sum vanishes to second order, as a squared length does.
static bool is_quadratic(const graph *g, node n, int depth) {
    const expression e = g->nodes[n];
    if (e.op == OP_POW)
        return is_even(g, e.b);
    if (depth == 0 || e.b == NODE_NONE)
        return false;
    if (e.op == OP_ADD || e.op == OP_SUB)
        return is_quadratic(g, e.a, depth - 1) && is_quadratic(g, e.b, depth - 1);
    if (e.op == OP_DIV)
        return is_quadratic(g, e.a, depth - 1);
    if (e.op != OP_MUL)
        return false;
    if (is_weight(g, e.a, depth))
        return is_quadratic(g, e.b, depth - 1);
    if (is_weight(g, e.b, depth))
        return is_quadratic(g, e.a, depth - 1);
    return true;
}

// A product such as x y alone changes sign, and its root is truly singular.
static bool is_squared_length(const graph *g, node n) {
    const expression e = g->nodes[n];
    if (e.op == OP_MUL && !is_quadratic(g, e.a, SQUARES_DEPTH) &&
        !is_quadratic(g, e.b, SQUARES_DEPTH))
        return false;
    return is_quadratic(g, n, SQUARES_DEPTH);
}

// The same up to its sign: a for |a|, also as a factor.
static node without_abs(graph *g, node n, int depth) {
    const expression e = g->nodes[n];
    if (e.op == OP_ABS)
        return e.a;
    if (depth == 0 || (e.op != OP_MUL && e.op != OP_DIV))
        return n;
    const node a = without_abs(g, e.a, depth - 1);
    return graph_rebuild(g, n, a, without_abs(g, e.b, depth - 1));
}

static node guard_length(graph *g, node n, node a, node b, const void *context) {
    (void)context;
    const expression e = g->nodes[n];
    if (e.a == NODE_NONE)
        return n;
    const expression base = g->nodes[e.a];
    const bool even_power = e.op == OP_POW && is_even(g, b);
    if (even_power || e.op == OP_COS || e.op == OP_COSH || e.op == OP_SECH)
        a = without_abs(g, a, SQUARES_DEPTH);
    if (even_power && base.op == OP_SQRT) // sqrt(a)^2k = a^k
        return graph_apply(g, OP_POW, g->image[base.a], graph_scale(g, 0.5, b));
    const bool fractional =
        e.op == OP_POW && graph_is_number(g, b) && fmod(g->nodes[b].value, 1) != 0;
    if ((e.op == OP_SQRT || fractional) && is_squared_length(g, e.a))
        a = graph_add(g, a, graph_number(g, least_square));
    return graph_rebuild(g, n, a, b);
}

node guard_lengths(graph *g, node root) {
    return graph_map(g, root, guard_length, NULL);
}

static node release_length(graph *g, node n, node a, node b, const void *context) {
    (void)context;
    const expression e = g->nodes[n];
    if (e.op == OP_NUMBER && e.value == least_square)
        return NODE_ZERO;
    return graph_rebuild(g, n, a, b);
}

node guard_release_lengths(graph *g, node root) {
    return graph_map(g, root, release_length, NULL);
}

// A value in two forms: as it will be computed, and as mantissa * e^exponent with a mantissa that
// stays moderate. In the second form the large parts of a quotient cancel before they are formed.
typedef struct {
    node value, mantissa, exponent;
    bool is_quotient; // so a product with it may cancel too
} split;

static split unscaled(node value) {
    return (split){.value = value, .mantissa = value, .exponent = NODE_ZERO};
}

// The mantissa that goes with another exponent.
static node mantissa_for(graph *g, split a, node exponent) {
    return graph_multiply(g, a.mantissa,
                          graph_call(g, OP_EXP, graph_subtract(g, a.exponent, exponent)));
}

// A e^a +- B e^b = (A e^(a - m) +- B e^(b - m)) e^m, for m = max(a, b).
static split split_sum(graph *g, operation op, split a, split b) {
    split sum = {.exponent = a.exponent};
    if (a.exponent != b.exponent)
        sum.exponent = graph_apply(g, OP_PEAK, a.exponent, b.exponent);
    const node first = mantissa_for(g, a, sum.exponent);
    sum.mantissa = graph_apply(g, op, first, mantissa_for(g, b, sum.exponent));
    return sum;
}

// Beyond |s| = 20, cosh s and |sinh s| are e^|s|/2 to the last bit. Nearer to 0 they stay as they
// are, since a difference of exponentials would cancel there.
static split split_hyperbolic(graph *g, operation op, node s) {
    const node far = graph_number(g, 20);
    const node excess = graph_subtract(g, graph_call(g, OP_ABS, s), far);
    node outer = graph_call(g, OP_COSH, far);
    if (op == OP_SINH)
        outer = graph_multiply(g, outer, graph_call(g, OP_SIGN, s));
    const node mantissa = graph_choose(g, excess, outer, graph_call(g, op, s));
    return (split){.mantissa = mantissa, .exponent = graph_choose(g, excess, excess, NODE_ZERO)};
}

static split split_power(graph *g, split base, node p) {
    const node mantissa = graph_apply(g, OP_POW, base.mantissa, p);
    const bool may_divide = !graph_is_number(g, p) || g->nodes[p].value < 0;
    return (split){.mantissa = mantissa,
                   .exponent = graph_multiply(g, p, base.exponent),
                   .is_quotient = may_divide || base.is_quotient};
}

static split split_product(graph *g, operation op, split a, split b) {
    split result = {.mantissa = graph_apply(g, op, a.mantissa, b.mantissa),
                    .is_quotient = a.is_quotient || b.is_quotient};
    if (op == OP_MUL) {
        result.exponent = graph_add(g, a.exponent, b.exponent);
    } else {
        result.exponent = graph_subtract(g, a.exponent, b.exponent);
        result.is_quotient |= b.exponent != NODE_ZERO;
    }
    return result;
}

// atan(A e^a) = atan2(A e^(a - m), e^-m), for m = max(a, 0).
static node scaled_atan(graph *g, split a) {
    const node peak = graph_apply(g, OP_PEAK, a.exponent, NODE_ZERO);
    const node rise = mantissa_for(g, a, peak);
    return graph_apply(g, OP_ATAN2, rise, mantissa_for(g, unscaled(NODE_ONE), peak));
}

// `value` is the operation on the values of a and b.
static split split_operation(graph *g, operation op, node value, split a, split b) {
    split result;
    if (op == OP_EXP)
        result = (split){.mantissa = NODE_ONE, .exponent = a.value};
    else if (op == OP_POW && graph_is_number(g, a.value) && g->nodes[a.value].value > 0)
        result = (split){.mantissa = NODE_ONE,
                         .exponent = graph_scale(g, log(g->nodes[a.value].value), b.value)};
    else if (op == OP_COSH || op == OP_SINH)
        result = split_hyperbolic(g, op, a.value);
    else if (a.exponent == NODE_ZERO && b.exponent == NODE_ZERO)
        return unscaled(value);
    else if (op == OP_ADD || op == OP_SUB)
        result = split_sum(g, op, a, b);
    else if (op == OP_MUL || op == OP_DIV)
        result = split_product(g, op, a, b);
    else if (op == OP_SQRT)
        result = split_power(g, a, graph_number(g, 0.5));
    else if (op == OP_POW && a.exponent != NODE_ZERO)
        result = split_power(g, a, b.value);
    else if (op == OP_LOG)
        return unscaled(graph_add(g, a.exponent, graph_call(g, OP_LOG, a.mantissa)));
    else
        return unscaled(op == OP_ATAN ? scaled_atan(g, a) : value);
    result.value = value;
    if (result.is_quotient)
        result.value = mantissa_for(g, result, NODE_ZERO);
    return result;
}

node guard_exponentials(graph *g, node root) {
    split *done = NEW(g->scope, split, g->count);
    int count = 0;
    node *order = graph_walk(g, &root, 1, &count);
    for (const node *n = order; n < order + count; n++) {
        const expression e = g->nodes[*n];
        done[*n] = unscaled(*n);
        if (e.a == NODE_NONE)
            continue;
        const split a = done[e.a];
        split b = unscaled(NODE_NONE);
        if (e.b != NODE_NONE)
            b = done[e.b];
        done[*n] = split_operation(g, e.op, graph_rebuild(g, *n, a.value, b.value), a, b);
    }
    const node result = done[root].value;
    scope_free(order);
    scope_free(done);
    return result;
}
