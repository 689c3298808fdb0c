// Turns each `expect` entry into gates: one for each series or grid of runs that it covers.
#include "base/names.h"
#include "exact/estimate.h"
#include "judge/grid.h"
#include "judge/judge.h"
#include "judge/rate.h"

#include <float.h>

// The runs of one gate.
typedef struct {
    value_list shared; // the sweep values that they have in common
    LIST_OF(const run *) runs;
    const run *last;
    const expectation *expect; // as the last run evaluates it
    double order_shift;        // from the usual order in space to the one that is being tried
    int gain_in_time;          // likewise, in time
    bool other_step_cleared;   // the other step size has been seen not to move the error
} run_group;

typedef LIST_OF(run_group) run_groups;

static const vf_measure *measure_of(const run *r, const expectation *e) {
    return norm_find(r->settings.errors, e->error);
}

static bool differs(double value, double first) {
    return fabs(value - first) > 1e-9 * first;
}

static bool varies_in_size(const run_group *g) {
    FOR_EACH (const run *, r, g->runs)
        if (differs((*r)->result->size, g->last->result->size))
            return true;
    return false;
}

static bool varies_in_step(const run_group *g) {
    FOR_EACH (const run *, r, g->runs)
        if (differs((*r)->result->step, g->last->result->step))
            return true;
    return false;
}

// k in tau ~ h^k, from the coarsest and the finest mesh, so in any order of the sweep. Meshes that
// are not nested blur it a little, and so does a small number of steps that has been rounded.
static double step_exponent(const run_group *g) {
    const run_result *coarse = g->last->result;
    const run_result *fine = g->last->result;
    FOR_EACH (const run *, r, g->runs) {
        if ((*r)->result->size > coarse->size)
            coarse = (*r)->result;
        if ((*r)->result->size < fine->size)
            fine = (*r)->result;
    }
    const double span = log(coarse->size / fine->size);
    const double k = log(coarse->step / fine->step) / span;
    const double blur = fmax(0.1, log1p(1 / coarse->steps) / span);
    return fabs(k - round(2 * k) / 2) < blur ? round(2 * k) / 2 : k;
}

// Round-off grows with the condition of the matrix: the square of the nodes across the domain.
static double round_off_of_mesh(const run *r, vf_measure measure) {
    if (!r->mesh)
        return 0;
    const double nodes =
        r->settings.method.degree * pow(r->mesh->volume, 1.0 / r->mesh->dimension) / r->mesh->size;
    measure.norm = VF_L2; // it is smooth, so a gradient does not magnify it
    return DBL_EPSILON * nodes * nodes * result_scale(r->result, &measure);
}

static rate_level level_of(const run *r, const expectation *e, bool in_time) {
    const vf_measure *measure = measure_of(r, e);
    const double tolerance = fmax(r->settings.solver.tolerance, VF_DEFAULT_TOLERANCE);
    return (rate_level){
        .label = text_format("%s=%s", e->along, values_show_one(values_find(r->sweep, e->along))),
        .size = in_time ? r->result->step : r->result->size,
        .error = study_error(r, e->error),
        .value = values_number(r->sweep, e->along),
        .noise = 50 * DBL_EPSILON * result_scale(r->result, measure),
        .floor = fmax(result_floor(r->result, measure, tolerance), round_off_of_mesh(r, *measure))};
}

// The claim that the theory makes along a series, and in `*origin` how it comes about.
static rate_claim derive_claim(const run_group *g, bool in_time, const char **origin) {
    const vf_measure *measure = measure_of(g->last, g->expect);
    const double p = estimate_order_in_space(&g->last->settings, measure) + g->order_shift;
    // The error of a single step has one order more than the sum of all.
    const double q = estimate_order_in_time(&g->last->settings, measure) +
                     g->last->traits.exact_after_start + g->gain_in_time;
    rate_claim claim = {.within = g->expect->within,
                        .in_time = in_time,
                        .other_is_known =
                            in_time ? g->last->mesh != NULL : !isnan(g->last->result->step)};
    if (in_time) {
        *origin = text_format("%g in time, since %s changes only the step", q, g->expect->along);
        claim.expected = q;
        claim.has_other = true;
        if (g->last->traits.exact_in_time)
            claim.cause = "the scheme makes no error in time for this solution, so there is no "
                          "order to see: add a factor such as exp(-t)";
        return claim;
    }
    if (g->last->traits.exact_in_time) {
        *origin = text_format("%g in space, with no error in time", p);
        claim.expected = p;
        return claim;
    }
    // With tau ~ h^k, the error h^p + tau^q has order min(p, k q).
    claim.other_order = varies_in_step(g) ? step_exponent(g) * q : 0;
    claim.expected = claim.other_order > 0 ? fmin(p, claim.other_order) : p;
    claim.has_other = isfinite(q);
    claim.unlimited = claim.expected < p ? p : 0;
    if (claim.other_order > 0 && isfinite(claim.other_order))
        *origin =
            text_format("%.3g, the lesser of %g in space and %.3g in time with a step ~ h^%.3g",
                        claim.expected, p, claim.other_order, step_exponent(g));
    else
        *origin = text_format("%g in space", claim.expected);
    return claim;
}

