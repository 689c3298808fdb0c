// vf_function_measure: puts another program's solution on a mesh and a space, for the norms.
#include "element/quadrature.h"
#include "fem/interpolate.h"
#include "measure/norms.h"
#include "measure/quantities.h"
#include "output/picture.h"
#include "solver/validate.h"

#include <private/norms.h>
#include <verifem/function.h>

typedef struct {
    const vf_equation *equation;
    const vf_function *given;
    norms_subject subject;
    double *errors;
    vf_statistics statistics;
} request;

static bool takes_values_by_cell(const request *r, const vf_measure *m) {
    for (int i = 0; i < r->equation->field_count; i++)
        if (r->given->fields[i].by_cell && norm_includes(m, r->equation->fields[i].name))
            return true;
    return false;
}

static void check_function(scope *s, const vf_function *f) {
    if (f->degree < 1 || f->degree > VF_FUNCTION_DEGREE_LIMIT)
        scope_fail(s, VF_BAD_INPUT, "the degree must be 1 to %d", VF_FUNCTION_DEGREE_LIMIT);
    if (f->added < 0 || f->point_count <= f->added || f->cell_count < 0)
        scope_fail(s, VF_BAD_INPUT, "the function has no points");
}

static void check_request(scope *s, const request *r) {
    const vf_function *f = r->given;
    check_function(s, f);
    if (f->reference)
        check_function(s, f->reference);
    if (f->reference ? f->reference->cell_count == 0 : f->quantity_count > 0 && f->cell_count == 0)
        scope_fail(s, VF_BAD_INPUT,
                   "a reference or a quantity needs cells, and there are only points");
    graph *g = f->quantity_count > 0 ? equation_graph(s, r->equation) : NULL;
    for (const vf_quantity *q = f->quantities; q < f->quantities + f->quantity_count; q++)
        for (int i = 0; i < r->equation->field_count; i++)
            if (f->fields[i].by_cell &&
                graph_depends(g, quantity_parse(g, r->equation, q), graph_field_variable(i, 1),
                              graph_field_variable(i + 1, 0)))
                scope_fail(
                    s, VF_BAD_INPUT,
                    "%.60s needs a gradient, and values that are constant in each cell have none",
                    q->formula);
    for (int i = 0; i < r->subject.measure_count; i++) {
        const vf_measure *m = &r->subject.measures[i];
        check_measure(s, &(vf_problem){.equation = r->equation}, m, f->reference != NULL);
        if (m->quadrature >= VF_RULE_VERTICES && f->cell != VF_SIMPLEX &&
            r->equation->dimension > 1)
            scope_fail(s, VF_BAD_INPUT, "the named quadrature rules are for simplices");
        const norm_row *kind = &norm_table[m->norm];
        if (m->over_time != VF_FINAL || m->of_time_discrete || m->against == VF_TIME_DISCRETE)
            scope_fail(s, VF_BAD_INPUT, "a given function has one time, and no steps");
        const bool by_cell = takes_values_by_cell(r, m);
        if (f->cell_count == 0 && (kind->sampling != NORM_AT_NODES || by_cell))
            scope_fail(s, VF_BAD_INPUT, "without cells there are only nodal norms of point values");
        if (kind->derivatives && by_cell)
            scope_fail(s, VF_BAD_INPUT, "values that are constant in each cell have no gradient");
    }
}

static local_index *list_cell_dofs(scope *s, const vf_function *f, const element *e) {
    const int *numbers = element_lexicographic_nodes(s, e);
    local_index *dofs = NEW(s, local_index, (int64_t)f->cell_count * e->count);
    for (int64_t i = 0; i < (int64_t)f->cell_count * e->count; i++) {
        if (f->cells[i] < 0 || f->cells[i] >= f->point_count)
            scope_fail(s, VF_BAD_INPUT, "a cell has the point %d, which does not exist",
                       f->cells[i]);
        dofs[i - i % e->count + numbers[i % e->count]] = f->cells[i];
    }
    return dofs;
}

static mesh *create_mesh(scope *s, const space *v, local_index cell_count) {
    const element *e = v->element;
    mesh *m = mesh_create(s, e->cell);
    m->vertex_count = v->count;
    m->vertices = v->positions;
    m->cell_count = cell_count;
    m->cells = NEW(s, local_index, (int64_t)cell_count * e->cell->corner_count);
    for (local_index cell = 0; cell < cell_count; cell++)
        memcpy(mesh_corners(m, cell), space_cell(v, cell),
               (size_t)e->cell->corner_count * sizeof *m->cells);
    if (e->degree == 1)
        return m;
    m->shape = e;
    m->curved = NEW(s, position *, cell_count);
    position *nodes = NEW(s, position, (int64_t)cell_count * e->count);
    for (local_index cell = 0; cell < cell_count; cell++) {
        m->curved[cell] = nodes;
        for (int a = 0; a < e->count; a++)
            *nodes++ = v->positions[space_cell(v, cell)[a]];
    }
    return m;
}

