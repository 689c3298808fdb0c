#include "model/problem.h"
#include "base/input.h"
#include "base/path.h"

static vf_field field_of(const field_settings *f) {
    if (f->equation)
        return (vf_field){.name = f->name,
                          .exact = f->exact,
                          .initial = f->initial,
                          .unforced = f->unforced,
                          .equation = f->equation};
    text_list entries = {0};
    FOR_EACH (const text_list, row, f->tensor)
        EXTEND(entries, *row);
    return (vf_field){.name = f->name,
                      .exact = f->exact,
                      .initial = f->initial,
                      .diffusivity = entries.count > 0 ? NULL : f->diffusivity,
                      .source = f->source,
                      .capacity = f->capacity,
                      .storage = f->storage,
                      .tensor = entries.items,
                      .flux = f->flux.items,
                      .unforced = f->unforced};
}

vf_equation_spec problem_equation_spec(const settings *s, int dimension) {
    LIST_OF(vf_constant) constants = {0};
    FOR_EACH (const named_value, c, s->constants)
        *PUSH(constants) = (vf_constant){.name = c->name, .value = c->number};
    LIST_OF(vf_definition) definitions = {0};
    FOR_EACH (const named_value, d, s->definitions)
        *PUSH(definitions) = (vf_definition){.name = d->name, .formula = d->word};
    LIST_OF(vf_field) fields = {0};
    FOR_EACH (const field_settings, f, s->fields)
        *PUSH(fields) = field_of(f);
    return (vf_equation_spec){.dimension = dimension,
                              .fields = fields.items,
                              .field_count = fields.count,
                              .constants = constants.items,
                              .constant_count = constants.count,
                              .definitions = definitions.items,
                              .definition_count = definitions.count,
                              .coordinates = s->mesh.coordinates};
}

vf_equation *problem_create_equation(const settings *s, int dimension) {
    return problem_create_mistaken(s, NULL, dimension);
}

vf_equation *problem_create_mistaken(const settings *s, const settings *solved, int dimension) {
    vf_equation_spec spec = problem_equation_spec(s, dimension);
    vf_equation_spec mistaken;
    if (solved) {
        mistaken = problem_equation_spec(solved, dimension);
        spec.solved = &mistaken;
    }
    vf_equation *equation = NULL;
    vf_error error;
    if (vf_equation_create(&spec, &equation, &error) != VF_OK)
        fail_system("%s", error.message);
    return equation;
}

const char *problem_export(const settings *s, int dimension, vf_language language, place where) {
    vf_equation *equation = problem_create_equation(s, dimension);
    text_capture capture;
    vf_error error;
    const vf_status status =
        vf_equation_write(equation, language, text_capture_open(&capture), &error);
    vf_equation_destroy(equation);
    const char *code = text_capture_close(&capture);
    input_check(status, where, &error);
    return code;
}

vf_mesh_spec problem_mesh(const settings *s, const char *folder) {
    const mesh_settings *m = &s->mesh;
    vf_mesh_spec spec = {.shape = m->shape,
                         .n = m->n,
                         .file = m->file ? path_join(folder, m->file) : NULL,
                         .diagonal = m->diagonal,
                         .refine = m->refine,
                         .straight = !m->curved,
                         .scale = m->scale,
                         .rotate = m->rotate,
                         .cell = m->cell};
    for (int k = 0; k < COUNT(spec.shift) && k < m->shift.count; k++)
        spec.shift[k] = m->shift.items[k];
    for (int k = 0; k < COUNT(spec.n_along) && k < m->n_along.count; k++)
        spec.n_along[k] = m->n_along.items[k];
    for (int k = 0; k < COUNT(spec.scale_along) && k < m->scale_along.count; k++)
        spec.scale_along[k] = m->scale_along.items[k];
    FOR_EACH (const int, axis, m->periodic)
        spec.periodic[*axis] = true;
    return spec;
}

vf_method problem_method(const settings *s) {
    const method_settings *m = &s->method;
    return (vf_method){.degree = m->degree,
                       .scheme = m->scheme,
                       .nonlinear = m->nonlinear,
                       .old_forcing = m->old_forcing,
                       .nodal_diffusivity = m->nodal_diffusivity,
                       .ritz = m->initial == FROM_RITZ,
                       .l2_projection = m->initial == FROM_L2,
                       .tableau = m->tableau.a.count > 0 ? settings_scheme(s).tableau : NULL,
                       .lumped = m->lumped,
                       .quadrature = m->quadrature,
                       .tolerance = s->solver.tolerance,
                       .start = m->start,
                       .nodal_forcing = m->nodal_forcing};
}