static bool has_fixed_side(const settings *s) {
    FOR_EACH (const field_settings, field, s->fields)
        FOR_EACH (const side_settings, side, field->boundary)
            if (!isnan(side->dirichlet))
                return true;
    return false;
}

// Crank-Nicolson does not damp the finest modes, which lagged coefficients can feed.
static const char *growth_advice(const settings *s) {
    if (s->method.scheme != VF_CRANK_NICOLSON)
        return NULL;
    if (s->method.nonlinear == VF_IMPLICIT)
        return "Crank-Nicolson damps no fine mode, which 'scheme: bdf2' cures";
    return "Crank-Nicolson can be unstable unless the nonlinear terms are implicit, which 'scheme: "
           "bdf2' or 'nonlinear: implicit' cures";
}

// It damps them only at steps that shrink as h^2.
static bool is_undamped(const run_group *g, bool in_time) {
    return g->last->settings.method.scheme == VF_CRANK_NICOLSON && !g->last->traits.exact_in_time &&
           norm_table[measure_of(g->last, g->expect)->norm].derivatives > 0 && varies_in_step(g) &&
           (in_time || step_exponent(g) < 2);
}

static void judge_series(gate *result, const run_group *g) {
    const settings *s = &g->last->settings;
    const vf_measure *measure = measure_of(g->last, g->expect);
    const bool stated = !isnan(g->expect->order);
    const bool in_time = !varies_in_size(g) && varies_in_step(g);
    const char *origin = NULL;
    rate_claim claim = derive_claim(g, in_time, &origin);
    if (!settings_is_external(s))
        claim.proved = claim.expected;
    if (stated) {
        claim.expected = g->expect->order;
        claim.unlimited = 0;
    }
    // Of an outside solver whose order is stated, the case need not give degree and scheme.
    const bool theory_applies = !(settings_is_external(s) && stated) && measure->against != VF_ZERO;
    claim.cure = growth_advice(s);
    claim.undamped = !stated && is_undamped(g, in_time);
    if (g->last->traits.jump)
        claim.cause = g->last->traits.jump;
    // No refinement of the step could give an order that the elements lack.
    if (theory_applies && claim.other_order > 0 &&
        claim.expected > estimate_order_in_space(s, measure))
        claim.has_other = false;
    claim.has_other &= !g->other_step_cleared;
    rate_level *levels = ALLOCATE(rate_level, g->runs.count);
    for (int i = 0; i < g->runs.count; i++)
        levels[i] = level_of(g->runs.items[i], g->expect, in_time);
    rate_judge(result, levels, g->runs.count, claim);
    if (result->verdict == VERDICT_PASS || !theory_applies || g->runs.count < 3 ||
        !isfinite(result->series->order))
        return;
    result->reason = text_format("%s; the theory gives %s", result->reason, origin);
    if (g->last->traits.kink)
        result->reason = text_format("%s, but %s", result->reason, g->last->traits.kink);
    if (has_fixed_side(s))
        result->reason = text_format("%s, if a side's fixed value is that of the exact solution",
                                     result->reason);
}

// Where the theory gives a range of orders, each multiple of its stride in it is tried.
static void judge_series_in_range(gate *result, run_group g) {
    const gate blank = *result;
    judge_series(result, &g);
    const settings *s = &g.last->settings;
    const vf_measure *measure = measure_of(g.last, g.expect);
    const order_range range = estimate_range_in_space(g.last, measure);
    if (result->verdict == VERDICT_PASS || !range.cause || !isnan(g.expect->order) ||
        !varies_in_size(&g) || !isfinite(range.highest))
        return;
    for (int k = (int)fmax(1, range.lowest / range.stride); k * range.stride <= range.highest;
         k++) {
        gate other = blank;
        g.order_shift = k * range.stride - estimate_order_in_space(s, measure);
        judge_series(&other, &g);
        if (other.verdict == VERDICT_PASS)
            *result = other;
    }
    result->reason = text_format("%s; orders from %g to %g are allowed, since %s", result->reason,
                                 range.lowest, range.highest, range.cause);
}

// With an exact time derivative, the error in time is that of the first steps and of the nonlinear
// terms, which linearizing squares. So a higher order, up to twice the scheme's, is no fault.
static void judge_order(gate *result, run_group g) {
    const gate blank = *result;
    judge_series_in_range(result, g);
    const solution_traits *traits = &g.last->traits;
    if (result->verdict == VERDICT_PASS || !traits->exact_rate || traits->exact_in_time ||
        !isnan(g.expect->order) || g.expect->fails != NO_FINDING || !varies_in_step(&g))
        return;
    const int order = (int)estimate_order_of_scheme(&g.last->settings);
    for (g.gain_in_time = 1; g.gain_in_time <= order - traits->exact_after_start;
         g.gain_in_time++) {
        gate other = blank;
        judge_series_in_range(&other, g);
        if (other.verdict == VERDICT_PASS ||
            (result->finding == TOO_HIGH && other.finding != TOO_LOW))
            *result = other;
    }
    result->reason = text_format("%s; orders in time up to %d are allowed, since the scheme "
                                 "differentiates this solution exactly",
                                 result->reason, 2 * order);
}

