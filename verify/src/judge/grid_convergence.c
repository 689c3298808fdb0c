#include "judge/grid_convergence.h"
#include "judge/thresholds.h"

static double change_at(const rate_level *level) {
    return level->error - level[-1].error;
}

static double ratio_at(const rate_level *level) {
    return level[-1].size / level->size;
}

static bool is_unchanged(const rate_level *level) {
    return fabs(change_at(level)) <= fmax(level->noise, 10 * DBL_EPSILON * fabs(level->error));
}

// Gives the verdict if the levels yield no limit, and returns whether it has.
static bool conclude_without_limit(gate *g, const rate_level *levels, int count) {
    for (int i = 0; i < count; i++)
        if (!isfinite(levels[i].error)) {
            gate_conclude(g, NO_VALUE, "%s has no finite value", levels[i].label);
            return true;
        }
    const rate_level *finest = &levels[count - 1];
    if (count < 3)
        gate_conclude(g, TOO_FEW_LEVELS, "too few levels: %d cannot show an order; use at least 3",
                      count);
    else if (is_unchanged(finest) || is_unchanged(finest - 1))
        gate_conclude(g, AT_FLOOR,
                      "two of the three finest values are equal, so they show no order; print more "
                      "digits, or use coarser levels");
    else if (!g->series->richardson.exists)
        gate_conclude(g, NOT_ASYMPTOTIC,
                      "it %s, as its changes (%.3g, then %.3g) do not shrink with the "
                      "size, so there is no limit; add finer levels",
                      g->series->richardson.oscillates ? "oscillates and diverges" : "diverges",
                      change_at(finest - 1), change_at(finest));
    else
        return false;
    g->series->richardson.exists = false;
    g->series->order = MISSING;
    return true;
}

// Values that barely approach each other have a limit only on paper.
static bool is_wild(const gate_series *series) {
    return series->order < half_order &&
           (series->richardson.oscillates || series->richardson.gci > 1);
}

static finding classify(const gate_series *series) {
    const bool has_fourth = series->levels.count > 3;
    const bool is_slow = isnan(series->expected) && series->order < lowest_order;
    if (is_wild(series) && !is_slow)
        return NOT_ASYMPTOTIC;
    if (series->at_least && series->order >= series->expected - series->within)
        return AS_EXPECTED;
    if (series->order > highest_order)
        return TOO_HIGH;
    if (has_fourth && !(series->uncertainty <= 2 * series->within))
        return NOT_ASYMPTOTIC;
    if (series->order < series->expected - series->within || is_slow)
        return TOO_LOW;
    return series->order > series->expected + series->within ? TOO_HIGH : AS_EXPECTED;
}

// Shows the limit to six digits, or to more if the error band is narrower than that.
static const char *show_limit(double limit, double band) {
    const double digits = fmin(15, fmax(6, ceil(log10(fabs(limit) / band)) + 1));
    return text_format("%#.*g", (int)digits, limit);
}

static void describe_limit(text *reason, const gate_series *series, const rate_level *finest) {
    const extrapolation *found = &series->richardson;
    const double band = gci_safety * fabs(found->limit - finest->error);
    text_put(reason, "; Richardson limit %s", show_limit(found->limit, band));
    if (isfinite(found->gci))
        text_put(reason, ", GCI %.3g%%", 100 * found->gci);
    text_put(reason, " (the finest value \u00B1 %.2g)", band);
    if (found->oscillates)
        text_put(reason, "; the values oscillate, so trust the index more than the limit");
    if (fmin(ratio_at(finest), ratio_at(finest - 1)) < least_size_ratio)
        text_put(reason, "; the sizes are closer than the recommended ratio of %g",
                 least_size_ratio);
}

static const char *advice(finding found, const gate_series *series) {
    const double before = series->levels.items[series->levels.count - 2].order;
    if (found == TOO_LOW)
        return "too low: look for a singularity, a fault in the solver, or levels too coarse";
    if (found == TOO_HIGH)
        return "suspiciously high: check the sizes, and look for errors that cancel";
    if (is_wild(series))
        return "not yet asymptotic, as its changes hardly shrink: add finer levels";
    if (isnan(before))
        return "not yet asymptotic, as the three levels before the finest diverge: add a finer one";
    return text_format("not yet asymptotic, as the three levels before the finest give order %.2f: "
                       "add a finer one",
                       before);
}

void quantity_judge(gate *g, const rate_level *levels, int count, rate_claim claim) {
    g->series = rate_create_series(levels, count, &claim);
    for (int i = 2; i < count; i++) {
        g->series->richardson = rate_richardson(&levels[i - 2]);
        g->series->uncertainty = fabs(g->series->richardson.order - g->series->order);
        g->series->levels.items[i].order = g->series->order = g->series->richardson.order;
    }
    if (conclude_without_limit(g, levels, count))
        return;
    const finding found = classify(g->series);
    text reason = {0};
    text_put(&reason, "order %.2f", g->series->order);
    rate_describe_claim(&reason, &claim);
    describe_limit(&reason, g->series, &levels[count - 1]);
    if (found != AS_EXPECTED)
        text_put(&reason, "; %s", advice(found, g->series));
    gate_conclude(g, found, "%s", reason.bytes);
}
