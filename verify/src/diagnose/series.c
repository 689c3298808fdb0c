#include "diagnose/series.h"
#include "judge/run_group.h"

static const char *shared_values(const run *r, const char *along) {
    return values_show(values_without(r->sweep, along));
}

// The coarsest of its runs that is finer than `size`, or NULL.
static const run *next_level(run_list runs, const char *along, const char *at, bool in_time,
                             double size) {
    const run *next = NULL;
    FOR_EACH (const run, r, runs)
        if (run_size(r, in_time) < (1 - 1e-9) * size &&
            (!next || run_size(r, in_time) > run_size(next, in_time)) &&
            text_equal(shared_values(r, along), at))
            next = r;
    return next;
}

static series collect(run_list runs, const char *along, const char *at, bool in_time) {
    series s = {.name = text_format("along %s%s%s", along, *at ? " at " : "", at),
                .in_time = in_time,
                .expected = MISSING};
    for (const run *r = next_level(runs, along, at, in_time, HUGE_VAL); r;
         r = next_level(runs, along, at, in_time, run_size(r, in_time)))
        *PUSH(s.levels) = r;
    return s;
}

// A gradient costs an order in space.
static void add_gate(series *s, const gate *g) {
    *PUSH(s->gates) = *g;
    const vf_measure *measure = norm_find(s->levels.items[0]->settings.errors, g->error);
    const int lost = s->in_time || !measure ? 0 : norm_table[measure->norm].derivatives;
    s->expected = fmin(s->expected, g->series->expected + lost);
}

static series_list find_along(run_list runs, const char *along, bool in_time) {
    series_list all = {0};
    FOR_EACH (const run, r, runs) {
        const series s = collect(runs, along, shared_values(r, along), in_time);
        if (s.levels.count > 1 && INDEX_OF(all, s.name) < 0)
            *PUSH(all) = s;
    }
    return all;
}

series_list series_find(const study *s, gate_list gates) {
    const run_list runs = s->readings.items->runs;
    series_list all = {0};
    FOR_EACH (const gate, g, gates) {
        if (g->kind != GATE_ORDER || !g->series || g->control != NO_FINDING)
            continue;
        const series judged = collect(runs, g->along, g->at, g->series->in_time);
        if (judged.levels.count == 0) // it is another reading's
            continue;
        if (INDEX_OF(all, judged.name) < 0)
            *PUSH(all) = judged;
        FOR_EACH (series, known, all)
            if (text_equal(known->name, judged.name))
                add_gate(known, g);
    }
    for (int in_time = 0; in_time < 2; in_time++)
        FOR_EACH (const named_value, variable, runs.items->sweep)
            if (all.count == 0)
                all = find_along(runs, variable->name, in_time);
    return all;
}