// A facet belongs to the sides of the domain's facet on which its middle lies.
static void find_sides(scope *s, mesh *m, const mesh *domain) {
    locator *cells = locator_create(s, domain);
    m->side_count = domain->side_count;
    m->sides = domain->sides;
    for (int facet = 0; facet < m->cell->facet_count; facet++) {
        const point *middle = rule_on_facet(s, m->cell, 1, facet).points;
        for (local_index cell = 0; cell < m->cell_count; cell++) {
            const location at = locator_find(cells, mesh_position(m, cell, middle));
            for (const boundary_facet *f = domain->facets; f < domain->facets + domain->facet_count;
                 f++)
                if (f->cell == at.cell && at.at.lambda[f->facet] < 0.05)
                    mesh_add_facet(s, m,
                                   (boundary_facet){.cell = cell, .facet = facet, .side = f->side});
        }
    }
    if (m->facet_count != domain->facet_count)
        scope_fail(s, VF_BAD_INPUT,
                   "to find a side, the cells must be those of the mesh that names it; that has %d "
                   "facets on its boundary, and these have %d",
                   domain->facet_count, m->facet_count);
}

static const space *space_of_points(communicator *comm, const vf_function *f, int dimension) {
    scope *s = comm->scope;
    space *v = NEW(s, space, 1);
    const element *e = element_create(s, cell_find(dimension, f->cell != VF_SIMPLEX), f->degree);
    *v = (space){.communicator = comm,
                 .element = e,
                 .count = f->point_count,
                 .owned = f->point_count - f->added,
                 .cell_dofs = list_cell_dofs(s, f, e),
                 .positions = NEW(s, position, f->point_count)};
    for (ptrdiff_t i = 0; i < f->point_count; i++)
        memcpy(v->positions[i].x, f->points + 3 * i, (size_t)dimension * sizeof *f->points);
    mesh *m = create_mesh(s, v, f->cell_count);
    if (f->domain)
        find_sides(s, m, mesh_generate(s, f->domain, f->degree));
    v->mesh = m;
    return v;
}

// A constant is a linear function whose corners all have the cell's one unknown.
static const space *space_of_cells(communicator *comm, const mesh *m, const int *owners) {
    const int64_t corners = m->cell->corner_count;
    const local_index count =
        owners && m->cell_count > 0 ? owners[m->cell_count - 1] + 1 : m->cell_count;
    space *v = NEW(comm->scope, space, 1);
    *v = (space){.communicator = comm,
                 .mesh = m,
                 .element = m->linear,
                 .count = count,
                 .owned = count,
                 .cell_dofs = NEW(comm->scope, local_index, m->cell_count * corners),
                 .positions = NEW(comm->scope, position, count)};
    for (int64_t i = 0; i < m->cell_count * corners; i++)
        v->cell_dofs[i] = owners ? owners[i / corners] : (local_index)(i / corners);
    const rule r = rule_create(comm->scope, m->cell, m->affine && !m->curved ? 1 : 3);
    double *volumes = NEW(comm->scope, double, count);
    for (local_index cell = 0; cell < m->cell_count; cell++)
        for (int q = 0; q < r.count; q++) {
            const local_index owner = *space_cell(v, cell);
            const double weight = r.weights[q] * fabs(mesh_jacobian(m, cell, &r.points[q]));
            const position at = mesh_position(m, cell, &r.points[q]);
            volumes[owner] += weight;
            for (int k = 0; k < 3; k++)
                v->positions[owner].x[k] += weight * at.x[k];
        }
    for (local_index i = 0; i < count; i++)
        for (int k = 0; k < 3; k++)
            v->positions[i].x[k] /= volumes[i];
    return v;
}

static const located_field *locate_fields(communicator *comm, const vf_equation *e,
                                          const vf_function *f) {
    const space *at_points = space_of_points(comm, f, e->dimension);
    locator *cells = locator_create(comm->scope, at_points->mesh);
    located_field *fields = NEW(comm->scope, located_field, e->field_count);
    for (int i = 0; i < e->field_count; i++)
        fields[i] = (located_field){.space = f->fields[i].by_cell
                                                 ? space_of_cells(comm, at_points->mesh, f->owners)
                                                 : at_points,
                                    .values = f->fields[i].values,
                                    .locator = cells};
    return fields;
}

