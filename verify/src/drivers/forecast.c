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

static bool is_better_guide(const run *candidate, const run *best, const run *r) {
    const int lead = count_shared_values(candidate, r) - count_shared_values(best, r);
    if (lead != 0)
        return lead > 0;
    if (work_of(candidate) != work_of(best))
        return work_of(candidate) > work_of(best);
    return candidate->result->seconds > best->result->seconds;
}

// The largest of the runs that are most like `r`, other than `except`. NULL if there is none.
static const run *find_guide(run_list done, const run *r, const run *except) {
    const run *best = NULL;
    FOR_EACH (const run, candidate, done)
        if (candidate != except && (!best || is_better_guide(candidate, best, r)))
            best = candidate;
    return best;
}

// Time goes with unknowns times steps. An outside solver may have more steps than the case says,
// or a slower method, so its next level is taken to grow at least as its last one did.
static double seconds_of(run_list done, const run *r) {
    const run *guide = find_guide(done, r, NULL);
    if (!guide)
        return 0;
    double growth = work_of(r) / work_of(guide);
    const run *before = find_guide(done, r, guide);
    if (settings_is_external(&r->settings) && before && growth >= 1 &&
        count_shared_values(before, r) == count_shared_values(guide, r))
        growth = fmax(growth, guide->result->seconds / before->result->seconds);
    return growth * guide->result->seconds;
}

forecast forecast_runs(const study *done, study *next) {
    forecast f = {0};
    for (int i = 0; i < next->readings.count; i++) {
        const reading *g = &done->readings.items[i];
        FOR_EACH (run, r, next->readings.items[i].runs) {
            FOR_EACH (const run, made, g->runs)
                if (is_same_run(made, r))
                    r->result = made->result;
            if (r->result)
                continue;
            const double seconds = seconds_of(g->runs, r);
            *PUSH(f.runs) = (planned_run){r, study_run_name(g->name, r->sweep), seconds};
            f.seconds += seconds;
        }
    }
    return f;
}
