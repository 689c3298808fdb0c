#include "exact/solution_traits.h"
#include "exact/defects.h"

// Whether a step takes nothing from the step before but for the time derivative.
static bool lags_nothing(const settings *s, const field_settings *field) {
    return !settings_is_external(s) && !s->method.old_forcing && !field->storage &&
           !field->facts.has_old &&
           (s->method.nonlinear == VF_IMPLICIT || !dependence_fields(field->facts.uses.all));
}

// A scheme differentiates a polynomial of its order exactly, but extrapolates only a constant.
static bool is_reproduced_in_time(const sampler *p, int degree) {
    const settings *s = &p->run->settings;
    const bool current = lags_nothing(s, sampler_field(p));
    // Each step solves an elliptic field afresh, but Crank-Nicolson does so between the steps.
    if (current && !sampler_has_rate(p) && !scheme_is_undamped(settings_scheme(s)))
        return true;
    return sampler_is_polynomial_in_time(p, VF_TERM_SOLUTION, current ? degree : 0) &&
           (!sampler_field(p)->storage || sampler_vanishes(p, VF_TERM_ACCUMULATION));
}

// The scheme is exact only if it is so for every field. Of each defect, the first is reported.
static solution_traits traits_of(const run *r) {
    if (!sampler_accepts(r))
        return (solution_traits){0};
    const settings *s = &r->settings;
    solution_traits traits = {.exact_in_time = true,
                              .exact_after_start = scheme_table[s->method.scheme].depth == 2 &&
                                                   !scheme_is_undamped(settings_scheme(s)) &&
                                                   s->method.start == VF_SAME_ORDER,
                              .exact_rate = !settings_is_external(s)};
    sampler p = sampler_create(r);
    for (p.field = 0; p.field < s->fields.count; p.field++) {
        traits.exact_in_time &= is_reproduced_in_time(&p, 1);
        traits.exact_after_start &= is_reproduced_in_time(&p, 2);
        traits.exact_rate &= sampler_is_differentiated_exactly(&p);
        traits.jump = traits.jump ? traits.jump : jump_find(&p);
        traits.kink = traits.kink ? traits.kink : jump_find_kink(&p);
        traits.outflow = traits.outflow ? traits.outflow : outflow_find(&p);
        traits.magnitude = fmax(traits.magnitude, sampler_largest(&p, VF_TERM_SOLUTION));
    }
    sampler_destroy(&p);
    if (traits.jump)
        traits.kink = NULL;
    return traits;
}

void traits_find(study *s) {
    FOR_EACH (reading, g, s->readings) {
        name_set kinds = {0};
        solution_traits *by_kind = ALLOCATE(solution_traits, g->runs.count);
        FOR_EACH (run, r, g->runs) {
            const char *kind = sampler_kind_of_run(r);
            if (names_add(&kinds, kind))
                by_kind[names_find(&kinds, kind)] = traits_of(r);
            r->traits = by_kind[names_find(&kinds, kind)];
        }
    }
}
