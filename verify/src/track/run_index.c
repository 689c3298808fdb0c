#include "track/run_index.h"

static tracked_run track_run(const case_result *c, const reading_result *g, const run_result *r) {
    value_list round_off = {0};
    tracked_run tracked = {.name = results_run_name(c, g, r),
                           .case_name = c->name,
                           .fingerprint = r->fingerprint,
                           .tolerance = c->tolerance,
                           .errors = result_tracked_values(r, g->errors, &round_off),
                           .iterations = r->iterations,
                           .timings = result_timings(r)};
    FOR_EACH (const named_value, noise, round_off)
        if (noise->number > c->tolerance * fabs(values_number(tracked.errors, noise->name)))
            *PUSH(tracked.round_off) = *noise;
    return tracked;
}

tracked_index tracked_index_results(const results *all) {
    tracked_index index = {0};
    FOR_EACH (const case_result, c, all->cases)
        FOR_EACH_RESULT (g, r, c) {
            const tracked_run tracked = track_run(c, g, r);
            if (names_add(&index.names, tracked.name))
                *PUSH(index.runs) = tracked;
        }
    return index;
}

const tracked_run *tracked_find(const tracked_index *index, const char *name) {
    const int number = names_find(&index->names, name);
    return number >= 0 ? &index->runs.items[number] : NULL;
}

double tracked_change(const tracked_run *before, const tracked_run *after, const char *error) {
    const double round_off = fmax(
        0, fmax(values_number(before->round_off, error), values_number(after->round_off, error)));
    return result_change(values_number(before->errors, error), values_number(after->errors, error),
                         round_off);
}
