#include "exact/traits.h"
#include "base/names.h"
#include "exact/jump.h"
#include "formats/case/fingerprint.h"
#include "model/schemes.h"

enum { KINDS_OF_RUN_LIMIT = 32 };

// Relative to the terms: far above round-off, and far below anything that a study could resolve.
static const double negligible = 1e-11;

static const field_settings *field_of(const probe *p) {
    return &p->run->settings.fields.items[p->field];
}

// sigma u / L^2 on a domain of width L. In a steady, harmonic solution every term is round-off, so
// they cannot serve as each other's scale.
static double natural_diffusion(const probe *p) {
    return probe_largest(p, VF_TERM_DIFFUSIVITY) * probe_largest(p, VF_TERM_SOLUTION) /
           pow(probe_width(p), 2);
}

static bool vanishes(const probe *p, vf_term term) {
    static const vf_term terms[] = {VF_TERM_ACCUMULATION, VF_TERM_TRANSPORT, VF_TERM_DIFFUSION,
                                    VF_TERM_SOURCE};
    double scale = natural_diffusion(p);
    for (int i = 0; i < COUNT(terms); i++)
        scale = fmax(scale, probe_largest(p, terms[i]));
    return probe_largest(p, term) <= negligible * scale;
}

static bool has_rate(const probe *p) {
    return !settings_is_steady(&p->run->settings) && probe_largest(p, VF_TERM_CAPACITY) != 0;
}

static bool mentions_field(const char *formula, const settings *s) {
    FOR_EACH (const field_settings, field, s->fields)
        if (text_mentions(formula, field->name))
            return true;
    return settings_uses_gradient(s, formula);
}

// All the formulas of a field's diffusivity, in one text.
static const char *diffusivity_text(const field_settings *field) {
    text all = {0};
    text_put(&all, "%s", field->diffusivity);
    FOR_EACH (const text_list, row, field->tensor)
        text_put(&all, " %s", spelling_of_texts(*row));
    return all.bytes;
}

