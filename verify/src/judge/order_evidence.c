#include "judge/order_evidence.h"

#include "exact/estimate.h"
#include "exact/resolution.h"
#include "judge/rate_finding.h"
#include "judge/thresholds.h"

// A solver that prints its errors does not say how large its solution is, but the case may.
static run_result with_known_scales(const run *r) {
    run_result result = *r->result;
    if (isnan(result.magnitude) && r->traits.magnitude > 0) {
        result.magnitude = r->traits.magnitude;
        result.volume = r->mesh->weighted_volume;
        result.width = study_width(r->mesh);
    }
    return result;
}

// Round-off grows with the condition number, which is the square of the nodes across the domain.
static double round_off_of_mesh(const run *r, run_result result, const vf_measure *measure) {
    if (!r->mesh)
        return 0;
    const double nodes = r->settings.method.degree * study_width(r->mesh) / r->mesh->size;
    result.size = study_width(r->mesh); // this error is smooth, so a gradient does not magnify it
    return DBL_EPSILON * nodes * nodes * result_scale(&result, measure);
}

// Against a fixed run of size r, an error C h^p shows as C (h^p - r^p) if the two errors have the
// same shape, as in time. In the energy norm on nested meshes it shows as C sqrt(h^2p - r^2p), and
// the L2 norm lies between those two. On unrelated meshes it may be C sqrt(h^2p + r^2p).
static double share_shown(const order_evidence *evidence, const run *r) {
    if (!evidence->has_fixed_reference)
        return 1;
    const bool in_time = evidence->allowed.items->in_time;
    const double ratio =
        run_size(run_group_reference(&evidence->group, r), in_time) / run_size(r, in_time);
    const double own = pow(ratio, evidence->reference_order);
    if (!(own < 0.99))
        return 1;
    if (in_time || evidence->relation == SAME_SHAPE)
        return 1 - own;
    if (evidence->relation == UNRELATED)
        return hypot(1, own);
    const double nested = sqrt(1 - own * own);
    return norm_table[evidence->group.measure->norm].derivatives ? nested
                                                                 : sqrt((1 - own) * nested);
}

// `part` is NULL for the whole error. The levels are in the order of the runs.
static rate_level *levels_of(const order_evidence *evidence, const char *part) {
    const run_group *g = &evidence->group;
    const char *name = part ? settings_part_name(g->expect->error, part) : g->expect->error;
    rate_level *levels = ALLOCATE(rate_level, g->runs.count);
    for (int i = 0; i < g->runs.count; i++) {
        const run *r = g->runs.items[i];
        const run_result result = with_known_scales(r);
        const vf_measure *measure =
            norm_find(part ? settings_error_parts(&r->settings) : r->settings.errors, name);
        if (!measure || (part && isnan(study_error(r, name))))
            return NULL;
        const double tolerance = fmax(r->settings.solver.tolerance, VF_DEFAULT_TOLERANCE);
        rate_level *level = &levels[i];
        *level = run_group_level(g, r, evidence->allowed.items->in_time);
        level->error = study_error(r, name) / share_shown(evidence, r);
        level->scale = result_scale(&result, measure);
        level->noise = noise_epsilons * DBL_EPSILON * level->scale;
        level->floor =
            fmax(result_floor(&result, measure, tolerance), round_off_of_mesh(r, result, measure));
    }
    return levels;
}

// Also sorts the levels.
static int judge_levels(const order_evidence *evidence, rate_level *levels, gate *result) {
    const int count = evidence->group.runs.count;
    const int chosen = rate_choose_claim(levels, count, evidence->allowed);
    rate_judge(result, levels, count, evidence->allowed.items[chosen]);
    return chosen;
}

// The verdict that the gate would have with these levels. With NULL it fails.
static gate try_levels(const order_evidence *evidence, rate_level *levels) {
    gate trial = gate_create(GATE_ORDER, "");
    if (levels)
        judge_levels(evidence, levels, &trial);
    return trial;
}

static bool has_fixed_other_step(const order_evidence *evidence) {
    return evidence->allowed.items->has_other && evidence->allowed.items->other_order == 0;
}

