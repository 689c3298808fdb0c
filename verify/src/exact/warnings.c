#include "exact/warnings.h"

#include "exact/defects.h"

// The samples may miss the place, so this can only warn; a run checks every point. As in a run, a
// diffusivity may be 0 throughout, and one in the gradient may vanish where that does.
static const char *find_obstacle(const sampler *p) {
    const settings *s = &p->run->settings;
    const field_settings *field = sampler_field(p);
    const bool may_be_zero = sampler_largest(p, VF_TERM_DIFFUSIVITY) == 0 ||
                             settings_is_external(s) || field->facts.uses.tensor.gradients;
    for (int i = 0; i < SAMPLER_POINTS; i++) {
        const double *terms = sampler_terms(p, sampler_point(p, i));
        const double sigma = terms[VF_TERM_DIFFUSIVITY];
        if (!isfinite(sigma + terms[VF_TERM_FORCING]))
            return text_format("the formulas of %s have no finite value in part of the domain, so "
                               "runs may fail",
                               field->name);
        if (terms[VF_TERM_CAPACITY] < 0 && !settings_is_steady(s))
            return text_format(
                "%s has a negative capacity, or a storage that falls as it rises, so "
                "its equation runs backwards in time",
                field->name);
        if (sigma < 0 || (sigma == 0 && !may_be_zero))
            return text_format("the diffusivity of %s is not positive everywhere at the exact "
                               "solution, so runs may fail",
                               field->name);
    }
    return NULL;
}

static void warn(text_list *warnings, const sampler *p, const char *sentence) {
    text_list_add_once(warnings,
                       text_format("weak solution: %s %s", sampler_field(p)->name, sentence));
}

// On curved cells only the polynomials of degree 1 are in the space.
static void examine_in_space(const sampler *p, text_list *warnings) {
    const settings *s = &p->run->settings;
    const bool curved = s->mesh.shape == VF_DISK && s->mesh.curved;
    if (sampler_is_polynomial_in_space(p, VF_TERM_SOLUTION, curved ? 1 : s->method.degree))
        warn(warnings, p,
             text_format("is a polynomial that elements of degree %d reproduce exactly, so it "
                         "cannot show an order in space; add a factor such as sin(x)",
                         s->method.degree));
}

// One step, a million times as long as diffusion takes to cross the domain, states a steady
// problem.
static bool is_meant_to_be_steady(const sampler *p) {
    const settings *s = &p->run->settings;
    const double stored =
        sampler_largest(p, VF_TERM_CAPACITY) * sampler_largest(p, VF_TERM_SOLUTION);
    return settings_has_time(s) && settings_steps(s) == 1 &&
           s->time.step * sampler_natural_diffusion(p) > 1e6 * stored;
}

// An external solver with no `time` may well be a steady one.
static void examine_in_time(const sampler *p, text_list *warnings) {
    const settings *s = &p->run->settings;
    if (!sampler_has_rate(p))
        return;
    if (sampler_is_polynomial_in_time(p, VF_TERM_SOLUTION, 0)) {
        if (settings_has_time(s) && !is_meant_to_be_steady(p) &&
            sampler_vanishes(p, VF_TERM_ACCUMULATION))
            warn(
                warnings, p,
                "does not change in time, so the time derivative vanishes and is not tested; add a "
                "factor such as exp(-t)");
    } else if (sampler_is_differentiated_exactly(p)) {
        warn(warnings, p,
             text_format("has degree %d or less in t, which the scheme differentiates exactly; add "
                         "a factor such as exp(-t)",
                         scheme_stage_order(settings_scheme(s))));
    }
}

// A term that vanishes is still tested if the data of a side hold it, or if it vanishes only
// because the diffusivity varies as it does.
static void examine_terms(const sampler *p, text_list *warnings) {
    const field_settings *field = sampler_field(p);
    const bool uniform = field->tensor.count == 0 && sampler_largest(p, VF_TERM_DIFFUSIVITY) > 0 &&
                         sampler_is_polynomial_in_space(p, VF_TERM_DIFFUSIVITY, 0);
    if (uniform && !settings_has_flux_data(field) && sampler_vanishes(p, VF_TERM_DIFFUSION))
        warn(warnings, p,
             "makes the diffusion term vanish, so a wrong diffusivity would go unnoticed");
    if (field->facts.has_flux && !settings_has_flux_data(field) &&
        sampler_vanishes(p, VF_TERM_TRANSPORT))
        warn(warnings, p, "makes div F vanish, so a wrong factor of the flux would go unnoticed");
    // In the equation g = 0 no factor matters.
    const bool has_other_terms =
        sampler_has_rate(p) || field->facts.has_flux || sampler_largest(p, VF_TERM_DIFFUSIVITY) > 0;
    if (field->facts.has_source && has_other_terms && sampler_vanishes(p, VF_TERM_SOURCE))
        warn(warnings, p, "makes the source vanish, so a wrong factor of it would go unnoticed");
    if (uniform && dependence_fields(field->facts.uses.tensor))
        warn(warnings, p,
             "has a diffusivity that is uniform at the exact solution, so the term in its gradient "
             "vanishes");
}

// Returns whether there was a sentence to add.
static bool add_found(text_list *sentences, const char *found) {
    if (found)
        text_list_add_once(sentences, found);
    return found != NULL;
}

static void examine_field(const sampler *p, text_list *warnings) {
    if (!settings_is_manufactured(&p->run->settings)) {
        add_found(warnings, compatibility_find(p));
    } else if (!add_found(warnings, find_obstacle(p))) {
        add_found(warnings, jump_find(p));
        add_found(warnings, outflow_find(p));
        examine_in_space(p, warnings);
        examine_in_time(p, warnings);
        examine_terms(p, warnings);
    }
}

text_list warnings_of_study(const study *s) {
    text_list warnings = {0};
    name_set kinds = {0};
    FOR_EACH (const run, r, s->readings.items->runs) {
        if (!r->mesh || r->settings.fields.count == 0 || !names_add(&kinds, sampler_kind_of_run(r)))
            continue;
        sampler p = sampler_create(r);
        for (p.field = 0; p.field < r->settings.fields.count; p.field++)
            examine_field(&p, &warnings);
        sampler_destroy(&p);
    }
    return warnings;
}

static text_list find_in_each_field(const run *r, const char *(*find)(const sampler *)) {
    text_list found = {0};
    if (!sampler_accepts(r))
        return found;
    sampler p = sampler_create(r);
    for (p.field = 0; p.field < r->settings.fields.count; p.field++)
        add_found(&found, find(&p));
    sampler_destroy(&p);
    return found;
}

text_list warnings_of_jumps(const run *r) {
    return find_in_each_field(r, jump_find);
}

static const char *name_if_unforced(const sampler *p) {
    const bool vanishes = !sampler_field(p)->unforced && !find_obstacle(p) &&
                          sampler_vanishes(p, VF_TERM_FORCING) && !jump_find(p);
    return vanishes ? sampler_field(p)->name : NULL;
}

text_list warnings_unforced_fields(const run *r) {
    return find_in_each_field(r, name_if_unforced);
}
