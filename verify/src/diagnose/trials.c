#include "diagnose/trials.h"
#include "sensitivity/variation.h"

// The amount of a first trial: small enough for a linear effect, and far above the solver's
// tolerance.
static const double first_amount = 1e-3;

// A sensitivity below this, relative to the solution, is lost in that tolerance.
static const double least_sensitivity = 1e-8;

// Effects at a smaller angle are the same but for the solver's tolerance and the size of the trial.
static const double same_effect = 2e-3;

// To tell two mistakes apart, a variation must widen the angle between their effects so many times,
// and to this sine.
static const double least_gain = 1.5;
static const double least_sine = 0.1;

// A large mistake has no linear effect, so the best few are tried again at their fitted amounts.
enum { FOLLOWED = 5, MOST_ROUNDS = 8 };

// Numerical diffusion always shrinks under refinement. A coefficient never does.
static bool suits(const mistake *m, bool fading) {
    if (m->kind == IN_NUMERICAL_DIFFUSION || m->is_delay)
        return fading;
    return !fading || (m->changes.count == 0 && m->kind != IN_CONSTANT && !m->is_discrete);
}

static hypothesis_list try_each(replica *r, bool fading) {
    const mistake_list all = mistake_list_all(&r->plain);
    trial_list trials = {0};
    FOR_EACH (const mistake, m, all)
        if (suits(m, fading))
            *PUSH(trials) = (trial){.mistake = *m, .amount = m->is_discrete ? 1 : first_amount};
    replica_try(r, trials);
    hypothesis_list hypotheses = {0};
    FOR_EACH (const trial, t, trials) {
        if (!(vectors_norm(t->effect) > least_sensitivity * first_amount))
            continue;
        hypothesis *c = PUSH(hypotheses);
        *c = (hypothesis){.mistake = t->mistake,
                          .lowest = t->mistake.stays_positive ? -1 : -HUGE_VAL,
                          .highest = HUGE_VAL};
        if (c->mistake.kind == IN_NUMERICAL_DIFFUSION)
            c->lowest = 0;
        suspects_learn(c, t->amount, t->effect);
    }
    return hypotheses;
}

// Its fitted amount, if that is not too far from what is known.
static double next_amount(const hypothesis *c) {
    const double reach = 3 * fmax(1, fabs(c->tried));
    const double amount = fmin(c->tried + reach, fmax(c->tried - reach, c->amount));
    return c->mistake.stays_positive ? fmax(amount, (1 + c->tried) / 4 - 1) : amount;
}

// Even a mistake of 1% has no linear effect if it is in an exponent.
static bool is_extrapolated(const hypothesis *c) {
    return !suspects_is_settled(c) ||
           fabs(c->amount - c->tried) > fmax(first_amount, 0.1 * fabs(c->amount));
}

// Returns false if the best have all settled. An amount that cannot be solved for becomes a bound,
// halfway from the last that could.
static bool try_again(replica *r, hypothesis_list ranked) {
    trial_list trials = {0};
    FOR_EACH (hypothesis, c, ranked)
        if (c - ranked.items < FOLLOWED && is_extrapolated(c))
            *PUSH(trials) = (trial){.mistake = c->mistake, .amount = next_amount(c), .owner = c};
    replica_try(r, trials);
    FOR_EACH (const trial, t, trials) {
        hypothesis *c = t->owner;
        if (t->effect.count > 0)
            suspects_learn(c, t->amount, t->effect);
        else if (t->amount > c->tried)
            c->highest = (t->amount + c->tried) / 2;
        else
            c->lowest = (t->amount + c->tried) / 2;
    }
    return trials.count > 0;
}

static bool are_parallel(number_list effect, number_list other) {
    return effect.count > 0 && other.count > 0 && vectors_sine(effect, other) < same_effect;
}

