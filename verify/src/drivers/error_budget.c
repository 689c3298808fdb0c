// Where a run's error comes from, found by tightening one setting at a time.
#include "drivers/driver.h"
#include "exact/estimate.h"

enum { QUADRATURE_LIMIT = 30 };

typedef struct {
    study *study;
    run *tightened; // [run][source]; NULL until they are added
} budget;

static int higher_rule(int degree) {
    return (int)fmin(degree + 4, QUADRATURE_LIMIT);
}

static void tighten_quadrature(settings *s) {
    s->method.quadrature = higher_rule(s->method.quadrature);
    const error_definitions stated = s->errors;
    CLEAR(s->errors);
    EXTEND(s->errors, stated);
    FOR_EACH (error_definition, error, s->errors)
        if (error->measure.quadrature > 0)
            error->measure.quadrature = higher_rule(error->measure.quadrature);
}

static run tighten(const run *r, error_source source) {
    run t = {.sweep = values_without(r->sweep, NULL),
             .settings = r->settings,
             .mesh = r->mesh,
             .fingerprint = r->fingerprint};
    values_add_word(&t.sweep, "tightened", result_source_words[source]);
    settings *s = &t.settings;
    s->output = (output_settings){0};
    // A loose solve leaves a different error in each run, which would pass for the other sources.
    s->solver.tolerance = fmin(s->solver.tolerance / 100, VF_DEFAULT_TOLERANCE);
    if (source == FROM_SPACE)
        driver_refine_mesh(&t);
    else if (source == FROM_TIME)
        s->time.step /= 2;
    else if (source == FROM_QUADRATURE)
        tighten_quadrature(s);
    return t;
}

// Halving a step of order p removes 1 - 2^-p of its error; the other two remove nearly all theirs.
static error_budget budget_of(const run *r, const run *tightened, const error_definition *error) {
    const double orders[SOURCE_COUNT] = {
        [FROM_SPACE] = estimate_order_in_space(&r->settings, &error->measure),
        [FROM_TIME] = estimate_order_in_time(&r->settings, &error->measure),
        [FROM_QUADRATURE] = HUGE_VAL,
        [FROM_SOLVER] = HUGE_VAL};
    error_budget result = {.name = error->name};
    double total = 0;
    for (int k = 0; k < SOURCE_COUNT; k++) {
        const run *from = k == FROM_SOLVER ? r : &tightened[FROM_SOLVER];
        const double change =
            study_error(from, error->name) - study_error(&tightened[k], error->name);
        result.shares[k] = fabs(change) / (1 - pow(2, -orders[k]));
        total += result.shares[k];
    }
    for (int k = 0; k < SOURCE_COUNT; k++)
        result.shares[k] /= total;
    return result;
}

static void record_budget(const run *r, const run *tightened) {
    FOR_EACH (const error_definition, error, r->settings.errors)
        *PUSH(r->result->budget) = budget_of(r, tightened, error);
    for (int k = 0; k < SOURCE_COUNT; k++)
        if (tightened[k].result->failure && !r->result->failure)
            r->result->failure = text_format("with tighter %s for the budget: %s",
                                             result_source_words[k], tightened[k].result->failure);
}

static void add_tightened_runs(void *argument, batch *b) {
    budget *state = argument;
    const run_list runs = state->study->readings.items->runs;
    if (state->tightened) {
        for (int i = 0; i < runs.count; i++)
            record_budget(&runs.items[i], &state->tightened[i * SOURCE_COUNT]);
        return;
    }
    state->tightened = ALLOCATE(run, (int64_t)runs.count * SOURCE_COUNT);
    for (int i = 0; i < runs.count * SOURCE_COUNT; i++) {
        state->tightened[i] =
            tighten(&runs.items[i / SOURCE_COUNT], (error_source)(i % SOURCE_COUNT));
        batch_add(b, state->study, &state->tightened[i]);
    }
}

driver driver_for_budget(study *s) {
    if (settings_is_external(&study_first_run(s)->settings))
        fail_input((place){.file = s->path}, "--budget changes the solver's settings, which it "
                                             "cannot do for an outside command");
    if (study_first_run(s)->references)
        fail_input((place){.file = s->path},
                   "--budget needs errors against an exact solution, and not against another run");
    budget *state = ALLOCATE(budget, 1);
    state->study = s;
    return (driver){.add_runs = add_tightened_runs, .state = state};
}
