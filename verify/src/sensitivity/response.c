#include "sensitivity/response.h"

#include "exact/term_samples.h"

// Each probe is followed by one that is a small step from it along each axis, for the gradient.
enum { PROBES = 160 };
static const double probe_step = 1e-5;

// A term with a smaller share is round-off.
static const double least_share = 1e-11;

// Two responses at a smaller angle are the same but for the size of the trial.
static const double same_response = 1e-2;

static number_list place_probes(const mesh_summary *mesh) {
    number_list places = {0};
    for (int i = 0; i < PROBES; i++)
        for (int moved = -1; moved < mesh->dimension; moved++)
            for (int axis = 0; axis < 3; axis++) {
                const double extent = mesh->upper[axis] - mesh->lower[axis];
                *PUSH(places) = mesh->lower[axis] + extent * (sampler_scattered(i, axis) +
                                                              (axis == moved) * probe_step);
            }
    return places;
}

static double mean_of(const double *values, ptrdiff_t count) {
    double sum = 0;
    double known = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        sum += isnan(values[i]) ? 0 : values[i];
        known += !isnan(values[i]);
    }
    return sum / known;
}

// The norm of one field's values at the probes. Those outside the domain are MISSING.
static double norm_in_space(const replica *r, const double *values, const vf_measure *measure) {
    const norm_row *norm = &norm_table[measure->norm];
    const mesh_summary *mesh = r->plain.mesh;
    const ptrdiff_t stride = 1 + mesh->dimension;
    const bool is_integral = norm->sampling == NORM_BY_QUADRATURE;
    const double mean = measure->up_to_constant ? mean_of(values, PROBES * stride) : 0;
    double sum = 0;
    double weights = 0;
    double largest = 0;
    for (ptrdiff_t i = 0; i < PROBES * stride; i += stride) {
        double square = norm->of_value ? pow(values[i] - mean, 2) : 0;
        for (int axis = 0; norm->derivatives > 0 && axis < mesh->dimension && axis < 3; axis++)
            square += pow((values[i + 1 + axis] - values[i]) / probe_step /
                              (mesh->upper[axis] - mesh->lower[axis]),
                          2);
        if (isnan(square))
            continue;
        // The coordinates are numbered by the power of the radius in their weight.
        const double weight =
            is_integral ? pow(r->points.places.items[3 * i], r->plain.settings.mesh.coordinates)
                        : 1;
        sum += weight * square;
        weights += weight;
        largest = fmax(largest, square);
    }
    return sqrt(norm->is_maximum ? largest
                                 : sum / weights * (is_integral ? mesh->weighted_volume : 1));
}

// Of values[step][field][probe].
static double norm_of(const replica *r, number_list values, const vf_measure *measure) {
    const settings *s = &r->plain.settings;
    const ptrdiff_t probes = r->points.places.count / 3;
    const ptrdiff_t steps = values.count / probes / s->fields.count;
    double total = 0;
    for (ptrdiff_t step = measure->over_time == VF_FINAL ? steps - 1 : 0; step < steps; step++) {
        double norm = 0;
        for (int i = 0; i < s->fields.count; i++)
            if (norm_includes(measure, s->fields.items[i].name))
                norm = hypot(norm,
                             norm_in_space(r, values.items + (step * s->fields.count + i) * probes,
                                           measure));
        total = measure->over_time == VF_L2_IN_TIME
                    ? hypot(total, sqrt(s->time.end / (double)steps) * norm)
                    : fmax(total, norm);
    }
    return total;
}

double response_distance(const replica *r, number_list changed, number_list plain,
                         const vf_measure *measure) {
    if (changed.count == 0 || plain.count == 0)
        return MISSING;
    // Of runs with different steps, only the ends can be compared.
    if (changed.count > plain.count)
        changed.items += changed.count - plain.count;
    changed.count = plain.count;
    const double distance = norm_of(r, vectors_combine(1, changed, -1, plain), measure);
    return measure->relative ? distance / norm_of(r, plain, measure) : distance;
}

// How much a mistake changes the forcing that the solution needs, beside the forcing of any term.
// Neumann data hold the flux, so there a change of the flux counts too.
static double size_of_term(sampler *plain, const mistake *m) {
    run changed = *plain->run;
    mistake_apply(&changed.settings, m, RESPONSE_AMOUNT);
    sampler other = sampler_create(&changed);
    other.field = plain->field;
    const bool has_flux_data = settings_has_flux_data(sampler_field(plain));
    double size = 0;
    for (int i = 0; i < SAMPLER_POINTS; i++) {
        const double *before = sampler_terms(plain, sampler_point(plain, i));
        const double *after = sampler_terms(&other, sampler_point(plain, i));
        size = fmax(size, fabs(after[VF_TERM_FORCING] - before[VF_TERM_FORCING]));
        for (int k = VF_TERM_FLUX_X; has_flux_data && k <= VF_TERM_FLUX_Z; k++)
            size = fmax(size, fabs(after[k] - before[k]) / study_width(plain->run->mesh));
    }
    sampler_destroy(&other);
    return size / RESPONSE_AMOUNT;
}