// Two mistakes are the same if their effects have one shape both for this solution and for another.
static void find_groups(const replica *r, hypothesis_list ranked) {
    replica varied =
        variation_apply(r, &(variation){.amplitude = 0.2, .wavenumber = 5, .frequency = 3});
    FOR_EACH (field_settings, field, varied.plain.settings.fields)
        field->unforced = false;
    trial_list trials = {0};
    FOR_EACH (hypothesis, c, ranked) {
        int parallel = 0;
        FOR_EACH (const hypothesis, other, ranked)
            parallel += are_parallel(c->sensitivity, other->sensitivity);
        if (parallel >= 2 && !c->mistake.is_discrete)
            *PUSH(trials) = (trial){.mistake = c->mistake, .amount = first_amount, .owner = c};
    }
    replica_try(&varied, trials);
    FOR_EACH (const trial, t, trials) {
        hypothesis *c = t->owner;
        for (const trial *earlier = trials.items; earlier <= t && c->group == 0; earlier++) {
            const hypothesis *other = earlier->owner;
            if (are_parallel(c->sensitivity, other->sensitivity) &&
                are_parallel(t->effect, earlier->effect))
                c->group = other == c ? 1 + (int)(t - trials.items) : other->group;
        }
    }
}

hypothesis_list trials_fit(replica *r, number_list error, bool fading) {
    const hypothesis_list hypotheses = try_each(r, fading);
    suspects_rank(hypotheses, error);
    for (int round = 0; round < MOST_ROUNDS && try_again(r, hypotheses); round++)
        suspects_rank(hypotheses, error);
    find_groups(r, hypotheses);
    return hypotheses;
}

hypothesis_list trials_of_euler(const replica *r) {
    hypothesis_list hypotheses = {0};
    if (!settings_has_time(&r->plain.settings))
        return hypotheses;
    run runs[] = {replica_vary(r), replica_vary(r)};
    runs[0].settings.method.scheme = runs[1].settings.method.scheme = VF_EULER;
    runs[1].settings.method.nonlinear = VF_LAGGED;
    replica_make(r, (run_list){.items = runs, .count = COUNT(runs)});
    const time_settings *time = &r->plain.settings.time;
    for (int i = 0; i < COUNT(runs); i++) {
        const number_list effect = replica_effect(r, &runs[i]);
        if (!(vectors_norm(effect) > 0))
            continue;
        // The explicit method has the error of a negative step.
        hypothesis *c = PUSH(hypotheses);
        *c = (hypothesis){.mistake.what = "the error of a first-order scheme in time",
                          .is_time_error = true,
                          .lowest = -time->end / 4,
                          .highest = time->end / 4};
        suspects_learn(c, time->step, effect);
    }
    return hypotheses;
}

double trials_error_of_mesh(const replica *r, double size) {
    run linear = replica_vary(r);
    linear.settings.method.degree = 1;
    replica_make(r, (run_list){.items = &linear, .count = 1});
    return vectors_norm(replica_effect(r, &linear)) * pow(size / linear.result->size, 2);
}

const char *trials_separate(const replica *r, const hypothesis *a, const hypothesis *b) {
    static const variation variations[] = {
        {.duration = 0.2},
        {.amplitude = 0.5, .wavenumber = 5, .frequency = 3},
        {.amplitude = 0.5, .wavenumber = 5, .frequency = 3, .duration = 0.2},
    };
    const char *best = NULL;
    double widest = fmax(least_sine, least_gain * vectors_sine(a->sensitivity, b->sensitivity));
    for (int i = 0; i < COUNT(variations); i++) {
        if (variations[i].duration > 0 && !settings_has_time(&r->plain.settings))
            continue;
        replica varied = variation_apply(r, &variations[i]);
        trial pair[] = {{.mistake = a->mistake, .amount = first_amount},
                        {.mistake = b->mistake, .amount = first_amount}};
        replica_try(&varied, (trial_list){.items = pair, .count = COUNT(pair)});
        if (pair[0].effect.count > 0 && pair[1].effect.count > 0 &&
            vectors_sine(pair[0].effect, pair[1].effect) > widest) {
            widest = vectors_sine(pair[0].effect, pair[1].effect);
            best = text_of(&varied.change);
        }
    }
    return best;
}
