// Measures the errors of the solution that an external solver has written.
#include "base/input.h"
#include "base/path.h"
#include "base/scattered_points.h"
#include "formats/solution/solution_file.h"
#include "model/problem.h"
#include "run/domain_coverage.h"
#include "run/job.h"
#include "run/rasterise.h"

// A run stores at most about this many nodal errors of a field, which is 27 along each axis in 3D.
enum { SAMPLED_NODES = 20000 };

typedef struct {
    const run *run;
    solution_request file;
    vf_equation *equation;
    run_result *result;
    const char *folder; // the case's
    number_list times;  // that the file holds
} measuring;

// Between the points of a cloud nothing is known, so the norms of values are taken over the points.
// Only a gradient needs the cells of a grid.
static vf_measure measure_for_cloud(const measuring *m, const solution *s,
                                    const error_definition *error) {
    vf_measure measure = problem_own_measure(error);
    const norm_row *norm = &norm_table[measure.norm];
    if (norm->derivatives > 0 && s->cell_count == 0)
        fail_input((place){.file = m->file.path},
                   "the error '%s' needs a gradient, and these points form no grid; write cells as "
                   "VTU, or ask for errors: {%s: {norm: nodal-rms}}",
                   error->name, error->name);
    if (measure.norm == VF_L2 || measure.norm == VF_LINF) {
        measure.norm = norm->sampling == NORM_BY_QUADRATURE ? VF_NODAL_RMS : VF_NODAL_MAX;
        measure.quadrature = 0;
    }
    return measure;
}

static void check_has_gradient(const measuring *m, const solution *s,
                               const error_definition *error) {
    const vf_measure *measure = &error->measure;
    FOR_EACH (const solution_field, field, s->fields)
        if (field->by_cell && norm_table[measure->norm].derivatives > 0 &&
            norm_includes(measure, field->name))
            fail_input((place){.file = m->file.path},
                       "the error '%s' needs a gradient, and %s is cell data; ask for norms of "
                       "values, as in errors: {l2: {}, centres: {norm: nodal-rms}}",
                       error->name, field->name);
}

// The measures of the case, followed by the largest nodal error.
static vf_measure *list_measures(const measuring *m, const solution *s) {
    const error_definitions errors = problem_errors(&m->run->settings);
    vf_measure *measures = ALLOCATE(vf_measure, errors.count + 1);
    for (int i = 0; i < errors.count; i++) {
        check_has_gradient(m, s, &errors.items[i]);
        measures[i] = s->is_cloud ? measure_for_cloud(m, s, &errors.items[i])
                                  : problem_own_measure(&errors.items[i]);
    }
    measures[errors.count] =
        (vf_measure){.norm = VF_NODAL_MAX,
                     .against = settings_is_manufactured(&m->run->settings) ? VF_EXACT : VF_ZERO};
    return measures;
}

static double volume_of_cloud(const run *r, const solution *s) {
    if (r->mesh)
        return r->mesh->volume;
    const solution_box box = solution_find_box(s->points);
    double volume = 1;
    for (int k = 0; k < s->dimension && k < 3; k++)
        volume *= box.upper[k] - box.lower[k];
    return volume;
}

// A cloud may hold the centres of the cells, their corners, or several points in each. So the
// case's mesh gives the size, as far as that is a whole multiple or fraction of the cloud's
// spacing.
static double size_of_cloud(const measuring *m, const solution *s,
                            const vf_statistics *statistics) {
    const double spacing = s->cell_count > 0
                               ? statistics->size
                               : m->result->width / pow(s->points.count, 1.0 / s->dimension);
    if (!m->run->mesh)
        return spacing;
    const double ratio = m->run->mesh->size / spacing;
    return ratio > 1 ? m->run->mesh->size / floor(ratio + 0.3)
                     : m->run->mesh->size * floor(1 / ratio + 0.3);
}

// A file rounds its values relative to their own size. Where the solution is fixed only up to a
// constant, that may be far larger than the exact solution's.
static double precision_of(const measuring *m, const solution *s) {
    double ratio = 1;
    FOR_EACH (const error_definition, error, m->run->settings.errors)
        FOR_EACH (const solution_field, field, s->fields)
            if (error->measure.up_to_constant && norm_includes(&error->measure, field->name) &&
                field->values.count > 0 && result_magnitude(m->result, &error->measure) > 0)
                ratio = fmax(ratio, fabs(field->values.items[0]) /
                                        result_magnitude(m->result, &error->measure));
    return ratio * s->precision;
}

static const char *name_cells(const solution *s) {
    static const char *const names[2][3] = {{"lines", "triangles", "tetrahedra"},
                                            {"lines", "quadrilaterals", "hexahedra"}};
    if (s->is_cloud)
        return "points";
    return s->owners.count > 0 ? "polytopes" : names[s->cell != VF_SIMPLEX][s->dimension - 1];
}