// The samples may miss the place, so this can only warn; a run checks every point. As in a run, a
// diffusivity may be 0 throughout, and one in the gradient may vanish where that does.
static const char *find_obstacle(const probe *p) {
    const settings *s = &p->run->settings;
    const field_settings *field = field_of(p);
    const bool may_be_zero = probe_largest(p, VF_TERM_DIFFUSIVITY) == 0 ||
                             settings_is_external(s) ||
                             settings_uses_gradient(s, diffusivity_text(field));
    for (int i = 0; i < PROBE_POINTS; i++) {
        const double *terms = probe_terms(p, probe_sample(p, i));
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

static void warn(text_list *warnings, const probe *p, const char *sentence) {
    text_list_add_once(warnings, text_format("weak solution: %s %s", field_of(p)->name, sentence));
}

// On curved cells only the polynomials of degree 1 are in the space.
static void examine_in_space(const probe *p, text_list *warnings) {
    const settings *s = &p->run->settings;
    const bool curved = s->mesh.shape == VF_DISK && s->mesh.curved;
    if (probe_is_polynomial_in_space(p, VF_TERM_SOLUTION, curved ? 1 : s->method.degree))
        warn(warnings, p,
             text_format("is a polynomial that elements of degree %d reproduce exactly, so it "
                         "cannot show an order in space; add a factor such as sin(x)",
                         s->method.degree));
}

// One step, a million times as long as diffusion takes to cross the domain, states a steady
// problem.
static bool is_meant_to_be_steady(const probe *p) {
    const settings *s = &p->run->settings;
    const double stored = probe_largest(p, VF_TERM_CAPACITY) * probe_largest(p, VF_TERM_SOLUTION);
    return settings_has_time(s) && settings_steps(s) == 1 &&
           s->time.step * natural_diffusion(p) > 1e6 * stored;
}

static bool is_differentiated_exactly(const probe *p) {
    const int order = scheme_table[p->run->settings.method.scheme].order;
    return !field_of(p)->storage && probe_is_polynomial_in_time(p, VF_TERM_SOLUTION, order);
}

// An outside solver with no `time` may well be a steady one.
static void examine_in_time(const probe *p, text_list *warnings) {
    const settings *s = &p->run->settings;
    if (!has_rate(p))
        return;
    if (probe_is_polynomial_in_time(p, VF_TERM_SOLUTION, 0)) {
        if (settings_has_time(s) && !is_meant_to_be_steady(p) && vanishes(p, VF_TERM_ACCUMULATION))
            warn(
                warnings, p,
                "does not change in time, so the time derivative vanishes and is not tested; add a "
                "factor such as exp(-t)");
    } else if (is_differentiated_exactly(p)) {
        warn(warnings, p,
             text_format("has degree %d or less in t, which the scheme differentiates exactly; add "
                         "a factor such as exp(-t)",
                         scheme_table[s->method.scheme].order));
    }
}

static bool has_flux_data(const field_settings *field) {
    FOR_EACH (const side_settings, side, field->boundary)
        if (side->neumann || !isnan(side->robin))
            return true;
    return false;
}

// A term that vanishes is still tested if the data of a side hold it, or if it vanishes only
// because the diffusivity varies as it does.
static void examine_terms(const probe *p, text_list *warnings) {
    const field_settings *field = field_of(p);
    const bool uniform = field->tensor.count == 0 && probe_largest(p, VF_TERM_DIFFUSIVITY) > 0 &&
                         probe_is_polynomial_in_space(p, VF_TERM_DIFFUSIVITY, 0);
    if (uniform && !has_flux_data(field) && vanishes(p, VF_TERM_DIFFUSION))
        warn(warnings, p,
             "makes the diffusion term vanish, so a wrong diffusivity would go unnoticed");
    if (field->flux.count > 0 && !has_flux_data(field) && vanishes(p, VF_TERM_TRANSPORT))
        warn(warnings, p, "makes div F vanish, so a wrong factor of the flux would go unnoticed");
    // In the equation g = 0 no factor matters.
    const bool has_other_terms =
        has_rate(p) || field->flux.count > 0 || probe_largest(p, VF_TERM_DIFFUSIVITY) > 0;
    if (published_number(field->source) != 0 && has_other_terms && vanishes(p, VF_TERM_SOURCE))
        warn(warnings, p, "makes the source vanish, so a wrong factor of it would go unnoticed");
    if (uniform && mentions_field(field->diffusivity, &p->run->settings))
        warn(warnings, p,
             "has a diffusivity that is uniform at the exact solution, so the term in its gradient "
             "vanishes");
}

static void examine_field(const probe *p, text_list *warnings) {
    const char *obstacle = find_obstacle(p);
    if (obstacle) {
        text_list_add_once(warnings, obstacle);
        return;
    }
    const char *jump = jump_find(p);
    if (jump)
        text_list_add_once(warnings, jump);
    examine_in_space(p, warnings);
    examine_in_time(p, warnings);
    examine_terms(p, warnings);
}

static bool can_be_probed(const run *r) {
    return r->mesh && r->settings.fields.count > 0;
}

static void examine_fields(const run *r, void (*examine)(const probe *, text_list *),
                           text_list *sentences) {
    if (!can_be_probed(r))
        return;
    probe p = probe_create(r);
    for (p.field = 0; p.field < r->settings.fields.count; p.field++)
        examine(&p, sentences);
    probe_destroy(&p);
}

// The runs of a reading that are of one kind have the same equation and method.
static const char *kind_of(const run *r) {
    return text_format("%s %s %g", spelling_of_key(&r->settings, "method"),
                       spelling_of_key(&r->settings, "constants"), r->settings.time.end);
}

text_list weakness_warnings(const study *s) {
    text_list warnings = {0};
    name_set kinds = {0};
    FOR_EACH (const run, r, s->readings.items->runs)
        if (kinds.all.count < KINDS_OF_RUN_LIMIT && names_add(&kinds, kind_of(r)))
            examine_fields(r, examine_field, &warnings);
    return warnings;
}

static void note_jump(const probe *p, text_list *sentences) {
    const char *jump = jump_find(p);
    if (jump)
        *PUSH(*sentences) = jump;
}

text_list weakness_jumps(const run *r) {
    text_list sentences = {0};
    examine_fields(r, note_jump, &sentences);
    return sentences;
}

static void note_if_unforced(const probe *p, text_list *names) {
    if (!field_of(p)->unforced && !find_obstacle(p) && vanishes(p, VF_TERM_FORCING) &&
        !jump_find(p))
        *PUSH(*names) = field_of(p)->name;
}

text_list weakness_unforced_fields(const run *r) {
    text_list names = {0};
    examine_fields(r, note_if_unforced, &names);
    return names;
}

// Whether a step takes nothing from the step before but for the time derivative.
static bool lags_nothing(const settings *s, const field_settings *field) {
    const char *formulas = text_format(
        "%s %s %s %s %s", diffusivity_text(field), field->source, spelling_of_texts(field->flux),
        field->capacity ? field->capacity : "", spelling_of_key(s, "definitions"));
    return !settings_is_external(s) && !s->method.old_forcing && !field->storage &&
           (s->method.nonlinear == VF_IMPLICIT || !mentions_field(formulas, s));
}

// A scheme differentiates a polynomial of its order exactly, but extrapolates only a constant.
static bool is_reproduced_in_time(probe *p, int degree) {
    const settings *s = &p->run->settings;
    for (p->field = 0; p->field < s->fields.count; p->field++) {
        const bool current = lags_nothing(s, field_of(p));
        // Each step solves an elliptic field afresh, but Crank-Nicolson does so between the steps.
        if (current && !has_rate(p) && s->method.scheme != VF_CRANK_NICOLSON)
            continue;
        if (!probe_is_polynomial_in_time(p, VF_TERM_SOLUTION, current ? degree : 0) ||
            (field_of(p)->storage && !vanishes(p, VF_TERM_ACCUMULATION)))
            return false;
    }
    return true;
}

static const char *find_kink(probe *p) {
    const char *kink = NULL;
    for (p->field = 0; !kink && p->field < p->run->settings.fields.count; p->field++)
        kink = jump_find_kink(p);
    return kink;
}

static bool has_exact_rate(probe *p) {
    for (p->field = 0; p->field < p->run->settings.fields.count; p->field++)
        if (!is_differentiated_exactly(p))
            return false;
    return !settings_is_external(&p->run->settings);
}

static solution_traits traits_of(const run *r) {
    if (!can_be_probed(r))
        return (solution_traits){0};
    const method_settings *method = &r->settings.method;
    const text_list jumps = weakness_jumps(r);
    probe p = probe_create(r);
    const char *kink = jumps.count > 0 ? NULL : find_kink(&p);
    const solution_traits traits = {.exact_in_time = is_reproduced_in_time(&p, 1),
                                    .exact_after_start = method->scheme == VF_BDF2 &&
                                                         method->start == VF_SAME_ORDER &&
                                                         is_reproduced_in_time(&p, 2),
                                    .exact_rate = has_exact_rate(&p),
                                    .jump = jumps.count > 0 ? jumps.items[0] : NULL,
                                    .kink = kink};
    probe_destroy(&p);
    return traits;
}

static void set_traits(reading *g) {
    name_set kinds = {0};
    solution_traits by_kind[KINDS_OF_RUN_LIMIT] = {{0}};
    FOR_EACH (run, r, g->runs) {
        const int known = kinds.all.count;
        const int kind = names_number(&kinds, kind_of(r));
        if (kind >= KINDS_OF_RUN_LIMIT)
            continue;
        if (kind == known)
            by_kind[kind] = traits_of(r);
        r->traits = by_kind[kind];
    }
}

void weakness_set_traits(study *s) {
    FOR_EACH (reading, g, s->readings)
        if (g->runs.items->settings.expect.count > 0)
            set_traits(g);
}
