#include "diagnose/trials.h"
#include "sensitivity/variation.h"

// The amount of a first trial: small enough for a linear effect, and far above the solver's
// tolerance.
static const double first_amount = 1e-3;

// A sensitivity below this, relative to the solution, is lost in that tolerance.
static const double least_sensitivity = 1e-8;

// A large mistake has no linear effect, so the best few are tried again at their fitted amounts.
enum { FOLLOWED = 5, MOST_ROUNDS = 8 };

// Numerical diffusion always shrinks under refinement. A coefficient never does.
static bool suits(const mistake *m, bool fading) {
    if (m->kind == IN_NUMERICAL_DIFFUSION || m->is_delay)
        return fading;
    return !fading || (m->changes.count == 0 && m->kind != IN_CONSTANT && !m->is_discrete);
}

static double first_amount_of(const mistake *m) {
    return m->is_discrete ? 1 : first_amount;
}

static hypothesis_list try_each(const replica *r, bool fading) {
    const mistake_list all = mistake_list_all(&r->plain);
    mistake_list tried = {0};
    run_list runs = {0};
    FOR_EACH (const mistake, m, all)
        if (suits(m, fading)) {
            *PUSH(tried) = *m;
            *PUSH(runs) = mistake_plant(&r->plain, m, first_amount_of(m));
        }
    replica_make(r, runs);
    hypothesis_list hypotheses = {0};
    for (int i = 0; i < runs.count; i++) {
        const number_list effect = replica_difference(r, &runs.items[i], &r->plain);
        if (!(vectors_norm(effect) > least_sensitivity * first_amount))
            continue;
        hypothesis *c = PUSH(hypotheses);
        *c = (hypothesis){.mistake = tried.items[i],
                          .lowest = tried.items[i].stays_positive ? -1 : -HUGE_VAL,
                          .highest = HUGE_VAL};
        if (c->mistake.kind == IN_NUMERICAL_DIFFUSION)
            c->lowest = 0;
        suspects_learn(c, first_amount_of(&c->mistake), effect);
    }
    return hypotheses;
}

// Its fitted amount, if that is not too far from what is known.
static double next_amount(const hypothesis *c) {
    const double reach = 3 * fmax(1, fabs(c->tried));
    const double amount = fmin(c->tried + reach, fmax(c->tried - reach, c->amount));
    return c->mistake.stays_positive ? fmax(amount, (1 + c->tried) / 4 - 1) : amount;
}

// Returns false if the best have all settled. An amount that cannot be solved for becomes a bound,
// halfway from the last that could.
static bool try_again(const replica *r, hypothesis_list ranked) {
    LIST_OF(hypothesis *) followed = {0};
    run_list runs = {0};
    for (int i = 0; i < ranked.count && i < FOLLOWED; i++) {
        hypothesis *c = &ranked.items[i];
        if (suspects_is_settled(c))
            continue;
        *PUSH(followed) = c;
        *PUSH(runs) = mistake_plant(&r->plain, &c->mistake, next_amount(c));
    }
    replica_make(r, runs);
    for (int i = 0; i < followed.count; i++) {
        hypothesis *c = followed.items[i];
        const double amount = next_amount(c);
        const number_list effect = replica_difference(r, &runs.items[i], &r->plain);
        if (effect.count > 0)
            suspects_learn(c, amount, effect);
        else if (amount > c->tried)
            c->highest = (amount + c->tried) / 2;
        else
            c->lowest = (amount + c->tried) / 2;
    }
    return followed.count > 0;
}

// Two mistakes are the same if their effects have one shape both for this solution and for another.
static void find_groups(const replica *r, hypothesis_list ranked) {
    run_list runs = {0}; // the plain one, and then one for each member
    LIST_OF(hypothesis *) members = {0};
    *PUSH(runs) = variation_apply(
        r, &(variation){.amplitude = 0.2, .wavenumber = 5, .frequency = 3}, &(text){0});
    FOR_EACH (field_settings, field, runs.items->settings.fields)
        field->unforced = false;
    FOR_EACH (hypothesis, c, ranked) {
        int parallel = 0;
        FOR_EACH (const hypothesis, other, ranked)
            parallel += suspects_are_parallel(c->sensitivity, other->sensitivity);
        if (parallel < 2 || c->mistake.is_discrete)
            continue;
        const run planted = mistake_plant(runs.items, &c->mistake, first_amount);
        *PUSH(runs) = planted;
        *PUSH(members) = c;
    }
    if (members.count > 0)
        replica_make(r, runs);
    for (int i = 0; i < members.count; i++)
        for (int k = 0; k <= i && members.items[i]->group == 0; k++)
            if (suspects_are_parallel(members.items[i]->sensitivity,
                                      members.items[k]->sensitivity) &&
                suspects_are_parallel(replica_difference(r, &runs.items[1 + i], runs.items),
                                      replica_difference(r, &runs.items[1 + k], runs.items)))
                members.items[i]->group = k == i ? 1 + i : members.items[k]->group;
}

hypothesis_list trials_fit(const replica *r, number_list error, bool fading) {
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
        const number_list effect = replica_difference(r, &runs[i], &r->plain);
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
    const double error = vectors_norm(replica_difference(r, &linear, &r->plain));
    return error * pow(size / linear.result->size, 2);
}
