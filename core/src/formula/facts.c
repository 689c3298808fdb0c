// Finds what the terms of a field depend on.
#include "formula/equation.h"

static dependence dependence_of(graph *g, const node *formulas, int count) {
    dependence d = {0};
    int length = 0;
    node *order = graph_walk(g, formulas, count, &length);
    for (int i = 0; i < length; i++) {
        const expression e = g->nodes[order[i]];
        d.piecewise |= operation_is_piecewise(g, e);
        d.angle |= e.op == OP_ATAN || e.op == OP_ATAN2;
        if (e.op != OP_VARIABLE)
            continue;
        const int of_fields = (int)e.value - graph_field_variable(0, 0);
        d.space |= e.value < VARIABLE_TIME;
        d.time |= e.value == VARIABLE_TIME;
        if (of_fields >= 0)
            *(of_fields % 4 == 0 ? &d.values : &d.gradients) |= equation_bit(of_fields / 4);
    }
    scope_free(order);
    return d;
}

void coefficients_list(const coefficients *c, node all[COEFFICIENT_COUNT]) {
    memcpy(all, (node[]){c->capacity, c->storage, c->source}, FIRST_OF_TENSOR * sizeof *all);
    memcpy(all + FIRST_OF_TENSOR, c->tensor, sizeof c->tensor);
    memcpy(all + FIRST_OF_FLUX, c->flux, sizeof c->flux);
}

static void find_levels(graph *g, const coefficients *split, field_facts *facts) {
    node all[COEFFICIENT_COUNT];
    coefficients_list(split, all);
    int length = 0;
    node *order = graph_walk(g, all, COEFFICIENT_COUNT, &length);
    for (const node *n = order; n < order + length; n++)
        if (g->nodes[*n].op == OP_OLD) {
            facts->extrapolates |= g->nodes[*n].b == NODE_ZERO;
            facts->old_depth = (int)fmax(facts->old_depth, g->nodes[g->nodes[*n].b].value);
        }
    scope_free(order);
}

void equation_find_facts(graph *g, field_formulas *f) {
    enum { COUNT = COEFFICIENT_COUNT + 2 };
    const coefficients *c = &f->given;
    node all[COUNT] = {[COEFFICIENT_COUNT] = f->solution, f->stated};
    coefficients_list(c, all);
    field_facts facts = {.uses = {.solution = dependence_of(g, &f->solution, 1),
                                  .capacity = dependence_of(g, &c->capacity, 1),
                                  .storage = dependence_of(g, &c->storage, 1),
                                  .tensor = dependence_of(g, all + FIRST_OF_TENSOR, 9),
                                  .flux = dependence_of(g, c->flux, 3),
                                  .source = dependence_of(g, &c->source, 1),
                                  .all = dependence_of(g, all, COUNT)},
                         .has_source = c->source != NODE_ZERO,
                         .has_old = f->facts.has_old};
    facts.is_elliptic = c->capacity == NODE_ZERO && facts.uses.storage.values == 0;
    for (int i = FIRST_OF_TENSOR; i < COEFFICIENT_COUNT; i++)
        *(i < FIRST_OF_FLUX ? &facts.diffuses : &facts.has_flux) |= all[i] != NODE_ZERO;
    find_levels(g, &f->split, &facts);
    f->facts = facts;
}

field_facts equation_facts(const vf_equation *equation, int field) {
    return equation->fields[field].facts;
}
