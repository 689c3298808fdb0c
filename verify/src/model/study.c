#include "model/study.h"

const run *study_first_run(const study *s) {
    return s->readings.items->runs.items;
}

const run *study_find_run(const reading *r, value_list wanted) {
    FOR_EACH (const run, candidate, r->runs)
        if (values_match(candidate->sweep, wanted))
            return candidate;
    return NULL;
}

bool study_has_left_out(const study *s, value_list wanted) {
    FOR_EACH (const value_list, point, s->left_out)
        if (values_match(*point, wanted))
            return true;
    return false;
}

double study_error(const run *r, const char *name) {
    if (!r || !r->result)
        return MISSING;
    return values_number(
        values_find(r->result->errors, name) ? r->result->errors : r->result->parts, name);
}

const run *study_reference(const run *r, const error_definition *error) {
    for (int i = 0; r->references && error->reference.count > 0 && i < r->settings.errors.count;
         i++)
        if (text_equal(values_identity(r->settings.errors.items[i].reference),
                       values_identity(error->reference)))
            return r->references[i];
    return NULL;
}

const char *study_run_name(const char *reading_name, value_list sweep) {
    const char *values = sweep.count > 0 ? values_show(sweep) : "the one run";
    if (text_equal(reading_name, MAIN_READING))
        return values;
    return text_format("%s (%s)", values, reading_name);
}

// The case of an external solver may have no mesh. The size is then the one that the run reported.
static double size_of(const run *r) {
    if (r->mesh)
        return r->mesh->size;
    return r->result ? r->result->size : MISSING;
}

// The widths of the cells along each axis: those in the solver's file, or else those of a list
// mesh.n. It is empty if the case gives just one number.
static number_list widths_of(const run *r) {
    if (r->result && r->result->cell_widths.count > 0)
        return r->result->cell_widths;
    const mesh_settings *mesh = &r->settings.mesh;
    number_list widths = {0};
    for (int axis = 0; axis < mesh->n_along.count; axis++) {
        const double length =
            mesh->scale_along.count > 0 ? mesh->scale_along.items[axis] : mesh->scale;
        *PUSH(widths) = ldexp(length / mesh->n_along.items[axis], -mesh->refine);
    }
    return widths;
}

// The geometric mean of the cell widths along the axes on which two meshes differ. It is `size` if
// they differ on all axes, or on none.
static double partial_size(const run *r, const run *other, double size) {
    const number_list own = widths_of(r);
    const number_list others = widths_of(other);
    double product = 1;
    int refined = 0;
    for (int axis = 0; axis < own.count && axis < others.count; axis++)
        if (fabs(own.items[axis] / others.items[axis] - 1) > 1e-4) { // more than a file's rounding
            product *= own.items[axis];
            refined++;
        }
    return refined > 0 && refined < own.count ? pow(product, 1.0 / refined) : size;
}

double study_mesh_size(const run *r, const run *other) {
    return partial_size(r, other, r->result->size);
}

// Papers take their rates against 1/M, if a sweep variable M is roughly inverse to the size.
double study_nominal_size(const run *r, const run *other) {
    const bool by_mesh = fabs(size_of(r) - size_of(other)) > 0;
    const double own = by_mesh ? partial_size(r, other, size_of(r)) : r->settings.time.step;
    const double others =
        by_mesh ? partial_size(other, r, size_of(other)) : other->settings.time.step;
    FOR_EACH (const named_value, variable, r->sweep) {
        const double value = values_number(r->sweep, variable->name);
        const double ratio = value / values_number(other->sweep, variable->name);
        if (fabs(log(own / others) / log(ratio) + 1) < 0.1)
            return 1 / value;
    }
    return own;
}

double study_width(const mesh_summary *mesh) {
    return pow(mesh->volume, 1.0 / mesh->dimension);
}
