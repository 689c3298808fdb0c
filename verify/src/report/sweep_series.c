#include "report/sweep_series.h"

#include "judge/rate.h"

bool sweep_is_shown(const case_result *c, const reading_result *g, const run_result *r) {
    const value_list first = g->runs.items->sweep;
    FOR_EACH (const char *, name, c->published.open) {
        const int index = INDEX_OF(first, *name);
        if (index >= 0 && !values_match(r->sweep, (value_list){&first.items[index], 1}))
            return false;
    }
    return true;
}

static int compare_levels(const void *a, const void *b) {
    return statistics_compare(((const sweep_level *)b)->size, ((const sweep_level *)a)->size);
}

// A gate's sizes take precedence, since they ignore the axes that are not refined.
static void take_sizes(const case_result *c, sweep_series *s) {
    const run_result *first = s->levels.items->run;
    s->in_time = true;
    FOR_EACH (const sweep_level, level, s->levels)
        s->in_time &= !rate_sizes_differ(level->run->size, first->size);
    FOR_EACH (sweep_level, level, s->levels)
        level->size = s->in_time ? level->run->step : level->run->size;
    const char *at = values_show(s->shared);
    FOR_EACH (const gate, g, c->gates)
        for (int i = 0; g->series && text_equal(g->along, s->along) && text_equal(g->at, at) &&
                        i < g->series->levels.count;
             i++)
            FOR_EACH (sweep_level, level, s->levels)
                if (text_equal(level->label, g->series->levels.items[i].label))
                    level->size = g->series->levels.items[i].size;
    SORT(s->levels, compare_levels);
}

// With `only_meshes`, a variable that changes just the step gives no series.
static void add_along(const case_result *c, const char *along, bool only_meshes,
                      sweep_series_list *all) {
    sweep_series_list found = {0};
    name_set groups = {0};
    FOR_EACH (const run_result, r, c->readings.items->runs) {
        if (!sweep_is_shown(c, c->readings.items, r) || !values_find(r->sweep, along))
            continue;
        const value_list shared = values_without(r->sweep, along);
        const int number = names_number(&groups, values_show(shared));
        if (number == found.count || !found.items)
            *PUSH(found) = (sweep_series){.along = along, .shared = shared};
        *PUSH(found.items[number].levels) = (sweep_level){
            .run = r,
            .label = text_format("%s=%s", along, values_show_one(values_find(r->sweep, along)))};
    }
    FOR_EACH (sweep_series, s, found) {
        take_sizes(c, s);
        if (rate_sizes_differ(s->levels.items->size, s->levels.items[s->levels.count - 1].size) &&
            !(only_meshes && s->in_time))
            *PUSH(*all) = *s;
    }
}

sweep_series_list sweep_series_find(const case_result *c) {
    text_list variables = {0};
    FOR_EACH (const gate, g, c->gates)
        if (g->along)
            text_list_add_once(&variables, g->along);
    sweep_series_list all = {0};
    FOR_EACH (const char *, along, variables)
        add_along(c, *along, false, &all);
    for (int pass = 0; pass < 2 && c->readings.items->runs.count > 0; pass++)
        FOR_EACH (const named_value, variable, c->readings.items->runs.items->sweep)
            if (all.count == 0)
                add_along(c, variable->name, pass == 0, &all);
    return all;
}

double sweep_series_order(const sweep_series *s, int level, const char *error) {
    if (level == 0)
        return MISSING;
    rate_level pair[2];
    for (int i = 0; i < 2; i++) {
        const sweep_level *l = &s->levels.items[level - 1 + i];
        pair[i] = (rate_level){.size = l->size, .error = values_number(l->run->errors, error)};
    }
    return rate_of_pair(&pair[0], &pair[1]);
}
