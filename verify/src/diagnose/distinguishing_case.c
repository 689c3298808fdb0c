// Looks for a case that tells two mistakes apart, by trying both on a few other solutions.
#include "diagnose/trials.h"
#include "sensitivity/variation.h"

static const variation variations[] = {
    {.duration = 0.2},
    {.amplitude = 0.5, .wavenumber = 5, .frequency = 3},
    {.amplitude = 0.5, .wavenumber = 5, .frequency = 3, .duration = 0.2},
};

static const double amount = 1e-3;

// A variation must widen the angle between the two effects so many times, and to this sine.
static const double least_gain = 1.5;
static const double least_sine = 0.1;

const char *trials_separate(const replica *r, const hypothesis *a, const hypothesis *b) {
    run_list runs = {0}; // for each variation: plain, with a, and with b
    text_list clauses = {0};
    for (int i = 0; i < COUNT(variations); i++) {
        if (variations[i].duration > 0 && !settings_has_time(&r->plain.settings))
            continue;
        text clause = {0};
        const run plain = variation_apply(r, &variations[i], &clause);
        *PUSH(clauses) = text_of(&clause);
        *PUSH(runs) = plain;
        *PUSH(runs) = mistake_plant(&plain, &a->mistake, amount);
        *PUSH(runs) = mistake_plant(&plain, &b->mistake, amount);
    }
    replica_make(r, runs);
    const char *best = NULL;
    double widest = fmax(least_sine, least_gain * vectors_sine(a->sensitivity, b->sensitivity));
    for (int i = 0; i < clauses.count; i++) {
        const run *three = &runs.items[3 * i];
        const number_list of_a = replica_difference(r, &three[1], three);
        const number_list of_b = replica_difference(r, &three[2], three);
        if (of_a.count > 0 && of_b.count > 0 && vectors_sine(of_a, of_b) > widest) {
            widest = vectors_sine(of_a, of_b);
            best = clauses.items[i];
        }
    }
    return best;
}
