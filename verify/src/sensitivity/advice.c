#include "sensitivity/advice.h"

#include "sensitivity/variation.h"

// A trial is taken as a success if it reaches this, or what the case wants if that is less.
static const double good_enough = 0.2;

enum { MOST_ENLARGED = 3 };

typedef struct {
    const responses *known;
    detector_list detectors;
    double wanted;
    term_sensitivity *terms;
} search;

static bool needs_advice(const search *s, int i) {
    return !(s->terms[i].detects <= s->wanted) && !s->terms[i].advice;
}

// If the change makes the problem harder, the solver's own error grows as the replica's does.
static detector_list detectors_after(const search *s, const run *varied) {
    const double growth = study_error(varied, "l2") / study_error(&s->known->replica.plain, "l2");
    detector_list after = {0};
    FOR_EACH (const detector, d, s->detectors) {
        *PUSH(after) = *d;
        after.items[after.count - 1].resolution *= fmax(1, growth);
    }
    return after;
}

static void try_variation(const search *s, variation v) {
    const replica *r = &s->known->replica;
    text clause = {0};
    run_list runs = {0};
    whole_list tried = {0};
    *PUSH(runs) = variation_apply(r, &v, &clause);
    for (int i = 0; i < s->known->all.count; i++) {
        const mistake *m = &s->known->all.items[i].mistake;
        if (!needs_advice(s, i) || (v.term && v.term != m))
            continue;
        // A mistake is relative to its term, which the variation may have scaled.
        const double scale = v.term                                     ? v.factor
                             : m->kind == IN_CAPACITY && v.slowdown > 0 ? 1 / v.slowdown
                                                                        : 1;
        const run planted = mistake_plant(runs.items, m, scale * RESPONSE_AMOUNT);
        *PUSH(runs) = planted;
        *PUSH(tried) = i;
    }
    if (tried.count == 0)
        return;
    replica_make(r, runs);
    responses varied = {.replica = *r};
    varied.replica.plain = runs.items[0];
    for (int k = 0; k < tried.count && !runs.items->result->failure; k++) {
        const response one = {.mistake = s->known->all.items[tried.items[k]].mistake,
                              .share = MISSING,
                              .trial = runs.items[1 + k]};
        bool estimate = false;
        if (one.trial.result->failure)
            continue;
        const double detects =
            detectors_smallest_mistake(detectors_after(s, runs.items), &varied, &one, &estimate);
        if (detects <= fmin(s->wanted, good_enough))
            s->terms[tried.items[k]].advice =
                text_format("to test it, %s; in a trial, that showed an error of about %g%%",
                            text_of(&clause), 100 * detects);
    }
}

// The power of ten by which a term must grow, with some room to spare. MISSING if it vanishes.
static double factor_needed(const search *s, int i) {
    return pow(10, ceil(log10(5 * s->terms[i].detects / fmin(s->wanted, good_enough))));
}

// A slower solution gives more weight to all other terms, and a faster one to the time derivative.
static void try_other_times(const search *s) {
    double slower = 0;
    double faster = 0;
    for (int i = 0; i < s->known->all.count; i++) {
        const mistake_kind kind = s->known->all.items[i].mistake.kind;
        if (needs_advice(s, i) && (kind == IN_CAPACITY || kind == IN_INITIAL))
            faster =
                fmax(faster, fmin(1e6, isnan(factor_needed(s, i)) ? 1e3 : factor_needed(s, i)));
        else if (needs_advice(s, i))
            slower = fmax(slower, factor_needed(s, i));
    }
    if (slower > 0)
        try_variation(s, (variation){.slowdown = slower});
    if (faster > 0) {
        try_variation(s, (variation){.duration = 0.1});
        try_variation(s, (variation){.slowdown = 1 / faster});
    }
}

void advice_find(const responses *known, detector_list detectors, double wanted,
                 term_sensitivity *terms) {
    const search s = {.known = known, .detectors = detectors, .wanted = wanted, .terms = terms};
    if (known->replica.failure)
        return;
    if (settings_has_time(&known->replica.plain.settings))
        try_other_times(&s);
    try_variation(&s, (variation){.amplitude = 0.5, .wavenumber = 3, .frequency = 1});
    for (int i = 0, enlarged = 0; i < known->all.count && enlarged < MOST_ENLARGED; i++) {
        const mistake *m = &known->all.items[i].mistake;
        if (!needs_advice(&s, i) || m->changes.count == 0 || isnan(factor_needed(&s, i)))
            continue;
        try_variation(&s, (variation){.term = m, .factor = factor_needed(&s, i)});
        enlarged++;
    }
}