// The same runs, with the mesh sizes that an order among them is taken against.
static run_group with_common_sizes(const run_group *g) {
    run_group resized = *g;
    if (g->last->settings.mesh.n_along.count == 0)
        return resized;
    resized.runs.items = NULL;
    resized.runs.count = 0;
    FOR_EACH (const run *, member, g->runs) {
        run *copy = ALLOCATE(run, 1);
        *copy = **member;
        copy->result = ALLOCATE(run_result, 1);
        *copy->result = *(*member)->result;
        FOR_EACH (const run *, other, g->runs)
            if (differs((*other)->result->size, (*member)->result->size))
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
        claim.space_order = estimate_order_in_space(s, measure_of(g->last, g->expect));
    grid_judge(result, points, claim);
}

// A control passes only by failing in the way that it names.
static void judge_control(gate *g) {
    const char *named = gate_findings[g->control].word;
    g->remedy = NO_REMEDY;
    if (g->finding == g->control && g->control != NO_VALUE)
        gate_decide(g, true, text_format("a control, %s as it must be: %s", named, g->reason));
    else
        gate_decide(g, false,
                    text_format("this control must be %s, but is %s: %s", named,
                                gate_findings[g->finding].word, g->reason));
}

static value_list shared_values(value_list sweep, const expectation *e) {
    return values_without(values_without(sweep, e->along), e->across);
}

// `owner` names the reading or alternative, and is "" for the case itself.
static gate create_gate(const expectation *e, value_list shared, const char *owner) {
    text name = {0};
    if (gate_table[e->gate].on_grid)
        text_put(&name, "%s %s over %s and %s", e->error, gate_table[e->gate].word, e->along,
                 e->across);
    else
        text_put(&name, "order of %s along %s", e->error, e->along);
    text at = {0};
    if (shared.count > 0) {
        text_put(&at, "%s", values_show(shared));
        text_put(&name, " at %s", at.bytes);
    }
    if (*owner) {
        text_put_item(&at, ", ", owner);
        text_put_item(&name, ", ", owner);
    }
    gate g = gate_create(e->gate, name.bytes);
    g.error = e->error;
    g.along = e->along;
    g.at = text_of(&at);
    g.control = e->fails;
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
    }
    return groups;
}

// The gates that the file's own sweep would have, and that --set has left without a run.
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
        if (has_runs)
            continue;
        gate *g = PUSH(*gates);
        *g = create_gate(e, shared, owner);
        gate_skip(g, "--set has taken its runs out of the sweep");
    }
}

static void judge_reading(const study *s, const reading *r, const char *owner, gate_list *gates) {
    const expectation_list entries = r->runs.items->settings.expect;
    for (int index = 0; index < entries.count; index++) {
        const int before = gates->count;
        const run_groups groups = group_runs(r, index);
        FOR_EACH (const run_group, group, groups) {
            gate *g = PUSH(*gates);
            *g = create_gate(group->expect, group->shared, owner);
            run_group resized = with_common_sizes(group);
            resized.other_step_cleared =
                vocabulary_find_name(vocabulary_of_list(s->other_step_cleared), g->name) >= 0;
            if (gate_table[g->kind].on_grid)
                judge_grid(g, &resized);
            else
                judge_order(g, resized);
            if (g->control != NO_FINDING)
                judge_control(g);
            if (g->remedy != NO_REMEDY && !s->as_written && !s->published)
                g->reason = text_format("%s; 'verifem run --refine' goes on by itself", g->reason);
        }
        skip_left_out(s, &entries.items[index], groups, owner, gates);
        if (gates->count > before)
            continue;
        // An `at` that itself depends on the sweep can miss every run.
        gate *g = PUSH(*gates);
        *g = create_gate(&entries.items[index], (value_list){0}, owner);
        gate_conclude(g, NO_VALUE, "no run has the values that 'at' asks for");
    }
}

void judge_expectations(const study *s, gate_list *gates) {
    judge_reading(s, s->readings.items, "", gates);
    FOR_EACH (const reading, r, s->readings)
        if (r != s->readings.items && r->has_own_expect)
            judge_reading(s, r, text_format("reading '%s'", r->name), gates);
    FOR_EACH (const reading, r, s->alternatives) {
        if (!r->has_own_expect)
            continue;
        FOR_EACH (const expectation, e, r->runs.items->settings.expect) {
            gate *g = PUSH(*gates);
            *g = create_gate(e, e->at, text_format("alternative '%s'", r->name));
            gate_skip(g, "only an audit tries an alternative, and it judges no gate; under "
                         "'readings' this one would be judged");
        }
    }
}
