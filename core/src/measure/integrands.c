#include "measure/integrands.h"

int integrands_add(scope *memory, integrands *p, node formula) {
    for (int i = 0; i < p->count; i++)
        if (p->formulas[i] == formula)
            return i;
    RESERVE(memory, p->formulas, p->count + 2);
    p->formulas[p->count] = formula;
    return p->count++;
}

// The maxima are sampled between the nodes too, where an error is largest.
static rule rule_of(const space *v, int degree, int facet) {
    scope *memory = v->communicator->scope;
    if (facet >= 0)
        return rule_on_facet(memory, v->mesh->cell, degree, facet);
    if (degree != INTEGRANDS_MAXIMA)
        return rule_create(memory, v->mesh->cell, degree);
    const element *samples = element_create(memory, v->mesh->cell, 2 * v->element->degree + 2);
    return (rule){.count = samples->count, .points = samples->nodes};
}

// The last root is the measure of a cell that has one Jacobian. Any other joins the integrands.
void integrands_compile(integrands *p, integrand_context *c, const space *v, int degree,
                        bool repeated) {
    graph *g = c->machine.graph;
    region regions[REGION_LIMIT];
    p->space = v;
    p->rule = rule_of(v, degree, p->facets ? 0 : -1);
    p->evaluator_count =
        p->facets ? region_list_facets(g->scope, v->mesh, p->facets, p->facet_count, regions)
                  : region_list_cells(v->communicator, v->mesh, true, regions);
    node *roots = NEW(g->scope, node, p->count + 1);
    for (int k = 0; k < p->evaluator_count; k++) {
        node per_cell = NODE_ONE;
        node per_point = NODE_ONE;
        if (p->rule.weights && regions[k].affine)
            per_cell = integrand_measure(c, v->mesh->cell, regions[k].facet);
        else if (p->rule.weights)
            per_point = integrand_measure(c, v->mesh->cell, regions[k].facet);
        for (int i = 0; i < p->count; i++)
            roots[i] = graph_multiply(g, p->formulas[i], per_point);
        roots[p->count] = per_cell;
        p->evaluators[k] = evaluator_create(c, regions[k], rule_of(v, degree, regions[k].facet),
                                            roots, p->count + 1, repeated);
    }
    p->row = NEW(g->scope, double, LANES);
    p->results = NEW(g->scope, double, p->count);
    p->lanes = NEW(g->scope, double, (int64_t)p->count *LANES);
}

static void integrate_block(const integrands *p, const program *code, int lanes) {
    const reference_cell *cell = p->space->mesh->cell;
    const double reference_volume =
        1.0 / cell_find(cell->dimension - (p->facets != NULL), cell->is_box)->per_cube;
    const double *volumes = program_result(code, p->count).data;
    if (lanes < LANES) {
        memset(p->row, 0, LANES * sizeof *p->row);
        volumes = memcpy(p->row, volumes, (size_t)lanes * sizeof *volumes);
    }
    for (int i = 0; i < p->count; i++) {
        const rows_view f = program_result(code, i);
        double *sums = p->lanes + (ptrdiff_t)i * LANES;
        if (f.stride)
            code->kernels->product(1, p->rule.count, p->rule.weights, f.data, volumes, true, sums);
        else
            code->kernels->product(1, 1, &reference_volume, f.data, volumes, true, sums);
    }
}

static void maximise_block(const integrands *p, const program *code) {
    for (int i = 0; i < p->count; i++) {
        const rows_view f = program_result(code, i);
        const int rows = f.stride ? p->rule.count : 1;
        double *largest = p->lanes + (ptrdiff_t)i * LANES;
        for (int q = 0; q < rows; q++)
            for (int lane = 0; lane < LANES; lane++) {
                // NaN becomes infinity, which no comparison or reduction can lose.
                const double value =
                    !isnan(f.data[q * LANES + lane]) ? f.data[q * LANES + lane] : HUGE_VAL;
                largest[lane] = value > largest[lane] ? value : largest[lane];
            }
    }
}

void integrands_run(const integrands *p, double time) {
    const instant now = {.time = time};
    const bool integrals = p->rule.weights != NULL;
    for (int i = 0; i < p->count * LANES; i++)
        p->lanes[i] = integrals ? 0 : -HUGE_VAL;
    for (int r = 0; r < p->evaluator_count; r++) {
        evaluator_begin(p->evaluators[r], &now);
        for (int block = 0; block < p->evaluators[r]->block_count; block++) {
            const int lanes = evaluator_run(p->evaluators[r], block);
            if (integrals)
                integrate_block(p, p->evaluators[r]->program, lanes);
            else
                maximise_block(p, p->evaluators[r]->program);
        }
    }
    for (int i = 0; i < p->count; i++) {
        const double *lanes = p->lanes + (ptrdiff_t)i * LANES;
        p->results[i] = integrals ? 0 : -HUGE_VAL;
        for (int lane = 0; lane < LANES; lane++)
            if (integrals)
                p->results[i] += lanes[lane];
            else
                p->results[i] = fmax(p->results[i], lanes[lane]);
    }
    communicator_reduce(p->space->communicator, integrals ? MPI_SUM : MPI_MAX, p->results,
                        p->count);
}
