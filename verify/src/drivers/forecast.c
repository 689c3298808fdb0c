#include "drivers/forecast.h"
#include "exact/estimate.h"

static bool is_same_run(const run *a, const run *b) {
    return text_equal(a->fingerprint, b->fingerprint) &&
           a->settings.solver.tolerance == b->settings.solver.tolerance &&
           values_match(a->sweep, b->sweep);
}

static double work_of(const run *r) {
    return (r->mesh ? estimate_unknowns(r) : 1) * settings_steps(&r->settings);
}

static int count_shared_values(const run *a, const run *b) {
    int count = 0;
    FOR_EACH (named_value, value, a->sweep)
        count += values_match(b->sweep, (value_list){value, 1});
    return count;
}

static bool is_more_similar(const run *made, const run *best, const run *r) {
    const int lead = count_shared_values(made, r) - count_shared_values(best, r);
    if (lead != 0)
        return lead > 0;
    if (work_of(made) != work_of(best))
        return work_of(made) > work_of(best);
    return made->result->seconds > best->result->seconds;
}

// The largest of the runs that are most like `r`, other than `except`. NULL if there is none.
static const run *find_similar(run_list done, const run *r, const run *except) {
    const run *best = NULL;
    FOR_EACH (const run, made, done)
        if (made != except && (!best || is_more_similar(made, best, r)))
            best = made;
    return best;
}

// Time goes with unknowns times steps. An external solver may have more steps than the case says,
// or a slower method, so its next level is taken to grow at least as its last one did.
static double seconds_of(run_list done, const run *r) {
    const run *similar = find_similar(done, r, NULL);
    if (!similar)
        return 0;
    double growth = work_of(r) / work_of(similar);
    const run *before = find_similar(done, r, similar);
    if (settings_is_external(&r->settings) && before && growth >= 1 &&
        count_shared_values(before, r) == count_shared_values(similar, r))
        growth = fmax(growth, similar->result->seconds / before->result->seconds);
    return fmax(0, growth * similar->result->seconds); // a failed run has no time
}

forecast forecast_runs(const study *done, study *next) {
    forecast f = {0};
    for (int i = 0; i < next->readings.count; i++) {
        const reading *g = &done->readings.items[i];
        FOR_EACH (run, r, next->readings.items[i].runs) {
            FOR_EACH (const run, made, g->runs)
                if (is_same_run(made, r)) {
                    r->result = made->result;
                    r->references = made->references;
                }
            if (r->result)
                continue;
            const double seconds = seconds_of(g->runs, r);
            *PUSH(f.runs) = (planned_run){r, study_run_name(g->name, r->sweep), seconds};
            f.seconds += seconds;
        }
    }
    return f;
}