static void find_shares(run derived, trial_list trials) {
    settings_own_fields(&derived.settings);
    FOR_EACH (field_settings, field, derived.settings.fields)
        field->unforced = false;
    sampler p = sampler_create(&derived);
    for (p.field = 0; p.field < derived.settings.fields.count; p.field++) {
        double largest = sampler_natural_diffusion(&p);
        FOR_EACH (trial, one, trials) {
            if (!text_equal(one->mistake.field, sampler_field(&p)->name))
                continue;
            if (one->mistake.changes.count > 0)
                one->share = size_of_term(&p, &one->mistake);
            else if (one->mistake.kind == IN_FORCING)
                one->share = sampler_largest(&p, VF_TERM_FORCING);
            largest = fmax(largest, one->share);
        }
        FOR_EACH (trial, one, trials)
            if (text_equal(one->mistake.field, sampler_field(&p)->name) && largest > 0)
                one->share /= largest;
    }
    sampler_destroy(&p);
}

// Where x is the radius, a side at x = 0 has no area. Its data then do not enter the problem.
static bool is_on_axis(const run *r, const char *side) {
    const int index = text_list_find(r->mesh->sides, side);
    bool is_on = index >= 0 && r->settings.mesh.coordinates != VF_CARTESIAN;
    for (int i = 0; is_on && i < VF_SIDE_SAMPLES; i++)
        is_on = r->mesh->side_samples.items[index * VF_SIDE_SAMPLES + i].x[0] <
                least_share * r->mesh->upper[0];
    return is_on;
}

// A delay, a value that the case fixes at 0, and an initial value that no step reads have no size.
static bool has_relative_size(const run *r, const mistake *m) {
    const settings *s = &r->settings;
    if (m->is_discrete || m->kind == IN_NUMERICAL_DIFFUSION ||
        (m->kind == IN_BOUNDARY && is_on_axis(r, m->term)))
        return false;
    const int index = INDEX_OF(s->fields, m->field);
    if (index < 0)
        return true;
    const field_settings *field = &s->fields.items[index];
    FOR_EACH (const side_settings, side, field->boundary)
        if (m->kind == IN_BOUNDARY && text_equal(side->name, m->term) &&
            (side->dirichlet == 0 || (m->fault.datum == VF_ROBIN_COEFFICIENT && side->robin == 0)))
            return false;
    return !m->is_delay && !m->fault.alike && !(m->kind == IN_FORCING && field->unforced) &&
           !(m->kind == IN_INITIAL && field->facts.is_elliptic);
}

// A constant is listed only if it is in a coefficient, and is not just another name for a term.
// The unnamed boundary is listed only if there is one.
static bool adds_nothing(const trial *t, trial_list all) {
    const bool is_constant = t->mistake.kind == IN_CONSTANT;
    if (!is_constant && !text_equal(t->mistake.term, UNNAMED_BOUNDARY))
        return false;
    if (t->effect.count == 0 || vectors_norm(t->effect) < least_share)
        return true;
    FOR_EACH (const trial, other, all)
        if (is_constant && other->mistake.changes.count > 0 && other->effect.count > 0 &&
            vectors_sine(t->effect, other->effect) < same_response)
            return true;
    return false;
}

replica response_replica(const study *s, const run *original, batch_options options) {
    comparison_points points = {.places = place_probes(original->mesh)};
    FOR_EACH (const error_definition, error, original->settings.errors)
        points.every_step |= error->measure.over_time != VF_FINAL;
    sampler p = sampler_create(original);
    for (p.field = 0; p.field < original->settings.fields.count; p.field++) {
        const double magnitude = sampler_largest(&p, VF_TERM_SOLUTION);
        *PUSH(points.magnitudes) = magnitude > 0 ? magnitude : 1;
    }
    sampler_destroy(&p);
    return replica_create(s, original, points, FOR_SIZES, options);
}

trial_list response_try_all(replica *r) {
    const mistake_list mistakes = mistake_list_all(&r->plain);
    trial_list trials = {0};
    FOR_EACH (const mistake, m, mistakes)
        if (has_relative_size(&r->plain, m))
            *PUSH(trials) = (trial){.mistake = *m, .amount = RESPONSE_AMOUNT, .share = MISSING};
    replica_try(r, trials);
    find_shares(r->plain, trials);
    trial_list kept = {0};
    FOR_EACH (const trial, t, trials)
        if (!adds_nothing(t, trials) && (t->effect.count > 0 || !isnan(t->share)))
            *PUSH(kept) = *t;
    return kept;
}

// If the largest term of an equation is doubled, the solution changes by a fair part of how much it
// varies. This takes a tenth of its range, so that an estimate seldom promises too much.
static double estimate_size(const replica *r, const trial *one, const vf_measure *measure) {
    if (!norm_includes(measure, one->mistake.field))
        return 0;
    sampler p = sampler_create(&r->plain);
    p.field = INDEX_OF(r->plain.settings.fields, one->mistake.field);
    number_list values = {0};
    for (int i = 0; i < SAMPLER_POINTS; i++)
        *PUSH(values) = sampler_terms(&p, sampler_point(&p, i))[VF_TERM_SOLUTION];
    sampler_destroy(&p);
    const summary spread = statistics_summarise(values);
    run_result smooth = result_create();
    smooth.magnitude = r->points.magnitudes.items[p.field];
    smooth.volume = r->plain.mesh->weighted_volume;
    smooth.size = smooth.width = study_width(r->plain.mesh);
    return one->share * (spread.most - spread.least) / 10 / smooth.magnitude *
           result_scale(&smooth, measure);
}

double response_size(const replica *r, const trial *t, const vf_measure *measure) {
    if (t->share < least_share)
        return 0;
    if (t->effect.count == 0)
        return estimate_size(r, t, measure);
    return response_distance(r, t->solution, replica_solution(&r->plain), measure) /
           RESPONSE_AMOUNT;
}