static void interpolate_reference(const request *r, const space *v, int field,
                                  double *interpolant) {
    for (local_index i = 0; i < v->count; i++) {
        double result[4];
        point_values_evaluate(&r->subject.reference[field], v->positions[i], result);
        interpolant[i] = r->given->reference->fields[field].by_cell
                             ? point_values_mean(&r->subject.reference[field], v->positions[i])
                             : result[0];
        if (isnan(interpolant[i]))
            scope_fail(v->communicator->scope, VF_BAD_INPUT,
                       "the point %s lies outside the other mesh",
                       mesh_describe_position(v->communicator->scope, v->mesh, v->positions[i]));
    }
}

// The values are copied, since the integrand context tells functions apart by their addresses.
static discrete_field create_field(request *r, const space *v, int field) {
    scope *s = v->communicator->scope;
    const field_formulas *f = &r->equation->fields[field];
    double *values = NEW(s, double, v->count);
    memcpy(values, r->given->fields[field].values, (size_t)v->count * sizeof *values);
    double *interpolant = NEW(s, double, v->count);
    if (r->given->reference)
        interpolate_reference(r, v, field, interpolant);
    else
        interpolator_run(
            interpolator_create(r->subject.integrand_context, v, &f->terms[VF_TERM_SOLUTION], 1),
            r->given->time, interpolant);
    double *magnitude = &r->statistics.magnitudes[field];
    for (local_index i = 0; i < v->count; i++) {
        if (!isfinite(interpolant[i]) || !isfinite(values[i]))
            scope_fail(s, VF_SOLVE_FAILED, "the %s solution of %s is not finite at %s",
                       isfinite(values[i]) ? "exact" : "given", f->name,
                       mesh_describe_position(s, v->mesh, v->positions[i]));
        *magnitude = fmax(*magnitude, fabs(f->has_exact ? interpolant[i] : values[i]));
    }
    r->statistics.magnitude = fmax(r->statistics.magnitude, *magnitude);
    r->statistics.dofs += v->owned;
    return (discrete_field){.space = v, .values = values, .interpolant = interpolant};
}

static const discrete_field *create_fields(communicator *comm, request *r) {
    const vf_function *f = r->given;
    const space *at_points = space_of_points(comm, f, r->equation->dimension);
    bool needs_centroids = f->centroids != NULL;
    for (int i = 0; i < r->equation->field_count; i++)
        needs_centroids |= f->fields[i].by_cell;
    const space *in_cells =
        needs_centroids ? space_of_cells(comm, at_points->mesh, f->owners) : at_points;
    if (f->centroids)
        memcpy(f->centroids, in_cells->positions, (size_t)in_cells->count * sizeof(position));
    discrete_field *fields = NEW(comm->scope, discrete_field, r->equation->field_count);
    for (int i = 0; i < r->equation->field_count; i++)
        fields[i] = create_field(r, f->fields[i].by_cell ? in_cells : at_points, i);
    if (f->cell_count > 0)
        norms_describe_mesh(comm, at_points->mesh, &r->statistics);
    return fields;
}

static void measure(scope *s, void *argument) {
    request *r = argument;
    const int count = r->subject.measure_count;
    check_request(s, r);
    communicator alone = communicator_of_one(s);
    r->subject.integrand_context = integrand_create(s, r->equation, kernels_select(NULL), 0);
    if (r->given->reference)
        r->subject.reference = locate_fields(&alone, r->equation, r->given->reference);
    r->subject.computed = create_fields(&alone, r);
    bool *chosen = NEW(s, bool, count);
    for (int i = 0; i < count; i++)
        chosen[i] = true;
    const norm_set *m = norms_create(r->subject, chosen, false);
    double *norms = NEW(s, double, 2 * (int64_t)count);
    norms_read(m, r->given->time, norms);
    for (int i = 0; i < 2 * count; i++)
        if (!isfinite(norms[i]))
            scope_fail(s, VF_SOLVE_FAILED,
                       "a norm is not finite: the values are huge, a cell is flat, or the exact "
                       "solution or its gradient has no value at a sample point");
    norms_check_relative(m, norms);
    norms_make_relative(m, norms, r->errors);
    const quantity_set quantities =
        quantities_create(r->subject, r->given->quantities, r->given->quantity_count, false);
    quantities_read(&quantities, r->given->time, r->given->quantity_values);
    picture_of_fields(r->given->sampler, r->equation, r->subject.computed, r->given->cell_count,
                      r->given->time);
}

vf_status vf_function_measure(const vf_equation *equation, const vf_function *computed,
                              const vf_measure *measures, int measure_count, double *errors,
                              vf_statistics *statistics, vf_error *error) {
    request r = {.equation = equation,
                 .given = computed,
                 .subject = {.quadrature = 2 * computed->degree + 4,
                             .measures = measures,
                             .measure_count = measure_count},
                 .errors = errors};
    const vf_status status = scope_run(measure, &r, error);
    for (int i = 0; status != VF_OK && i < measure_count; i++)
        errors[i] = (double)NAN;
    if (statistics)
        *statistics = r.statistics;
    return status;
}
