// Gathers nodal values, interpolates them to the points of a block of cells, and runs the formulas.
#include "fem/evaluator.h"

// Measured: gathering a row of nodal values takes about as long as this many additions of rows.
enum { GATHER_COST = 12 };

static input coordinate_input(const integrand_context *c, const region *r, int axis) {
    input in = {
        .element = r->curved ? r->mesh->shape : r->mesh->linear, .axis = axis, .variables = {axis}};
    for (int a = 0; a < 3; a++)
        in.variables[1 + a] = c->jacobian_variable + 3 * axis + a;
    return in;
}

static bool reads_an_operand(const integrand_context *c, node formula) {
    for (const function *f = c->functions; f < c->functions + c->function_count; f++)
        if (f->is_operand && graph_depends(c->machine.graph, formula, f->variable,
                                           f->variable + VARIABLES_PER_FUNCTION))
            return true;
    return false;
}

static input function_input(const function *f, bool is_product) {
    input in = {.element = f->space->element,
                .space = f->space,
                .values = f->values,
                .changes = f->is_operand || !is_product,
                .variables = {f->variable}};
    for (int a = 1; a <= 3; a++)
        in.variables[a] = f->variable + FUNCTION_REFERENCE + a;
    return in;
}

static void describe_inputs(integrand_context *c, evaluator *e, bool is_product,
                            variation *variables) {
    const int d = e->region.mesh->dimension;
    e->inputs = NEW(c->machine.graph->scope, input, d + c->function_count);
    for (int axis = 0; axis < d; axis++)
        e->inputs[e->input_count++] = coordinate_input(c, &e->region, axis);
    e->point_functions = NEW(c->machine.graph->scope, function, c->function_count);
    for (const function *f = c->functions; f < c->functions + c->function_count; f++) {
        if (f->space)
            e->inputs[e->input_count++] = function_input(f, is_product);
        else
            e->point_functions[e->point_function_count++] = *f;
        for (int a = 0; !f->space && a <= d; a++)
            variables[f->variable + a].extent = EXTENT_POINT;
    }
    for (const input *in = e->inputs; in < e->inputs + e->input_count; in++) {
        const bool constant_gradient =
            element_is_affine(in->element) || (!in->space && e->region.affine);
        for (int a = 0; a <= d; a++) {
            variables[in->variables[a]].extent =
                a > 0 && constant_gradient ? EXTENT_CELL : EXTENT_POINT;
            variables[in->variables[a]].changes = in->changes;
        }
    }
}

static void factorise(scope *memory, const evaluator *e, input *in, int per_axis) {
    in->tensor = tensor_create(memory, e->program->kernels, in->element, per_axis, TENSOR_VALUES);
    in->slots = NEW(memory, int, in->element->count);
    for (int a = 0; a < in->element->count; a++)
        in->slots[a] = tensor_entry(in->tensor, a, 0);
}

// Tabulates what the program reads, and drops the other inputs. Returns the cost of the fixed ones.
static double tabulate_inputs(scope *memory, evaluator *e, const variation *variables,
                              rule points) {
    const int described = e->input_count;
    double cost = 0;
    int most_nodes = 0;
    e->input_count = 0;
    for (int i = 0; i < described; i++) {
        input in = e->inputs[i];
        int rows = 0;
        for (int a = 0; a <= e->region.mesh->dimension; a++)
            if (program_variable(e->program, in.variables[a])) {
                in.rows[a] =
                    variables[in.variables[a]].extent == EXTENT_CELL ? 1 : e->program->rows;
                in.tables[a] = element_tabulate(memory, in.element, a, points.points, in.rows[a]);
                rows += in.rows[a];
            }
        if (rows == 0)
            continue;
        if (in.space && points.per_axis > 0 && in.element->degree > 1)
            factorise(memory, e, &in, points.per_axis);
        e->inputs[e->input_count++] = in;
        if (!in.changes)
            cost += in.element->count * (GATHER_COST + rows);
        most_nodes = integer_max(most_nodes, in.element->count);
    }
    e->nodal = NEW(memory, double, (int64_t)most_nodes *LANES);
    return cost;
}

