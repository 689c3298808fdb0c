#include "measure/quantities.h"

#include "fem/boundary.h"

node quantity_parse(graph *g, const vf_equation *e, const vf_quantity *q) {
    if (!q->formula || (unsigned)q->reduction > VF_MAXIMUM ||
        (q->side && q->reduction != VF_INTEGRAL))
        scope_reject(g->scope, q->side, 0,
                     "a quantity is the integral, minimum or maximum of a formula, and only an "
                     "integral is taken over a side");
    return equation_parse(g, e, q->formula, USES_GRADIENTS);
}

static node at_fields(norms_subject subject, node formula) {
    integrand_context *c = subject.integrand_context;
    node values[4 + 4 * VF_FIELD_LIMIT] = {NODE_NONE, NODE_NONE, NODE_NONE, NODE_NONE};
    for (int i = 0; i < c->equation->field_count; i++)
        for (int k = 0; k <= c->equation->dimension; k++)
            values[graph_field_variable(i, k)] =
                integrand_function(c, subject.computed[i].space, subject.computed[i].values, k);
    return graph_substitute(c->machine.graph, formula, values,
                            graph_field_variable(c->equation->field_count, 0));
}

static void select_side(integrands *sums, const space *v, const char *name) {
    const mesh *m = v->mesh;
    const int side = boundary_find_side(v->communicator->scope, m, name);
    boundary_facet *facets = NEW(v->communicator->scope, boundary_facet, m->facet_count);
    for (const boundary_facet *f = m->facets; f < m->facets + m->facet_count; f++)
        if (f->side == side && mesh_counts_cell(m, f->cell, v->communicator->rank))
            facets[sums->facet_count++] = *f;
    sums->facets = facets;
}

// The first result is the scale, and the last is the value. A minimum is the maximum of -a.
quantity_set quantities_create(norms_subject subject, const vf_quantity *given, int count,
                               bool repeated) {
    integrand_context *c = subject.integrand_context;
    graph *g = c->machine.graph;
    const quantity_set set = {
        .given = given, .sums = NEW(g->scope, integrands, count), .count = count};
    for (int i = 0; i < count; i++) {
        const bool is_integral = given[i].reduction == VF_INTEGRAL;
        const node factor =
            is_integral ? c->weight : graph_number(g, given[i].reduction == VF_MINIMUM ? -1 : 1);
        const node a = graph_multiply(
            g, factor, at_fields(subject, quantity_parse(g, c->equation, &given[i])));
        integrands_add(g->scope, &set.sums[i], graph_call(g, OP_ABS, a));
        integrands_add(g->scope, &set.sums[i], a);
        if (given[i].side)
            select_side(&set.sums[i], subject.computed->space, given[i].side);
        integrands_compile(&set.sums[i], c, subject.computed->space,
                           is_integral ? subject.quadrature : INTEGRANDS_MAXIMA, repeated);
    }
    return set;
}

void quantities_read(const quantity_set *set, double time, vf_quantity_value *values) {
    for (int i = 0; i < set->count; i++) {
        const integrands *sums = &set->sums[i];
        integrands_run(sums, time);
        const double value = sums->results[sums->count - 1];
        values[i] =
            (vf_quantity_value){.time = time,
                                .value = set->given[i].reduction == VF_MINIMUM ? 0 - value : value,
                                .scale = sums->results[0]};
    }
}
