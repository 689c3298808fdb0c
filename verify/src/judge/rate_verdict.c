// Selects the levels of a series that are fitted, and writes the verdict on them.
#include "judge/rate_finding.h"
#include "judge/thresholds.h"

static int compare_levels(const void *a, const void *b) {
    return statistics_compare(((const rate_level *)b)->size, ((const rate_level *)a)->size);
}

// The floor explains the levels from `first` on only if the line through the coarser levels leads
// down to it, and the finer ones stay near it. So a blow-up, or a zero from a solver that gave up,
// is never left out.
static bool floor_explains(const rate_level *levels, int count, int first,
                           const rate_claim *claim) {
    for (const rate_level *l = levels + first; l < levels + count; l++)
        if (l->error > fmax(l->floor, fmin(floor_margin * l->floor, levels[0].error)))
            return false;
    if (first < 3)
        return true;
    const rate_level *last = &levels[first - 1];
    // Under exponential convergence the slope grows as fast as the levels are refined.
    const double growth = claim->at_least ? last[-1].size / levels[first].size : 1;
    return last->error *
               pow(levels[first].size / last->size, growth * rate_of_pair(last - 1, last)) <=
           floor_margin * levels[first].floor;
}

// An error under the floor is dropped only if it has left the line, since the floor is an estimate.
static int count_above_floor(const rate_level *levels, int count, const rate_claim *claim) {
    for (int i = 0; i < count; i++) {
        double line = claim->expected;
        if (isnan(line) && i >= 2)
            line = rate_of_pair(&levels[i - 2], &levels[i - 1]);
        const double excess = i == 0 ? 0 : rate_of_pair(&levels[i - 1], &levels[i]) - line;
        const bool on_line =
            excess >= -claim->within && (claim->at_least || excess <= claim->within);
        if (levels[i].error <= (on_line ? levels[i].noise : levels[i].floor) &&
            floor_explains(levels, count, i, claim))
            return i;
    }
    return count;
}

// The three finest levels, and then each coarser one whose pairwise order agrees with their fit.
static rate_slopes fit_range(const rate_level *levels, int end, const rate_claim *claim) {
    rate_slopes f = {.levels = levels,
                     .first = end > 3 ? end - 3 : 0,
                     .end = end,
                     .lowest = HUGE_VAL,
                     .highest = -HUGE_VAL};
    const double finest_three = rate_by_least_squares(levels + f.first, end - f.first);
    while (f.first > 0 && fabs(rate_of_pair(&levels[f.first - 1], &levels[f.first]) -
                               finest_three) <= claim->within / 2)
        f.first--;
    f.order = rate_by_least_squares(levels + f.first, end - f.first);
    for (int i = f.first + 1; i < end; i++) {
        f.preceding = f.finest;
        f.finest = rate_of_pair(&levels[i - 1], &levels[i]);
        f.lowest = fmin(f.lowest, f.finest);
        f.highest = fmax(f.highest, f.finest);
    }
    for (int i = 0; i < f.first; i++)
        f.regressed |= levels[i].error < levels[end - 1].error;
    f.ratio = end < 3 ? 1 : sqrt(levels[end - 3].size / levels[end - 1].size);
    f.uncertainty = end - f.first < 3 ? MISSING : fmax(f.highest - f.order, f.order - f.lowest);
    return f;
}

void rate_describe_claim(text *reason, const rate_claim *claim) {
    if (claim->at_least)
        text_put(reason, ", expected at least %.3g - %g", claim->expected, claim->within);
    else if (!isnan(claim->expected))
        text_put(reason, ", expected %.3g \u00B1 %g", claim->expected, claim->within);
}

static void describe_fit(text *reason, const rate_slopes *f) {
    text pairs = {0};
    for (int i = f->first + 1; i < f->end && i < f->first + 9; i++)
        text_put_item(&pairs, ", ", "%.2f", rate_of_pair(&f->levels[i - 1], &f->levels[i]));
    text_put(reason, "order %.2f \u00B1 %.2f (pairs %s)", f->order, f->uncertainty,
             text_of(&pairs));
}

static void describe_left_out(text *reason, const gate_series *series) {
    text names = {0};
    FOR_EACH (const series_level, level, series->levels)
        if (level->left_out && names.length < 200)
            text_put_item(&names, ", ", "%s (%s)", level->label, level->left_out);
    if (names.length > 0)
        text_put(reason, "; left out: %s", names.bytes);
}

gate_series *rate_create_series(const rate_level *levels, int count, const rate_claim *claim) {
    gate_series *series = ALLOCATE(gate_series, 1);
    *series = (gate_series){.order = MISSING,
                            .uncertainty = MISSING,
                            .expected = claim->expected,
                            .within = claim->within,
                            .at_least = claim->at_least,
                            .in_time = claim->in_time};
    for (int i = 0; i < count; i++)
        *PUSH(series->levels) = (series_level){.label = levels[i].label,
                                               .size = levels[i].size,
                                               .error = levels[i].error,
                                               .value = levels[i].value,
                                               .order = MISSING};
    return series;
}

