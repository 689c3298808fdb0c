// Runs a case several times over, for its timings. Each round goes through all the runs, so that a
// slow spell of the machine hits every run a little.
#include "drivers/driver.h"

typedef LIST_OF(const run_result *) repeat_list;

typedef struct {
    study *study;
    int repeats, done;
    LIST_OF(repeat_list) by_run; // over all the readings
} repeater;

// The result of the median repeat with the samples of all, or that of a repeat that failed.
static run_result merge(repeat_list repeats) {
    number_list samples = {0};
    number_list on_core = {0};
    FOR_EACH (const run_result *, repeat, repeats) {
        if ((*repeat)->failure)
            return **repeat;
        *PUSH(samples) = (*repeat)->seconds;
        *PUSH(on_core) = (*repeat)->on_core.count > 0 ? (*repeat)->on_core.items[0] : MISSING;
    }
    const double median = statistics_summarise(samples).median;
    run_result merged = result_create();
    FOR_EACH (const run_result *, repeat, repeats)
        if (!(fabs((*repeat)->seconds - median) >= fabs(merged.seconds - median)))
            merged = **repeat;
    merged.samples = samples;
    merged.on_core = on_core;
    merged.seconds = median;
    merged.throughput = round(merged.dofs * merged.steps / median);
    return merged;
}

static void take_round(repeater *state) {
    repeat_list *repeats = state->by_run.items;
    FOR_EACH (reading, g, state->study->readings)
        FOR_EACH (run, r, g->runs) {
            *PUSH(*repeats) = r->result;
            if (state->done == state->repeats)
                *r->result = merge(*repeats);
            repeats++;
        }
}

static void add_round(void *argument, batch *b) {
    repeater *state = argument;
    if (state->done > 0)
        take_round(state);
    if (state->done++ < state->repeats)
        driver_add_sweep(state->study, b);
}

driver driver_for_repeats(study *s, int repeats) {
    repeater *state = ALLOCATE(repeater, 1);
    *state = (repeater){.study = s, .repeats = repeats};
    FOR_EACH_RUN (g, r, s)
        *PUSH(state->by_run) = (repeat_list){0};
    return (driver){.add_runs = add_round, .state = state};
}