// Whether one field's error is sizeable, and has clearly stopped falling. Also sorts the levels.
static bool has_stalled(const order_evidence *evidence, rate_level *levels) {
    const int count = evidence->group.runs.count;
    if (count < 3 || rate_sort_levels(levels, count))
        return false;
    const rate_level *finest = &levels[count - 1];
    const double expected = evidence->allowed.items->expected;
    const double sizeable = has_fixed_other_step(evidence) ? stalled_with_other : stalled_error;
    return finest->error > fmax(sizeable * finest->scale, floor_margin * finest->floor) &&
           rate_of_pair(finest - 1, finest) < fmin(half_order, expected / 3) &&
           rate_of_pair(finest - 2, finest - 1) < expected - half_order;
}

// Whether one field's error has settled at an order that the sum must come down to in the end.
static bool is_too_slow(const order_evidence *evidence, rate_level *levels) {
    const gate own = try_levels(evidence, levels);
    const rate_level *finest = &levels[evidence->group.runs.count - 1];
    return own.finding == TOO_LOW && !has_fixed_other_step(evidence) &&
           finest->error > floor_margin * finest->floor &&
           rate_of_pair(finest - 1, finest) < own.series->expected - least_gain;
}

// A field that is small beside another has no weight in their sum.
static void judge_fields(order_evidence *evidence, gate *result) {
    const int last = evidence->group.runs.count - 1;
    FOR_EACH (const field_settings, field, evidence->group.last->settings.fields) {
        rate_level *levels = levels_of(evidence, field->name);
        const bool stalls = levels && has_stalled(evidence, levels);
        if (!stalls && !(levels && is_too_slow(evidence, levels)))
            continue;
        const bool may_be_limited = has_fixed_other_step(evidence);
        result->remedy = may_be_limited ? FINER_OTHER_STEP : NO_REMEDY;
        gate_conclude(result, may_be_limited ? LIMITED_BY_OTHER_STEP : TOO_LOW,
                      "the field %s %s: its own error goes from %.3g to %.3g (order %.2f), which "
                      "the sum over the fields hides; the sum has %s",
                      field->name, stalls ? "does not converge" : "converges too slowly",
                      levels[last - 1].error, levels[last].error,
                      rate_of_pair(&levels[last - 1], &levels[last]), result->reason);
        evidence->is_explained = true;
    }
}

// The full H1 norm adds a value to a gradient, so the unit of length decides which dominates. The
// value falls faster, and that is no fault.
static void excuse_mixed_units(order_evidence *evidence, gate *result) {
    const gate_series *series = result->series;
    const series_level *finest = &series->levels.items[series->levels.count - 1];
    const norm_row *norm = &norm_table[evidence->group.measure->norm];
    if (!norm->of_value || norm->derivatives == 0 || series->in_time ||
        !(finest->order > series->expected) ||
        finest->order > series->expected + 1 + 2 * series->within)
        return;
    const char *advice = "in these units the error of the values has a part in this norm, and "
                         "falls faster; 'norm: h1-semi' does not depend on units";
    rate_level *levels = levels_of(evidence, SEMINORM_PART);
    const gate of_gradient = try_levels(evidence, levels);
    if (of_gradient.verdict == VERDICT_PASS)
        gate_conclude(result, AS_EXPECTED, "%s; that is of its h1-semi part; %s",
                      of_gradient.reason, advice);
    else if (result->finding == TOO_HIGH &&
             (levels ? of_gradient.remedy != NO_REMEDY : finest->size > least_mixing_size))
        gate_conclude(result, NOT_ASYMPTOTIC, "order %.2f; %s", series->order, advice);
    else
        return;
    result->remedy = of_gradient.remedy;
    evidence->is_explained = true;
}

// A lagged source or flux is explicit, so it restricts the step.
static bool lagging_blows_up(const order_evidence *evidence, const rate_level *levels) {
    if (!estimate_lags_terms(&evidence->group.last->settings))
        return false;
    for (int i = 0; i < evidence->group.runs.count; i++)
        if (!(levels[i].error < levels[i].scale))
            return true;
    return false;
}

// A milder instability makes the error grow under refinement, or stall and then drop steeply once
// the step is small enough.
static bool lagging_is_unstable(const order_evidence *evidence, const rate_level *levels,
                                const gate_series *series) {
    if (!estimate_lags_terms(&evidence->group.last->settings) ||
        !run_group_varies(&evidence->group, OF_STEP))
        return false;
    bool is_erratic = false;
    for (int i = 1; i < series->levels.count; i++) {
        const series_level *level = &series->levels.items[i];
        const bool grows = level->order < (has_fixed_other_step(evidence) ? -half_order : 0);
        const bool has_stalled_before = i > 1 && level[-1].order < series->expected;
        const bool drops =
            level->order > series->expected + (has_stalled_before ? steep_drop : 2 * steep_drop);
        is_erratic |= (grows || drops) && levels[i].error > floor_margin * levels[i].floor;
    }
    return is_erratic;
}

