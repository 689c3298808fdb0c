#include "sensitivity/advice.h"

#include "sensitivity/variation.h"

// A trial is taken as a success if it reaches this, or what the case wants if that is less.
static const double good_enough = 0.2;

enum { MOST_ENLARGED = 3 };

typedef struct {
    const replica *replica;
    trial_list trials;
    detector_list detectors;
    double wanted;
} search;

static bool needs_advice(const search *s, const term_sensitivity *term) {
    return !(term->detects <= s->wanted) && !term->advice;
}

// A mistake is relative to its term, which the variation may have scaled.
static double scale_of_term(const variation *v, const mistake *m) {
    if (v->term)
        return v->factor;
    return m->kind == IN_CAPACITY && v->slowdown > 0 ? 1 / v->slowdown : 1;
}

static void try_variation(const search *s, variation v) {
    replica varied = variation_apply(s->replica, &v);
    trial_list trials = {0};
    FOR_EACH (const trial, t, s->trials)
        if (needs_advice(s, t->owner) && (!v.term || v.term == &t->mistake))
            *PUSH(trials) = (trial){.mistake = t->mistake,
                                    .amount = scale_of_term(&v, &t->mistake) * RESPONSE_AMOUNT,
                                    .owner = t->owner,
                                    .share = MISSING};
    replica_try(&varied, trials);
    // If the change makes the problem harder, the solver's own error grows as the replica's does.
    const double growth = study_error(&varied.plain, "l2") / study_error(&s->replica->plain, "l2");
    detector_list after = {0};
    EXTEND(after, s->detectors);
    FOR_EACH (detector, d, after)
        d->resolution *= fmax(1, growth);
    FOR_EACH (const trial, t, trials) {
        term_sensitivity *term = t->owner;
        const double detects =
            t->effect.count > 0 ? detectors_smallest_mistake(after, &varied, t) : MISSING;
        if (detects <= fmin(s->wanted, good_enough))
            term->advice =
                text_format("to test it, %s; in a trial, that showed an error of about %g%%",
                            text_of(&varied.change), 100 * detects);
    }
}

// The power of ten by which a term must grow, with some room to spare. MISSING if it vanishes.
static double factor_needed(const search *s, const term_sensitivity *term) {
    return pow(10, ceil(log10(5 * term->detects / fmin(s->wanted, good_enough))));
}

// A slower solution gives more weight to all other terms, and a faster one to the time derivative.
static void try_other_times(const search *s) {
    double slower = 0;
    double faster = 0;
    FOR_EACH (const trial, t, s->trials) {
        if (!needs_advice(s, t->owner))
            continue;
        const double factor = factor_needed(s, t->owner);
        if (t->mistake.kind == IN_CAPACITY || t->mistake.kind == IN_INITIAL)
            faster = fmax(faster, isnan(factor) ? 1e3 : fmin(1e6, factor));
        else
            slower = fmax(slower, factor);
    }
    if (slower > 0)
        try_variation(s, (variation){.slowdown = slower});
    if (faster > 0) {
        try_variation(s, (variation){.duration = 0.1});
        try_variation(s, (variation){.slowdown = 1 / faster});
    }
}

void advice_find(const replica *r, trial_list trials, detector_list detectors, double wanted) {
    const search s = {.replica = r, .trials = trials, .detectors = detectors, .wanted = wanted};
    if (settings_has_time(&r->plain.settings))
        try_other_times(&s);
    try_variation(&s, (variation){.amplitude = 0.5, .wavenumber = 3, .frequency = 1});
    int enlarged = 0;
    FOR_EACH (const trial, t, trials) {
        const double factor = factor_needed(&s, t->owner);
        if (needs_advice(&s, t->owner) && t->mistake.changes.count > 0 && !isnan(factor) &&
            enlarged++ < MOST_ENLARGED)
            try_variation(&s, (variation){.term = &t->mistake, .factor = factor});
    }
}
