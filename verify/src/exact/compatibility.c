// Finds initial values that disagree with the boundary data, which costs order.
#include "exact/defects.h"

// Relative to the field or its flux. A gap below 1e-6 is below the errors that a study resolves.
// The middle of a straight facet misses a curved boundary by a distance of order h^2.
static double negligible_gap(const run *r) {
    const bool may_be_curved = r->settings.mesh.file || r->settings.mesh.shape == VF_DISK;
    return fmax(1e-6, may_be_curved ? 4 * pow(r->mesh->size / study_width(r->mesh), 2) : 0);
}

// The largest gap at t = 0 between the two sides of the condition, over their size.
static double relative_gap(const sampler *p, const side_settings *side, int index) {
    run changed = *p->run;
    const char *data = settings_side_data(side);
    settings_own_fields(&changed.settings)[p->field].initial =
        data ? data : text_format("%.17g", isnan(side->dirichlet) ? 0 : side->dirichlet);
    sampler given = sampler_create(&changed);
    given.field = p->field;
    const bool has_flux = side->neumann || !isnan(side->robin);
    double scale = has_flux ? sampler_natural_diffusion(p) * study_width(p->run->mesh)
                            : sampler_largest(p, VF_TERM_SOLUTION);
    double gap = 0;
    for (int i = 0; i < VF_SIDE_SAMPLES; i++) {
        const vf_side_sample *sample =
            &p->run->mesh->side_samples.items[index * VF_SIDE_SAMPLES + i];
        const sample_point at = {{sample->x[0], sample->x[1], sample->x[2], 0}};
        const double *terms = sampler_terms(p, at);
        double left = terms[VF_TERM_SOLUTION] * (has_flux ? fmax(0, side->robin) : 1);
        for (int axis = 0; has_flux && axis < 3; axis++) {
            left += terms[VF_TERM_FLUX_X + axis] * sample->normal[axis];
            scale = fmax(scale, fabs(terms[VF_TERM_FLUX_X + axis]));
        }
        const double right = sampler_terms(&given, at)[VF_TERM_SOLUTION];
        gap = fmax(gap, fabs(left - right));
        scale = fmax(scale, fabs(right));
    }
    sampler_destroy(&given);
    return gap / fmax(scale, gap);
}

const char *compatibility_find(const sampler *p) {
    const run *r = p->run;
    const field_settings *field = sampler_field(p);
    if (settings_is_steady(&r->settings) || !field->initial || field->facts.is_elliptic ||
        !field->facts.diffuses)
        return NULL;
    const side_settings zero = {.robin = MISSING, .dirichlet = 0};
    text sides = {0};
    for (int i = 0; i < r->mesh->sides.count; i++) {
        const int stated = INDEX_OF(field->boundary, r->mesh->sides.items[i]);
        if (relative_gap(p, stated < 0 ? &zero : &field->boundary.items[stated], i) >
            negligible_gap(r))
            text_put_item(&sides, ", ", "%s", r->mesh->sides.items[i]);
    }
    if (sides.length == 0)
        return NULL;
    return text_format(
        "the initial value of %s disagrees with the boundary data on %s, which can cost "
        "order; make them agree at t = 0, or grade the steps with time.grading",
        field->name, sides.bytes);
}
