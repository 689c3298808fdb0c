#include "diagnose/series.h"

static bool is_finer(double size, double other) {
    return size < (1 - 1e-9) * other;
}

static const char *shared_values(const run *r, const char *along) {
    return values_show(values_without(r->sweep, along));
}

static double size_of(const run *r, bool in_time) {
    return in_time ? r->result->step : r->result->size;
}

double series_size(const series *s, int level) {
    const run *r = s->levels.items[level];
    if (s->in_time || s->levels.count < 2)
        return size_of(r, s->in_time);
    return study_mesh_size(r, s->levels.items[level == 0 ? 1 : 0]);
}

// The coarsest of its runs that is finer than `size`, or NULL.
static const run *next_level(run_list runs, const char *along, const char *at, bool in_time,
                             double size) {
    const run *next = NULL;
    FOR_EACH (const run, r, runs)
        if (is_finer(size_of(r, in_time), size) &&
            (!next || size_of(r, in_time) > size_of(next, in_time)) &&
            text_equal(shared_values(r, along), at))
            next = r;
    return next;
}

static series collect(run_list runs, const char *along, const char *at, bool in_time) {
    series s = {.name = text_format("along %s%s%s", along, *at ? " at " : "", at),
                .in_time = in_time,
                .expected = MISSING};
    for (const run *r = next_level(runs, along, at, in_time, HUGE_VAL); r;
         r = next_level(runs, along, at, in_time, size_of(r, in_time)))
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

static series_list find_judged(run_list runs, gate_list gates) {
    series_list all = {0};
    name_set names = {0};
    FOR_EACH (const gate, g, gates) {
        if (g->kind != GATE_ORDER || !g->series || g->control != NO_FINDING)
            continue;
        const series s = collect(runs, g->along, g->at, g->series->in_time);
        if (s.levels.count == 0) // it is another reading's
            continue;
        if (names_add(&names, s.name))
            *PUSH(all) = s;
        FOR_EACH (series, known, all)
            if (text_equal(known->name, s.name))
                add_gate(known, g);
    }
    return all;
}

static series_list find_along(run_list runs, const char *along, bool in_time) {
    series_list all = {0};
    name_set seen = {0};
    FOR_EACH (const run, r, runs) {
        if (!names_add(&seen, shared_values(r, along)))
            continue;
        const series s = collect(runs, along, shared_values(r, along), in_time);
        if (s.levels.count > 1)
            *PUSH(all) = s;
    }
    return all;
}

series_list series_find(const study *s, gate_list gates) {
    const run_list runs = s->readings.items->runs;
    series_list all = find_judged(runs, gates);
    for (int in_time = 0; in_time < 2; in_time++)
        FOR_EACH (const named_value, variable, runs.items->sweep)
            if (all.count == 0)
                all = find_along(runs, variable->name, in_time);
    return all;
}
