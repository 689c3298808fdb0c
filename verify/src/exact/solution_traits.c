#include "exact/solution_traits.h"
#include "exact/jump.h"
#include "exact/outflow.h"
#include "exact/warnings.h"
#include <private/schemes.h>

// Whether a step takes nothing from the step before but for the time derivative.
static bool lags_nothing(const settings *s, const field_settings *field) {
    return !settings_is_external(s) && !s->method.old_forcing && !field->storage &&
           !field->facts.has_old &&
           (s->method.nonlinear == VF_IMPLICIT || !dependence_fields(field->facts.uses.all));
}

// A scheme differentiates a polynomial of its order exactly, but extrapolates only a constant.
static bool is_reproduced_in_time(sampler *p, int degree) {
    const settings *s = &p->run->settings;
    for (p->field = 0; p->field < s->fields.count; p->field++) {
        const bool current = lags_nothing(s, sampler_field(p));
        // Each step solves an elliptic field afresh, but Crank-Nicolson does so between the steps.
        if (current && !sampler_has_rate(p) && !scheme_is_undamped(settings_scheme(s)))
            continue;
        if (!sampler_is_polynomial_in_time(p, VF_TERM_SOLUTION, current ? degree : 0) ||
            (sampler_field(p)->storage && !sampler_vanishes(p, VF_TERM_ACCUMULATION)))
            return false;
    }
    return true;
}

static const char *find_in_any_field(sampler *p, const char *(*find)(const sampler *)) {
    const char *found = NULL;
    for (p->field = 0; !found && p->field < p->run->settings.fields.count; p->field++)
        found = find(p);
    return found;
}

static bool has_exact_rate(sampler *p) {
    for (p->field = 0; p->field < p->run->settings.fields.count; p->field++)
        if (!sampler_is_differentiated_exactly(p))
            return false;
    return !settings_is_external(&p->run->settings);
}

static solution_traits traits_of(const run *r) {
    if (!sampler_accepts(r))
        return (solution_traits){0};
    const method_settings *method = &r->settings.method;
    const text_list jumps = warnings_of_jumps(r);
    sampler p = sampler_create(r);
    const char *kink = jumps.count > 0 ? NULL : find_in_any_field(&p, jump_find_kink);
    solution_traits traits = {.exact_in_time = is_reproduced_in_time(&p, 1),
                              .exact_after_start =
                                  scheme_table[method->scheme].depth == 2 &&
                                  !scheme_is_undamped(settings_scheme(&r->settings)) &&
                                  method->start == VF_SAME_ORDER && is_reproduced_in_time(&p, 2),
                              .exact_rate = has_exact_rate(&p),
                              .jump = jumps.count > 0 ? jumps.items[0] : NULL,
                              .kink = kink,
                              .outflow = find_in_any_field(&p, outflow_find)};
    for (p.field = 0; p.field < r->settings.fields.count; p.field++)
        traits.magnitude = fmax(traits.magnitude, sampler_largest(&p, VF_TERM_SOLUTION));
    sampler_destroy(&p);
    return traits;
}

static void set_traits(reading *g) {
    name_set kinds = {0};
    solution_traits *by_kind = ALLOCATE(solution_traits, g->runs.count);
    FOR_EACH (run, r, g->runs) {
        const int known = kinds.all.count;
        const int kind = names_number(&kinds, sampler_kind_of_run(r));
        if (kind == known)
            by_kind[kind] = traits_of(r);
        r->traits = by_kind[kind];
    }
}

void traits_find(study *s) {
    FOR_EACH (reading, g, s->readings)
        if (g->runs.items->settings.expect.count > 0)
            set_traits(g);
}
