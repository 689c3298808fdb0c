#include "diagnose/second_solution.h"

#include "base/path.h"
#include "run/forcing_groups.h"
#include "sensitivity/variation.h"

// It changes only the forcing, so it also suits a solver that has its other data built in.
static const variation bump = {
    .amplitude = 0.3, .wavenumber = 5, .frequency = 2, .keeps_data = true};

static bool reads_formulas(const settings *s) {
    FOR_EACH (const field_settings, field, s->fields)
        if (field->unforced)
            return false;
    return s->solver.forcing.file || s->solver.folder;
}

bool second_solution_run(const replica *r, const series *first, double *seconds,
                         error_samples *samples) {
    const run *const *levels = first->levels.items + first->levels.count - LIMIT_LEVELS;
    double cost = 0;
    for (int i = 0; i < LIMIT_LEVELS; i++)
        cost += levels[i]->result->seconds;
    if (!reads_formulas(&levels[0]->settings) || cost > *seconds)
        return false;
    *seconds -= cost;
    const replica second = variation_apply(r, &bump);
    run *runs = ALLOCATE(run, LIMIT_LEVELS);
    series again = *first;
    CLEAR(again.levels);
    for (int i = 0; i < LIMIT_LEVELS; i++) {
        runs[i] = *levels[i];
        runs[i].result = NULL;
        runs[i].is_trial = true;
        field_settings *fields = settings_own_fields(&runs[i].settings);
        for (int k = 0; k < runs[i].settings.fields.count; k++)
            fields[k].exact = second.plain.settings.fields.items[k].exact;
        *PUSH(again.levels) = &runs[i];
    }
    driver_make(r->study, (run_list){runs, LIMIT_LEVELS}, r->options);
    forcing_groups_restore(levels[0], path_folder(r->study->path));
    for (int i = 0; i < LIMIT_LEVELS; i++)
        if (runs[i].result->failure)
            return false;
    *samples = samples_gather(&again, &r->points);
    return true;
}

bool second_solution_refute(const replica *r, error_part first_error, error_part second_error,
                            hypothesis_list ranked) {
    replica second = variation_apply(r, &bump);
    trial_list trials = {0};
    FOR_EACH (hypothesis, c, ranked)
        if (!c->is_time_error && !suspects_is_ruled_out(c, ranked.items, first_error))
            *PUSH(trials) = (trial){.mistake = c->mistake, .amount = c->amount, .owner = c};
    replica_try(&second, trials);
    if (replica_solution(&second.plain).count == 0)
        return true;
    // Each effect is fitted again, with a factor near 1. Its `group` is the index of its trial.
    hypothesis_list again = {0};
    const double leeway = 0.02 + 2 * first_error.uncertainty / vectors_norm(first_error.values);
    const number_list zero = vectors_combine(0, second_error.values, 0, second_error.values);
    for (int i = 0; i < trials.count; i++) {
        hypothesis *c = PUSH(again);
        *c = (hypothesis){.lowest = 1 - leeway, .highest = 1 + leeway, .group = i};
        suspects_learn(c, 1, trials.items[i].effect.count > 0 ? trials.items[i].effect : zero);
    }
    suspects_rank(again, second_error.values);
    bool is_any_left = false;
    FOR_EACH (hypothesis, c, again) {
        hypothesis *first = trials.items[c->group].owner;
        c->tried = c->amount;
        first->is_refuted = !suspects_explains(c, second_error) ||
                            suspects_is_ruled_out(c, again.items, second_error);
        is_any_left |= !first->is_refuted;
    }
    return is_any_left;
}