// The first steps of a multistep scheme come from its start, which has another error. Where they
// are a large part of a run, they bend the order of an error that does fall. A steady order is not
// bent.
static bool start_bends_order(const order_evidence *evidence, const gate *result) {
    const int starting_steps = settings_scheme(&evidence->group.last->settings).depth - 1;
    int with_enough_steps = 0;
    FOR_EACH (const run *, r, evidence->group.runs)
        with_enough_steps += !(starting_steps >= starting_share * (*r)->result->steps);
    return (result->finding == TOO_LOW || result->finding == TOO_HIGH) && with_enough_steps < 3 &&
           run_group_varies(&evidence->group, OF_STEP) && result->series->order > half_order &&
           result->series->uncertainty > result->series->within / 4;
}

// Why a solution file may not show the solver's order, or NULL.
static const char *find_fault_of_file(const order_evidence *evidence, const gate *result) {
    const run *r = evidence->group.last;
    const gate centred = try_levels(evidence, levels_of(evidence, CENTRED_PART));
    if (centred.verdict == VERDICT_PASS && result->series->order < half_order)
        return "the error is mostly a constant, and has the expected order without it: if the "
               "problem leaves that constant open, give this error 'up_to: constant'";
    const double degree = values_number(r->result->measured, "degree");
    const norm_row *norm = &norm_table[evidence->group.measure->norm];
    const double order = result->series->order + norm->derivatives;
    if (norm->sampling == NORM_AT_NODES || result->series->in_time ||
        !(order < result->series->expected + 1 && fabs(order - degree - 1) < half_order))
        return NULL;
    if (degree == 0)
        return "the file holds cell data, which are constant in each cell and so have order 1 in "
               "this norm: use 'norm: nodal-rms', which compares them at the centroids";
    if (degree >= r->settings.method.degree)
        return NULL;
    return text_format("the case has degree %d, but the file has cells of degree %g, which cannot "
                       "show more: write cells of degree %d, or use 'norm: nodal-rms'",
                       r->settings.method.degree, degree, r->settings.method.degree);
}

// Where the interpolant of the exact solution itself loses most of what the error has lost, the
// meshes are too coarse to judge a solver by.
static bool is_unresolved(const order_evidence *evidence, const gate *result) {
    const gate_series *series = result->series;
    if (result->finding != TOO_LOW || series->in_time || series->levels.count < 3)
        return false;
    const series_level *finest = &series->levels.items[series->levels.count - 1];
    const double lost = series->expected - fmin(series->order, finest->order);
    return series->order > 0 &&
           resolution_shortfall(evidence->group.last, finest[-2].size, finest->size) > lost / 2;
}

// The reference's error is estimated with the order that the corrected errors themselves show. With
// the expected order, the correction would pull a wrong order towards that one.
static gate judge_with_relation(order_evidence *evidence, error_relation relation) {
    evidence->relation = relation;
    evidence->reference_order = highest_order;
    gate trial;
    for (int iteration = 0; iteration < 20; iteration++) {
        trial = try_levels(evidence, levels_of(evidence, NULL));
        if (isfinite(trial.series->order))
            evidence->reference_order = fmax(half_order, trial.series->order);
    }
    return trial;
}

// Chooses the relation that gives the steadiest order. Returns whether the gate fails with that
// one, but would hold with another.
static bool choose_relation(order_evidence *evidence) {
    error_relation steadiest = NESTED;
    double least_uncertainty = HUGE_VAL;
    bool some_pass = false;
    for (error_relation relation = 0; relation < RELATION_COUNT; relation++) {
        const gate trial = judge_with_relation(evidence, relation);
        some_pass |= trial.verdict == VERDICT_PASS;
        if (trial.series->uncertainty < least_uncertainty) {
            least_uncertainty = trial.series->uncertainty;
            steadiest = relation;
        }
    }
    return judge_with_relation(evidence, steadiest).verdict != VERDICT_PASS && some_pass;
}