static void record_fit(gate_series *series, const rate_level *levels, const rate_slopes *f) {
    series->order = f->order;
    series->uncertainty = f->uncertainty;
    for (int i = 0; i < series->levels.count; i++) {
        series_level *row = &series->levels.items[i];
        if (i > 0)
            row->order = rate_of_pair(&levels[i - 1], &levels[i]);
        if (i < f->first || i >= f->end)
            row->left_out = i < f->first ? "too coarse" : LEFT_OUT_AT_FLOOR;
    }
}

const char *rate_sort_sizes(rate_level *levels, int count) {
    for (int i = 0; i < count; i++)
        if (!(levels[i].size > 0 && isfinite(levels[i].size)))
            return text_format(
                "%s has no size; give the case a mesh or a step, or let the solver print h",
                levels[i].label);
    if (count > 0)
        qsort(levels, (size_t)count, sizeof *levels, compare_levels);
    for (int i = 1; i < count; i++)
        if (levels[i].size > levels[i - 1].size * (1 - 1e-9))
            return text_format("%s and %s have the same size, so there is no order between them",
                               levels[i - 1].label, levels[i].label);
    return NULL;
}

const char *rate_sort_levels(rate_level *levels, int count) {
    for (int i = 0; i < count; i++)
        if (!(levels[i].error >= 0 && isfinite(levels[i].error)))
            return text_format("%s has no finite error; %s", levels[i].label,
                               gate_findings[NO_VALUE].advice);
    return rate_sort_sizes(levels, count);
}

int rate_choose_claim(rate_level *levels, int count, rate_claims allowed) {
    if (allowed.count == 1 || rate_sort_levels(levels, count))
        return 0;
    int chosen = 0;
    for (int i = 0; i < allowed.count; i++) {
        const rate_claim *claim = &allowed.items[i];
        const int usable = count_above_floor(levels, count, claim);
        if (usable < 3)
            continue;
        const rate_slopes f = fit_range(levels, usable, claim);
        if (rate_in_band(&f, claim))
            return i;
        const double so_far = allowed.items[chosen].expected;
        if (claim->expected > so_far && f.lowest > so_far + claim->within &&
            (f.finest > f.preceding || f.finest > claim->expected))
            chosen = i;
    }
    return chosen;
}

// If the order had settled before the finest level, the coarser ones are not what is wrong.
static void blame_last_level(gate *g, const rate_slopes *f, const rate_claim *claim,
                             rate_finding *shown) {
    if (shown->finding != NOT_ASYMPTOTIC || f->end < 5 || claim->cause)
        return;
    const rate_slopes before = fit_range(f->levels, f->end - 1, claim);
    if (before.end - before.first < 4 || rate_find(&before, claim).finding != AS_EXPECTED)
        return;
    shown->advice =
        text_format("the last row, %s, leaves an order that had settled at %.2f: look at that run "
                    "for round-off, a loose tolerance, or another error that starts to show",
                    f->levels[f->end - 1].label, before.order);
    for (int i = before.first; i < f->first; i++)
        g->series->levels.items[i].left_out = NULL;
}

void rate_judge(gate *g, rate_level *levels, int count, rate_claim claim) {
    const char *defect = rate_sort_levels(levels, count);
    const int usable = defect ? count : count_above_floor(levels, count, &claim);
    rate_slopes f = {.end = usable, .order = MISSING, .uncertainty = MISSING};
    if (!defect && usable >= 2)
        f = fit_range(levels, usable, &claim);
    g->series = rate_create_series(levels, count, &claim);
    record_fit(g->series, levels, &f);
    if (defect) {
        gate_conclude(g, NO_VALUE, "%s", defect);
        return;
    }
    g->series->richardson = rate_extrapolate(levels, usable);
    if (usable < 3 && usable < count) {
        g->remedy = OFF_THE_FLOOR;
        gate_conclude(
            g, AT_FLOOR,
            "the error is at the floor of round-off or of the linear solver (%.1e at %s); %s",
            levels[usable].error, levels[usable].label, gate_findings[AT_FLOOR].advice);
    } else if (count < 3) {
        g->remedy = FINER_LEVEL;
        gate_conclude(g, TOO_FEW_LEVELS,
                      "too few levels: %d cannot show that an order has settled; %s", count,
                      gate_findings[TOO_FEW_LEVELS].advice);
    } else {
        rate_finding shown = rate_find(&f, &claim);
        blame_last_level(g, &f, &claim, &shown);
        g->remedy = shown.remedy;
        text reason = {0};
        describe_fit(&reason, &f);
        rate_describe_claim(&reason, &claim);
        if (shown.finding != AS_EXPECTED)
            text_put(&reason, "; %s", shown.advice);
        describe_left_out(&reason, g->series);
        gate_conclude(g, shown.finding, "%s", reason.bytes);
    }
}
