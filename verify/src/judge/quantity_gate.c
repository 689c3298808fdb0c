// The gates on the quantities of a case.
#include "judge/grid_convergence.h"
#include "judge/run_group.h"
#include "judge/thresholds.h"

// By how much the value with this index breaks the rule. It is not above 0 if the rule holds. A
// rise is taken from the least earlier value, so that small steps cannot hide it.
static double excess_at(const quantity_result *q, const expectation *e, int i, double least) {
    const double *values = q->values.items;
    if (e->gate == GATE_CONSERVED)
        return fabs(values[i] - values[0]) - fmax(0, e->within) * fabs(values[0]);
    if (e->gate == GATE_DECREASING)
        return values[i] - least;
    return fmax(e->low - values[i], values[i] - e->high);
}

static const char *describe_breach(const quantity_result *q, const expectation *e, int i,
                                   double excess) {
    const double value = q->values.items[i];
    if (e->gate == GATE_CONSERVED)
        return text_format("it has changed by %.3g, from %.9g (a relative %.2g)",
                           value - q->initial, q->initial, fabs(value / q->initial - 1));
    if (e->gate == GATE_DECREASING)
        return text_format("it rises by %.3g, to %.9g", excess, value);
    return text_format("it is %.9g, which is %.3g %s %g", value, excess,
                       value < e->low ? "below" : "above", value < e->low ? e->low : e->high);
}

// Returns whether the run has decided the gate.
static bool breaks_rule(gate *result, const run *r, const expectation *e) {
    const quantity_result *q = result_quantity(r->result, e->quantity);
    const char *name = study_run_name(MAIN_READING, r->sweep);
    if (!q || (q->values.count < 2 && e->gate != GATE_BETWEEN)) {
        gate_conclude(result, NO_VALUE,
                      q ? "the file of %s holds only one time, so nothing can be "
                          "compared; write a time series"
                        : "%s has no value; mend that run first",
                      name);
        return true;
    }
    const double share = e->gate == GATE_CONSERVED && e->within > 0
                             ? e->within
                             : fmax(least_breach, 100 * r->settings.solver.tolerance);
    double least = q->initial;
    for (int i = 0; i < q->values.count; i++) {
        const double excess = excess_at(q, e, i, least);
        least = fmin(least, q->values.items[i]);
        const double noise = result_quantity_noise(r->result, q, i, r->settings.solver.tolerance);
        const double negligible = share * q->scales.items[i];
        if (isfinite(q->values.items[i]) && !(excess > fmin(noise, negligible)))
            continue;
        const char *when = text_format("in %s, at %s %d and t = %.6g", name,
                                       settings_is_external(&r->settings) ? "output" : "step", i,
                                       q->times.items[i]);
        if (!isfinite(q->values.items[i]))
            gate_conclude(result, NO_VALUE, "%s, it has no finite value", when);
        else if (excess > noise)
            gate_conclude(result, VIOLATED, "%s, %s; %s", when, describe_breach(q, e, i, excess),
                          gate_findings[VIOLATED].advice);
        else
            gate_conclude(result, AT_FLOOR,
                          "%s, %s; the solver's tolerance or the digits of its file could explain "
                          "that, so tighten the one or write more of the other",
                          when, describe_breach(q, e, i, excess));
        return true;
    }
    result->value_count += q->values.count;
    return false;
}

static void judge_every_step(gate *result, const run_group *g) {
    const ptrdiff_t index = g->expect - g->last->settings.expect.items;
    FOR_EACH (const run *, r, g->runs)
        if (breaks_rule(result, *r, &(*r)->settings.expect.items[index]))
            return;
    const quantity_result *q = result_quantity(g->last->result, g->expect->quantity);
    const char *range =
        result->kind == GATE_CONSERVED
            ? text_format("within %.1e of %.6g",
                          fmax(q->greatest - q->initial, q->initial - q->least), q->initial)
            : text_format("between %.6g and %.6g", q->least, q->greatest);
    gate_conclude(result, AS_EXPECTED, "it holds at all %d times of %s; in the last it stays %s",
                  result->value_count, text_counted(g->runs.count, "run", "runs"), range);
}

static void judge_convergence(gate *result, const run_group *g) {
    const expectation *e = g->expect;
    const bool in_time = !run_group_varies(g, OF_MESH);
    LIST_OF(rate_level) levels = {0};
    FOR_EACH (const run *, r, g->runs) {
        const quantity_result *q = result_quantity((*r)->result, e->quantity);
        const double tolerance = (*r)->settings.solver.tolerance;
        rate_level *level = PUSH(levels);
        *level = run_group_level(g, *r, in_time);
        level->error = q ? q->final : MISSING;
        level->noise =
            q ? result_quantity_noise((*r)->result, q, q->values.count - 1, tolerance) / 10 : 0;
    }
    const char *obstacle = rate_sort_sizes(levels.items, levels.count);
    quantity_judge(result, levels.items, levels.count,
                   (rate_claim){.expected = e->order,
                                .within = e->within,
                                .at_least = !isnan(e->at_least),
                                .in_time = in_time});
    if (obstacle && result->finding != NO_VALUE)
        gate_conclude(result, TOO_FEW_LEVELS, "%s", obstacle);
    else if (result->finding == TOO_FEW_LEVELS || result->finding == NOT_ASYMPTOTIC)
        result->remedy = FINER_LEVEL;
}

void quantity_gate_judge(gate *result, const run_group *g) {
    if (result->kind == GATE_ORDER)
        judge_convergence(result, g);
    else
        judge_every_step(result, g);
}