evaluator *evaluator_create(integrand_context *c, region r, rule points, const node *roots,
                            int root_count, bool repeated) {
    scope *memory = c->machine.graph->scope;
    evaluator *e = NEW(memory, evaluator, 1);
    *e = (evaluator){.region = r,
                     .points = points.points,
                     .cells = NEW(memory, local_index, LANES),
                     .block_count = (r.count + LANES - 1) / LANES,
                     .factor_variable = c->factor_variable,
                     .clock_variable = c->clock_variable};
    node *pulled = NEW(memory, node, root_count);
    for (int i = 0; i < root_count; i++)
        pulled[i] = integrand_pull_back(c, roots[i], r.mesh->cell, r.facet);
    variation *variables = integrand_variations(c);
    describe_inputs(c, e, reads_an_operand(c, pulled[0]), variables);
    e->program =
        program_compile(&c->machine, variables, pulled, root_count, points.count, e->block_count);
    const double input_cost = tabulate_inputs(memory, e, variables, points);
    if (repeated)
        program_enable_cache(e->program, &c->machine, input_cost);
    return e;
}

void evaluator_begin(evaluator *e, const instant *now) {
    e->flops = 0;
    program_set(e->program, VARIABLE_TIME, now->time);
    for (int i = 0; i < INSTANT_FACTORS; i++)
        program_set(e->program, e->factor_variable + i, now->factors[i]);
    for (int i = 0; i < INSTANT_CLOCKS; i++)
        program_set(e->program, e->clock_variable + i, now->clocks[i]);
    program_begin(e->program);
}

static inline void gather(ptrdiff_t n, const evaluator *e, const input *in,
                          const local_index *cells) {
    const mesh *m = e->region.mesh;
    double *nodal = e->nodal;
    if (in->space) {
        typedef double pair __attribute__((vector_size(16), may_alias)); // halves the stores
        const local_index *dofs = in->space->cell_dofs;
        const double *values = in->values;
        for (ptrdiff_t lane = 0; lane < LANES; lane += 2) {
            const local_index *left = dofs + cells[lane] * n;
            const local_index *right = dofs + cells[lane + 1] * n;
            for (ptrdiff_t a = 0; a < n; a++)
                *(pair *)(void *)(nodal + (in->slots ? in->slots[a] : a) * LANES + lane) =
                    (pair){values[left[a]], values[right[a]]};
        }
    } else if (e->region.curved) {
        for (int lane = 0; lane < LANES; lane++)
            for (ptrdiff_t a = 0; a < n; a++)
                nodal[a * LANES + lane] = m->curved[cells[lane]][a].x[in->axis];
    } else {
        for (int lane = 0; lane < LANES; lane++)
            for (ptrdiff_t a = 0; a < n; a++)
                nodal[a * LANES + lane] = m->vertices[m->cells[cells[lane] * n + a]].x[in->axis];
    }
}

static void list_cells(const evaluator *e, int block) {
    const local_index last = e->region.count - 1;
    for (int lane = 0; lane < LANES; lane++)
        e->cells[lane] = integer_min(block * LANES + lane, last);
    for (int lane = 0; e->region.cells && lane < LANES; lane++)
        e->cells[lane] = e->region.cells[e->cells[lane]];
}

static void evaluate_at_points(const evaluator *e, const function *f) {
    double *rows[4];
    for (int a = 0; a < 4; a++)
        rows[a] = program_variable(e->program, f->variable + a);
    for (int lane = 0; (rows[0] || rows[1]) && lane < LANES; lane++)
        for (int q = 0; q < e->program->rows; q++) {
            double result[4];
            f->at_point(f->values, mesh_position(e->region.mesh, e->cells[lane], &e->points[q]),
                        result);
            for (int a = 0; a < 4; a++)
                if (rows[a])
                    rows[a][q * LANES + lane] = result[a];
        }
}

int evaluator_run(evaluator *e, int block) {
    program *p = e->program;
    list_cells(e, block);
    const bool needs_fixed_inputs = program_select_block(p, block);
    for (const input *in = e->inputs; in < e->inputs + e->input_count; in++) {
        if (!in->changes && !needs_fixed_inputs)
            continue;
        WITH_NODE_COUNT(in->element, gather, e, in, e->cells);
        for (int a = 0; a < 4; a++)
            if (in->tables[a] && in->tensor) {
                e->flops += 2 * LANES *
                            tensor_integrate(in->tensor, a, 0, e->nodal, NULL, false,
                                             program_variable(p, in->variables[a]));
            } else if (in->tables[a]) {
                p->kernels->product(in->rows[a], in->element->count, in->tables[a], e->nodal, NULL,
                                    false, program_variable(p, in->variables[a]));
                e->flops += 2 * LANES * in->rows[a] * in->element->count;
            }
    }
    for (int i = 0; i < e->point_function_count; i++)
        evaluate_at_points(e, &e->point_functions[i]);
    e->flops += program_run(p);
    return integer_min(e->region.count - block * LANES, LANES);
}
