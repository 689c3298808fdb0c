#include "solver/assembly_pass.h"

static rule rule_for(const discretisation *d, int domain, int facet) {
    scope *memory = d->space->communicator->scope;
    const reference_cell *cell = d->space->mesh->cell;
    if (facet >= 0)
        return rule_on_facet(memory, cell, d->method.quadrature, facet);
    if (domain == DOMAIN_VERTICES)
        return rule_at_corners(memory, cell);
    return rule_create(memory, cell, d->method.quadrature);
}

static int list_regions(const discretisation *d, int domain, region regions[REGION_LIMIT]) {
    communicator *comm = d->space->communicator;
    if (domain < DOMAIN_FIRST_PART)
        return region_list_cells(comm, d->space->mesh, false, regions);
    const boundary_part *part = &d->boundary->parts[domain - DOMAIN_FIRST_PART];
    return region_list_facets(comm->scope, d->space->mesh, part->facets, part->facet_count,
                              regions);
}

assembly_pass pass_create(const discretisation *d, const pattern *p, const term *terms, int count,
                          bool repeated) {
    scope *memory = d->space->communicator->scope;
    assembly_pass pass = {0};
    term *chosen = NEW(memory, term, count);
    for (int domain = 0; domain < DOMAIN_FIRST_PART + d->boundary->part_count; domain++) {
        int chosen_count = 0;
        for (int i = 0; i < count; i++)
            if (terms[i].domain == domain)
                chosen[chosen_count++] = terms[i];
        region regions[REGION_LIMIT];
        const int region_count = chosen_count > 0 ? list_regions(d, domain, regions) : 0;
        pass.list =
            scope_reserve(memory, pass.list, pass.count + region_count, sizeof(assembler *));
        for (int r = 0; r < region_count; r++)
            pass.list[pass.count++] = assembler_create(
                d->integrand_context, d->space, p, regions[r],
                rule_for(d, domain, regions[r].facet), chosen, chosen_count, repeated);
    }
    scope_free(chosen);
    return pass;
}

bool pass_is_uniform(const discretisation *d, const weak_form *form) {
    const integrand_context *c = d->integrand_context;
    graph *g = c->machine.graph;
    bool uniform = d->space->mesh->affine && c->weight == NODE_ONE;
    for (const term *t = form->terms; t < form->terms + form->count; t++)
        if (t->column != TERM_LOAD)
            uniform &= !graph_depends(g, t->coefficient, 0, VARIABLE_TIME) &&
                       !graph_depends(g, t->coefficient, c->clock_variable + INSTANT_CLOCKS,
                                      g->variable_count);
    return uniform;
}

// A term of the matrix becomes a load, with the vector in place of its trial function.
assembly_pass pass_of_product(const discretisation *d, const weak_form *form, const double *vector,
                              double *product) {
    integrand_context *c = d->integrand_context;
    graph *g = c->machine.graph;
    term *loads = NEW(g->scope, term, 3 * (int64_t)form->count);
    int count = 0;
    for (const term *t = form->terms; t < form->terms + form->count; t++) {
        const bool is_gradient = t->test == TERM_GRADIENT;
        for (int a = 1; t->column != TERM_LOAD && a <= (is_gradient ? c->equation->dimension : 1);
             a++) {
            const node trial = integrand_operand(c, d->space, vector, is_gradient ? a : t->trial);
            loads[count++] = (term){.domain = t->domain,
                                    .test = is_gradient ? a : t->test,
                                    .column = TERM_LOAD,
                                    .coefficient = graph_multiply(g, t->coefficient, trial),
                                    .target = product};
        }
    }
    discretisation exact = *d; // a smaller rule may give the same integrals
    if (pass_is_uniform(d, form) && !d->space->mesh->curved)
        exact.method.quadrature = integer_min(d->method.quadrature, 2 * d->space->element->degree);
    return pass_create(&exact, NULL, loads, count, true);
}

const char *pass_run(const discretisation *d, const assembly_pass *pass, const instant *now) {
    const char *failure = NULL;
    for (int i = 0; !failure && i < pass->count; i++)
        failure = assembler_run(pass->list[i], now, &d->statistics->assembly_flops);
    return failure;
}
