#include "judge/run_group.h"

double run_size(const run *r, step_size which) {
    return which == OF_STEP ? r->result->step : r->result->size;
}

bool run_group_varies(const run_group *g, step_size which) {
    FOR_EACH (const run *, r, g->runs)
        if (rate_sizes_differ(run_size(*r, which), run_size(g->last, which)))
            return true;
    return false;
}

const run *run_group_finest(const run_group *g, step_size which) {
    const run *finest = g->last;
    FOR_EACH (const run *, r, g->runs)
        if (run_size(*r, which) < run_size(finest, which))
            finest = *r;
    return finest;
}

rate_level run_group_level(const run_group *g, const run *r, step_size which) {
    const char *along = g->expect->along;
    return (rate_level){
        .label = text_format("%s=%s", along, values_show_one(values_find(r->sweep, along))),
        .size = run_size(r, which),
        .value = values_number(r->sweep, along)};
}

const run *run_group_reference(const run_group *g, const run *r) {
    const int index = INDEX_OF(r->settings.errors, g->expect->error);
    return r->references && index >= 0 ? r->references[index] : NULL;
}
