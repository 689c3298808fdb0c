#include "formula/guard.h"

// Longer products are not searched, and a huge formula only as far as these visits reach.
enum { FACTOR_LIMIT = 8, VISIT_LIMIT = 1000000 };

// A few dozen roundings.
static const double agreement = 1e-14;

// A product of factors, some of them divisors.
typedef struct {
    node numerator;
    node divisors[FACTOR_LIMIT];
    int divisor_count, factor_count;
} fraction;

static void collect_factors(graph *g, node n, bool divides, fraction *f) {
    const expression e = g->nodes[n];
    if ((e.op == OP_MUL || e.op == OP_DIV) && f->factor_count < FACTOR_LIMIT) {
        f->factor_count++;
        collect_factors(g, e.a, divides, f);
        collect_factors(g, e.b, divides != (e.op == OP_DIV), f);
    } else if (divides) {
        f->divisors[f->divisor_count++] = n;
    } else {
        f->numerator = graph_multiply(g, f->numerator, n);
    }
}

static node swap_node(graph *g, node n, node a, node b, const void *pair) {
    const node *old_and_new = pair;
    return n == old_and_new[0] ? old_and_new[1] : graph_rebuild(g, n, a, b);
}

static node replaced(graph *g, node root, node old, node new) {
    return graph_map(g, root, swap_node, (const node[]){old, new});
}

// If a(0) = 0, then a(r)/r is the mean of a'(s r) over 0 < s < 1. Gauss's rule of 4 points gives
// that with no division. It stands for the quotient wherever the two agree, which is near r = 0.
static node quotient_with_limit(graph *g, node a, node r) {
    static const double points[4] = {0.069431844202973712, 0.33000947820757187, 0.66999052179242813,
                                     0.93056815579702629};
    static const double weights[4] = {0.17392742256872693, 0.32607257743127307, 0.32607257743127307,
                                      0.17392742256872693};
    const int spare = graph_field_variable(0, 0); // a solution holds no field
    const node stand_in = graph_variable(g, spare);
    const node slope = graph_derivative(g, replaced(g, a, r, stand_in), spare);
    node mean = NODE_ZERO;
    for (int i = 0; i < 4; i++) {
        const node sample = replaced(g, slope, stand_in, graph_scale(g, points[i], r));
        mean = graph_add(g, mean, graph_scale(g, weights[i], sample));
    }
    const node gap = graph_call(g, OP_ABS, graph_subtract(g, a, graph_multiply(g, mean, r)));
    const node allowed = graph_scale(g, agreement, graph_call(g, OP_ABS, a));
    return graph_choose(g, graph_subtract(g, gap, allowed), graph_divide(g, a, r), mean);
}

static node take_limit(graph *g, node n, node a, node b, const void *context) {
    (void)context;
    n = graph_rebuild(g, n, a, b);
    fraction f = {.numerator = NODE_ONE, .factor_count = 1};
    collect_factors(g, n, false, &f);
    for (int i = 0; i < f.divisor_count && g->visits < VISIT_LIMIT; i++) {
        if (replaced(g, f.numerator, f.divisors[i], NODE_ZERO) != NODE_ZERO)
            continue;
        node result = quotient_with_limit(g, f.numerator, f.divisors[i]);
        for (int other = 0; other < f.divisor_count; other++)
            if (other != i)
                result = graph_divide(g, result, f.divisors[other]);
        return result;
    }
    return n;
}

node guard_quotients(graph *g, node solution) {
    return graph_map_nesting(g, solution, take_limit, NULL);
}
