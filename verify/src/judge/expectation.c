// Turns each `expect` entry into gates: one for each series or grid of runs that it covers.
#include "exact/estimate.h"
#include "judge/judge.h"
#include "judge/mesh_step_gates.h"
#include "judge/run_group.h"

typedef LIST_OF(run_group) run_groups;

// A copy of the group in which the mesh sizes count only the axes that the sweep refines.
static run_group with_common_sizes(const run_group *g) {
    run_group resized = *g;
    if (g->last->settings.mesh.n_along.count + g->last->result->cell_widths.count == 0)
        return resized;
    CLEAR(resized.runs);
    FOR_EACH (const run *, member, g->runs) {
        run *copy = ALLOCATE(run, 1);
        *copy = **member;
        copy->result = ALLOCATE(run_result, 1);
        *copy->result = *(*member)->result;
        FOR_EACH (const run *, other, g->runs)
            if (rate_sizes_differ((*other)->result->size, (*member)->result->size))
                copy->result->size = study_mesh_size(*member, *other);
        *PUSH(resized.runs) = copy;
        resized.last = copy;
    }
    return resized;
}

static void judge_grid(gate *result, const run_group *g) {
    grid_points points = {0};
    FOR_EACH (const run *, member, g->runs) {
        const run *r = *member;
        const bool planned_size = isnan(r->result->size) && r->mesh;
        *PUSH(points) = (grid_point){.label = values_show(r->sweep),
                                     .size = planned_size ? r->mesh->size : r->result->size,
                                     .step = r->result->step,
                                     .error = study_error(r, g->expect->error)};
    }
    const settings *s = &g->last->settings;
    grid_claim claim = {.space_order = g->expect->order,
                        .time_order = estimate_order_of_scheme(s),
                        .factor = g->expect->factor};
    if (isnan(claim.space_order))
        claim.space_order = estimate_order_in_space(s, g->measure);
    grid_judge(result, points, claim);
}

// A negative control passes only if it gives the finding that it names.
static void judge_control(gate *g) {
    const char *named = gate_findings[g->control].word;
    g->remedy = NO_REMEDY;
    if (g->finding == g->control && g->control != NO_VALUE)
        gate_decide(g, true, "a control, %s as it must be: %s", named, g->reason);
    else
        gate_decide(g, false, "this control must be %s, but is %s: %s", named,
                    gate_findings[g->finding].word, g->reason);
}

// A rule for every step has one gate for all its runs.
static value_list shared_values(value_list sweep, const expectation *e) {
    if (!e->along)
        return e->at;
    return values_without(values_without(sweep, e->along), e->across);
}

// `owner` names the reading or alternative, and is "" for the case itself.
static gate *add_gate(gate_list *gates, const expectation *e, value_list shared,
                      const char *owner) {
    text name = {0};
    if (gate_table[e->gate].on_grid)
        text_put(&name, "%s %s over %s and %s", e->error, gate_table[e->gate].word, e->along,
                 e->across);
    else if (e->along)
        text_put(&name, "order of %s along %s", e->error ? e->error : e->quantity, e->along);
    else
        text_put(&name, "%s %s", e->quantity,
                 e->gate == GATE_BETWEEN ? "within bounds" : gate_table[e->gate].word);
    text at = {0};
    if (shared.count > 0) {
        text_put(&at, "%s", values_show(shared));
        text_put(&name, " at %s", at.bytes);
    }
    if (*owner) {
        text_put_item(&at, ", ", "%s", owner);
        text_put_item(&name, ", ", "%s", owner);
    }
    gate *g = gate_add(gates, e->gate, name.bytes);
    g->error = e->error;
    g->quantity = e->quantity;
    g->along = e->along;
    g->at = text_of(&at);
    g->control = e->fails;
    g->low = e->low;
    g->high = e->gate == GATE_CONSERVED ? fmax(0, e->within) : e->high;
    if (gate_table[e->gate].on_grid)
        g->high = e->factor;
    return g;
}

static run_groups group_runs(const reading *r, int index) {
    run_groups groups = {0};
    name_set names = {0};
    FOR_EACH (const run, next, r->runs) {
        const expectation *e = &next->settings.expect.items[index];
        if (!values_match(next->sweep, e->at))
            continue;
        const value_list shared = shared_values(next->sweep, e);
        const int number = names_number(&names, values_show(shared));
        groups.items = memory_enlarge(groups.items, number + 1, sizeof *groups.items);
        groups.count = names.all.count;
        run_group *g = &groups.items[number];
        *PUSH(g->runs) = next;
        g->shared = shared;
        g->last = next;
        g->expect = e;
        g->measure = norm_find(next->settings.errors, e->error);
    }
    return groups;
}

// Adds as skipped the gates that the file's own sweep would have, but whose runs --set removed.
static void skip_left_out(const study *s, const expectation *e, run_groups judged,
                          const char *owner, gate_list *gates) {
    name_set seen = {0};
    FOR_EACH (const value_list, point, s->left_out) {
        const value_list shared = shared_values(*point, e);
        if (!values_match(*point, e->at) || !names_add(&seen, values_show(shared)))
            continue;
        bool has_runs = false;
        FOR_EACH (const run_group, g, judged)
            has_runs |= values_match(g->shared, shared);
        if (!has_runs)
            gate_skip(add_gate(gates, e, shared, owner),
                      "--set has taken its runs out of the sweep");
    }
}

static void judge_reading(const study *s, const reading *r, const char *owner, gate_list *gates) {
    const expectation_list entries = r->runs.items->settings.expect;
    for (int index = 0; index < entries.count; index++) {
        if (entries.items[index].gate == GATE_SENSITIVITY) // it is judged after all the others
            continue;
        const int before = gates->count;
        const run_groups groups = group_runs(r, index);
        FOR_EACH (const run_group, group, groups) {
            gate *g = add_gate(gates, group->expect, group->shared, owner);
            run_group resized = with_common_sizes(group);
            resized.other_step_cleared = text_list_find(s->other_step_cleared, g->name) >= 0;
            if (gate_table[g->kind].on_grid)
                judge_grid(g, &resized);
            else if (g->quantity)
                quantity_gate_judge(g, &resized);
            else
                order_gate_judge(g, &resized);
            if (g->control != NO_FINDING)
                judge_control(g);
            if (g->remedy != NO_REMEDY && !s->as_written && !s->published)
                g->reason = text_format("%s; 'verifem run --refine' goes on by itself", g->reason);
        }
        skip_left_out(s, &entries.items[index], groups, owner, gates);
        // An `at` that itself depends on the sweep can miss every run.
        if (gates->count == before)
            gate_conclude(add_gate(gates, &entries.items[index], (value_list){0}, owner), NO_VALUE,
                          "no run has the values that 'at' asks for");
    }
}

void judge_expectations(const study *s, gate_list *gates) {
    judge_reading(s, s->readings.items, "", gates);
    FOR_EACH (const reading, r, s->readings)
        if (r != s->readings.items && r->has_own_expect)
            judge_reading(s, r, text_format("reading '%s'", r->name), gates);
    FOR_EACH (const reading, r, s->alternatives)
        FOR_EACH (const expectation, e, r->runs.items->settings.expect)
            if (r->has_own_expect)
                gate_skip(add_gate(gates, e, e->at, text_format("alternative '%s'", r->name)),
                          "only an audit tries an alternative, and it judges no gate; under "
                          "'readings' this one would be judged");
}