// The cause of a failure that need not be the solver's fault. Its advice is NULL if there is none.
static rate_finding find_cause(const order_evidence *evidence, const rate_level *levels,
                               const gate *result, bool is_ambiguous) {
    const finding unsettled = result->finding == NO_VALUE ? NO_VALUE : NOT_ASYMPTOTIC;
    const char *outflow = evidence->group.last->traits.outflow;
    if (is_ambiguous)
        return (rate_finding){
            unsettled, NO_REMEDY,
            "the verdict depends on the reference's own error: take a finer reference"};
    if (lagging_blows_up(evidence, levels))
        return (rate_finding){unsettled, LINEARIZE, estimate_lagging_advice};
    if (outflow && result->finding != AT_FLOOR && result->finding != TOO_FEW_LEVELS)
        return (rate_finding){unsettled, result->finding == TOO_HIGH ? FINER_LEVEL : result->remedy,
                              outflow};
    if (lagging_is_unstable(evidence, levels, result->series))
        return (rate_finding){unsettled, LINEARIZE,
                              "the orders are erratic, as when a lagged source or flux is unstable "
                              "at some steps: set 'nonlinear: linearized' under 'method'"};
    const char *in_file = find_fault_of_file(evidence, result);
    if (!in_file && start_bends_order(evidence, result))
        return (rate_finding){unsettled, FINER_LEVEL,
                              "not yet asymptotic, as the coarsest run has hardly more steps than "
                              "the start of its scheme: add finer levels"};
    if (in_file || !is_unresolved(evidence, result))
        return (rate_finding){result->finding, NO_REMEDY, in_file};
    return (rate_finding){unsettled, FINER_LEVEL,
                          "not yet asymptotic, as these meshes do not resolve the exact solution, "
                          "whose interpolant has too low an order as well: add finer meshes"};
}

int evidence_judge(order_evidence *evidence, gate *result) {
    const bool is_ambiguous = evidence->has_fixed_reference && choose_relation(evidence);
    rate_level *levels = levels_of(evidence, NULL);
    const int chosen = judge_levels(evidence, levels, result);
    if (result->control != NO_FINDING)
        return chosen;
    if (result->verdict != VERDICT_PASS)
        excuse_mixed_units(evidence, result);
    if (result->verdict == VERDICT_PASS) {
        judge_fields(evidence, result);
        return chosen;
    }
    const rate_finding cause = find_cause(evidence, levels, result, is_ambiguous);
    if (cause.advice) {
        gate_conclude(result, cause.finding, "%.*s; %s", (int)strcspn(result->reason, ";"),
                      result->reason, cause.advice);
        result->remedy = cause.remedy;
        evidence->is_explained = true;
    }
    return chosen;
}

const run *evidence_finest(const order_evidence *evidence) {
    return run_group_finest(&evidence->group, evidence->allowed.items->in_time);
}

// An error e and an added one x, at an angle to it, have together the norm
// sqrt(e^2 + 2 e x cos + x^2). Only a few angles need to be tried.
static bool catches(const order_evidence *evidence, const char *field, double added, double power) {
    static const double cosines[] = {-0.9, -0.7, -0.5, -0.25, 0, 0.5, 1};
    const memory_scope scope = memory_open();
    const double finest_step = evidence_finest(evidence)->result->step;
    bool caught = true;
    for (int k = 0; caught && k < COUNT(cosines); k++) {
        rate_level *levels = levels_of(evidence, field);
        for (int i = 0; i < evidence->group.runs.count; i++) {
            const double e = levels[i].error;
            const double x =
                added * pow(evidence->group.runs.items[i]->result->step / finest_step, power);
            levels[i].error = sqrt(e * e + 2 * cosines[k] * e * x + x * x);
        }
        caught = field ? has_stalled(evidence, levels)
                       : try_levels(evidence, levels).verdict != VERDICT_PASS;
    }
    memory_close(scope);
    return caught;
}

double evidence_resolution(const order_evidence *evidence, const char *field, double power) {
    const rate_level *levels = levels_of(evidence, field);
    if (!levels)
        return HUGE_VAL;
    double added = 0;
    double least = HUGE_VAL;
    for (int i = 0; i < evidence->group.runs.count; i++) {
        added = fmax(added, 100 * fmax(levels[i].error, levels[i].floor));
        added = fmax(added, field ? levels[i].scale : 0);
        least = fmin(least, levels[i].error);
    }
    double resolution = HUGE_VAL;
    while (added > least / 100 && added > 0 && catches(evidence, field, added, power)) {
        resolution = added;
        added /= 1.15;
    }
    return resolution;
}
