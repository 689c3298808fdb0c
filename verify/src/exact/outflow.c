// Finds a boundary with a prescribed total flux, at which the flow leaves.
#include "exact/defects.h"

// Up to this amplification, the orders still show on ordinary meshes.
static const double harmless = 150;

// The largest Peclet number of the domain at which a side amplifies errors, or 0.
static double harmful_peclet(const sampler *p, const sampler *raised, double rise,
                             const side_settings *side) {
    const mesh_summary *mesh = p->run->mesh;
    const int index = text_list_find(mesh->sides, side->name);
    double largest = 0;
    for (int i = 0; i < VF_SIDE_SAMPLES; i++) {
        const vf_side_sample *sample = &mesh->side_samples.items[index * VF_SIDE_SAMPLES + i];
        const sample_point at = {
            {sample->x[0], sample->x[1], sample->x[2], p->times[SAMPLER_TIMES - 1]}};
        const double *terms = sampler_terms(p, at);
        const double *after = sampler_terms(raised, at);
        double speed = 0; // outward: the derivative of F . n by the field
        for (int axis = 0; axis < 3; axis++)
            speed += (terms[VF_TERM_FLUX_X + axis] - after[VF_TERM_FLUX_X + axis]) / rise *
                     sample->normal[axis];
        speed -= side->neumann ? 0 : side->robin;
        const double peclet = speed * study_width(mesh) / terms[VF_TERM_DIFFUSIVITY];
        // In a short time, only a thin layer can pile up.
        const double piled_up = speed * speed * p->run->settings.time.end /
                                terms[VF_TERM_DIFFUSIVITY] / terms[VF_TERM_CAPACITY];
        if (isfinite(peclet) && exp(peclet) > harmless &&
            (!settings_solution_changes(&p->run->settings) || piled_up > harmless))
            largest = fmax(largest, peclet);
    }
    return largest;
}

const char *outflow_find(const sampler *p) {
    const field_settings *field = sampler_field(p);
    const double rise = 1e-6 * sampler_largest(p, VF_TERM_SOLUTION);
    if (!field->facts.uses.flux.values || !settings_has_flux_data(field) ||
        !(rise > 0 && isfinite(rise)))
        return NULL;
    run changed = *p->run;
    settings_own_fields(&changed.settings)[p->field].exact =
        text_format("%s + %.17g", field->exact, rise);
    sampler raised = sampler_create(&changed);
    raised.field = p->field;
    const char *sentence = NULL;
    FOR_EACH (const side_settings, side, field->boundary) {
        const double peclet = harmful_peclet(p, &raised, rise, side);
        if (peclet > 0)
            sentence = text_format("the total flux of %s is prescribed on %s, where the flow "
                                   "leaves at a Peclet number of %.3g, which amplifies the error "
                                   "of any solver; make %s dirichlet, or write the transport as a "
                                   "source",
                                   field->name, side->name, peclet, side->name);
    }
    sampler_destroy(&raised);
    return sentence;
}