static vf_boundary boundary_of(const field_settings *field, const side_settings *side) {
    vf_boundary boundary = {.field = field->name,
                            .side = side->name,
                            .condition = VF_DIRICHLET,
                            .data = settings_side_data(side)};
    if (side->neumann) {
        boundary.condition = VF_NEUMANN;
    } else if (!isnan(side->robin)) {
        boundary.condition = VF_ROBIN;
        boundary.value = side->robin;
    } else if (!isnan(side->dirichlet)) {
        boundary.condition = VF_DIRICHLET_VALUE;
        boundary.value = side->dirichlet;
    }
    return boundary;
}

error_definitions problem_errors(const settings *s) {
    const error_definitions parts = settings_error_parts(s);
    error_definitions all = {0};
    EXTEND(all, s->errors);
    EXTEND(all, parts);
    return all;
}

void problem_record_errors(const settings *s, const double *values, run_result *result) {
    const error_definitions all = problem_errors(s);
    for (int i = 0; i < all.count; i++)
        values_add_number(i < s->errors.count ? &result->errors : &result->parts, all.items[i].name,
                          values[i]);
}

vf_measure problem_own_measure(const error_definition *error) {
    vf_measure measure = error->measure;
    if (error->reference.count > 0) {
        measure.against = VF_ZERO;
        measure.relative = false;
    }
    return measure;
}

static vf_quantity quantity_of(const quantity_settings *q) {
    if (q->integral)
        return (vf_quantity){VF_INTEGRAL, q->integral, q->side};
    return (vf_quantity){q->min ? VF_MINIMUM : VF_MAXIMUM, q->min ? q->min : q->max, q->side};
}

vf_problem problem_of(const settings *s, const char *folder) {
    LIST_OF(vf_boundary) boundaries = {0};
    FOR_EACH (const field_settings, field, s->fields)
        FOR_EACH (const side_settings, side, field->boundary)
            *PUSH(boundaries) = boundary_of(field, side);
    LIST_OF(vf_measure) measures = {0};
    const error_definitions errors = problem_errors(s);
    FOR_EACH (const error_definition, error, errors)
        *PUSH(measures) = problem_own_measure(error);

    LIST_OF(vf_quantity) quantities = {0};
    FOR_EACH (const quantity_settings, q, s->quantities)
        *PUSH(quantities) = quantity_of(q);

    return (vf_problem){.mesh = problem_mesh(s, folder),
                        .boundaries = boundaries.items,
                        .boundary_count = boundaries.count,
                        .end = s->time.end,
                        .steps = settings_steps(s),
                        .method = problem_method(s),
                        .preconditioner = s->solver.preconditioner,
                        .measures = measures.items,
                        .measure_count = measures.count,
                        .steady = settings_is_steady(s),
                        .grading = s->time.grading,
                        .step_ratios = s->time.ratios.items,
                        .step_ratio_count = s->time.ratios.count,
                        .quantities = quantities.items,
                        .quantity_count = quantities.count};
}

vf_status problem_check(const settings *s, int dimension, vf_problem problem, vf_method *effective,
                        vf_error *error) {
    vf_equation *equation = problem_create_equation(s, dimension);
    problem.equation = equation;
    const vf_status status = settings_is_external(s) ? vf_problem_check_claims(&problem, error)
                                                     : vf_problem_check(&problem, effective, error);
    vf_equation_destroy(equation);
    return status;
}

void problem_record_magnitudes(const settings *s, const vf_statistics *statistics,
                               run_result *result) {
    result->magnitude = statistics->magnitude;
    for (int i = 0; i < s->fields.count && s->fields.count > 1; i++)
        values_add_number(&result->magnitudes, s->fields.items[i].name, statistics->magnitudes[i]);
}

double problem_cells_per_cube(vf_cell cell, int dimension) {
    return cell == VF_SIMPLEX ? tgamma(dimension + 1) : 1;
}

double problem_mesh_size(double cell_volume, vf_cell cell, int dimension) {
    return pow(problem_cells_per_cube(cell, dimension) * cell_volume, 1.0 / dimension);
}