// The members of run_result.measured. `size` is the mesh size that orders are taken against.
static value_list describe(const solution *s, const char *file, double size) {
    value_list facts = {0};
    text arrays = {0};
    int by_cell = 0;
    FOR_EACH (const solution_field, field, s->fields) {
        text_put_item(&arrays, ", ", "%s", field->array);
        by_cell += field->by_cell;
    }
    values_add_word(&facts, "file", file);
    values_add_word(&facts, "arrays", text_of(&arrays));
    if (s->fields.items->is_guessed)
        values_add_word(&facts, "guessed_for", s->fields.items->name);
    const char *with_cells = by_cell == s->fields.count ? "cell" : "cell and point";
    values_add_word(&facts, "data", by_cell == 0 ? "point" : with_cells);
    values_add_number(&facts, "time", s->time);
    values_add_word(&facts, "cell", name_cells(s));
    values_add_number(&facts, "count", s->is_cloud ? s->points.count : solution_count_cells(s));
    if (!s->is_cloud)
        values_add_number(&facts, "degree", by_cell == s->fields.count ? 0 : s->degree);
    values_add_number(&facts, "h", size);
    return facts;
}

// The mean extent of the cells along each axis. It is empty if there are none.
static number_list cell_widths(const solution *s) {
    number_list widths = {0};
    for (int axis = 0; s->cell_count > 0 && axis < s->dimension && axis < 3; axis++) {
        const int nodes = s->cells.count / s->cell_count;
        double sum = 0;
        for (ptrdiff_t cell = 0; cell < s->cell_count; cell++) {
            double low = HUGE_VAL;
            double high = -HUGE_VAL;
            for (int a = 0; a < nodes; a++) {
                low = fmin(low, s->points.items[s->cells.items[cell * nodes + a]].x[axis]);
                high = fmax(high, s->points.items[s->cells.items[cell * nodes + a]].x[axis]);
            }
            sum += high - low;
        }
        *PUSH(widths) = sum / s->cell_count;
    }
    return widths;
}

static void add_figures(const measuring *m, const solution *s, const vf_statistics *statistics) {
    run_result *result = m->result;
    result->volume = (double)statistics->cells * pow(statistics->mean_size, s->dimension);
    if (s->is_cloud)
        result->volume = volume_of_cloud(m->run, s);
    else
        result->cells = solution_count_cells(s);
    result->width = pow(result->volume, 1.0 / s->dimension);
    result->size = s->is_cloud
                       ? size_of_cloud(m, s, statistics)
                       : problem_mesh_size(result->volume / result->cells, s->cell, s->dimension);
    result->cell_widths = cell_widths(s);
    result->measured = describe(s, m->run->settings.solver.solution.file, result->size);
    result->dofs = (double)statistics->dofs;
    problem_record_magnitudes(&m->run->settings, statistics, result);
    result->precision = precision_of(m, s);
}

static void check_domain(const measuring *m, const solution *s) {
    const char *mismatch = NULL;
    if (m->run->mesh)
        mismatch = coverage_find_mismatch(m->run, s, m->result->volume);
    else if (!(m->result->volume > 0))
        mismatch = "its points span no volume";
    if (mismatch)
        fail_input((place){.file = m->file.path}, "this is not a solution on the whole domain: %s",
                   mismatch);
}

// A node at which the exact solution has no value is left out.
static nodal_errors sample_errors(const measuring *m, const vf_function *f, int cells, int field) {
    const vf_values *computed = &f->fields[field];
    const double *places = computed->by_cell ? f->centroids : f->points;
    const int count = computed->by_cell ? cells : f->point_count - f->added;
    double *terms = ALLOCATE(double, (int64_t)m->run->settings.fields.count *VF_TERM_COUNT);
    nodal_errors sample = {0};
    for (int i = 0; i < count; i++) {
        if (!scattered_is_kept(i, count, SAMPLED_NODES))
            continue;
        const double *x = places + 3 * (ptrdiff_t)i;
        vf_error error;
        input_check(vf_equation_evaluate(m->equation, (const double[]){x[0], x[1], x[2], f->time},
                                         terms, &error),
                    NOWHERE, &error);
        const double exact = terms[field * VF_TERM_COUNT + VF_TERM_SOLUTION];
        if (!isfinite(exact))
            continue;
        for (int axis = 0; axis < 3; axis++)
            *PUSH(sample.places) = x[axis];
        *PUSH(sample.errors) = computed->values[i] - exact;
        sample.exact_norm = hypot(sample.exact_norm, exact);
        sample.magnitude = fmax(sample.magnitude, fabs(exact));
    }
    return sample;
}

// A grid through the centres of cells lacks a strip along the boundary, so an integral over it
// would converge at first order only.
static void check_fills_domain(const measuring *m, const solution *s,
                               const vf_statistics *statistics) {
    const double covered = (double)statistics->cells * pow(statistics->mean_size, s->dimension);
    if (s->is_cloud && !(fabs(covered / m->result->volume - 1) < 1e-4))
        fail_input((place){.file = m->file.path},
                   "quantities and errors against another run need cells, or a grid of points that "
                   "reaches the boundary; if these points are the centres of the cells, say so "
                   "with solution: {file: ..., data: cell}");
}

// The largest relative difference of a field from its initial value, over the nodes.
static double initial_error(const measuring *m, const solution *s, const vf_function *f) {
    double largest = 0;
    for (int i = 0; i < s->fields.count; i++) {
        const nodal_errors sample = sample_errors(m, f, solution_count_cells(s), i);
        if (sample.exact_norm > 0 && !m->run->settings.fields.items[i].facts.is_elliptic)
            largest = fmax(largest, vectors_norm(sample.errors) * sqrt(sample.errors.count) /
                                        sample.exact_norm);
    }
    return largest;
}

// Only one time is in memory at once.
static void measure_quantities(const measuring *m, const solution *last) {
    const settings *wanted = &m->run->settings;
    const vf_problem problem = problem_of(wanted, m->folder);
    vf_quantity_value *values = ALLOCATE(vf_quantity_value, problem.quantity_count);
    bool has_sides = false;
    FOR_EACH (const quantity_settings, q, wanted->quantities)
        has_sides |= q->side != NULL;
    const double end = isnan(last->time) ? wanted->time.end : last->time;
    number_list times = m->times;
    *PUSH(times) = end;
    statistics_sort(times.items, times.count);
    for (int i = 0; i < times.count && times.items[i] <= end; i++) {
        if (i > 0 && times.items[i] == times.items[i - 1])
            continue;
        const memory_scope scope = memory_open();
        solution_request earlier = m->file;
        earlier.time = times.items[i];
        earlier.times = NULL;
        const solution s = earlier.time == end ? *last : solution_file_read(&earlier);
        vf_function function = solution_function(&s, earlier.time);
        function.quantities = problem.quantities;
        function.quantity_count = problem.quantity_count;
        function.quantity_values = values;
        function.domain = has_sides ? &problem.mesh : NULL;
        const bool is_start = earlier.time == 0 && end > 0;
        function.centroids = is_start ? ALLOCATE(double, 3 * (int64_t)s.cell_count) : NULL;
        vf_error error;
        input_check(vf_function_measure(m->equation, &function, NULL, 0, NULL, NULL, &error),
                    (place){.file = m->file.path}, &error);
        const double misfit = is_start ? initial_error(m, &s, &function) : MISSING;
        memory_close(scope);
        if (is_start)
            values_add_number(&m->result->measured, "initial_error", misfit);
        for (int k = 0; k < problem.quantity_count; k++)
            result_add_quantity(m->result, k, wanted->quantities.items[k].name, values[k]);
    }
}

static void read_and_measure(void *argument) {
    measuring *m = argument;
    const settings *wanted = &m->run->settings;
    const solution s = solution_file_read(&m->file);
    m->equation = problem_create_equation(wanted, s.dimension);
    vf_function function = solution_function(&s, wanted->time.end);
    function.sampler = rasteriser_create(wanted, s.dimension, s.is_cloud ? s.points.count : 0,
                                         &m->result->pictures);
    if (m->run->keeps_nodal_errors && !s.is_cloud)
        function.centroids = ALLOCATE(double, 3 * (int64_t)s.cell_count);
    const error_definitions asked = problem_errors(wanted);
    const int count = asked.count;
    const vf_measure *measures = list_measures(m, &s);
    double *errors = ALLOCATE(double, count + 1);
    vf_statistics statistics;
    vf_error error;
    input_check(vf_function_measure(m->equation, &function, measures, count + 1, errors,
                                    &statistics, &error),
                (place){.file = m->file.path}, &error);
    add_figures(m, &s, &statistics);
    check_domain(m, &s);
    for (int i = 0; i < count; i++)
        if (s.is_cloud && asked.items[i].measure.norm == VF_L2)
            errors[i] *= result_norm_of_one(m->result, &asked.items[i].measure);
    problem_record_errors(wanted, errors, m->result);
    if (settings_is_manufactured(wanted))
        m->result->nodal_error = errors[count];
    if (m->run->keeps_solution || wanted->quantities.count > 0)
        check_fills_domain(m, &s, &statistics);
    if (m->run->keeps_solution)
        *PUSH(m->result->kept) = kept_solution_of(&function, s.dimension, s.fields.count);
    if (wanted->quantities.count > 0)
        measure_quantities(m, &s);
    for (int field = 0; m->run->keeps_nodal_errors && field < s.fields.count; field++)
        *PUSH(m->result->at_nodes) = sample_errors(m, &function, solution_count_cells(&s), field);
}

const char *job_measure_file(const job_request *request, struct timespec since,
                             run_result *result) {
    const run *r = request->run;
    const settings *s = &r->settings;
    measuring m = {.run = r,
                   .file = {.path = path_join(request->folder, s->solver.solution.file),
                            .reading = s->solver.solution,
                            .dimension = r->mesh ? r->mesh->dimension : 0,
                            .lower = r->mesh ? r->mesh->lower : NULL,
                            .time = settings_solution_changes(s) ? s->time.end : MISSING,
                            .since = since},
                   .result = result,
                   .folder = request->case_folder};
    m.file.times = &m.times;
    FOR_EACH (const field_settings, field, s->fields)
        *PUSH(m.file.fields) = field->name;
    const failure caught = fail_catch(read_and_measure, &m);
    vf_equation_destroy(m.equation);
    return caught.message;
}
