#include "track/compare.h"
#include "judge/judge.h"
#include "track/run_index.h"

// Adds the last cell of a row.
static void add_verdict(comparison *c, const char *words, bool regressed) {
    text_table_add(&c->table, "%s%s", regressed ? "REGRESSION: " : "", words);
    c->regressions += regressed;
}

// Adds a whole row that is not about a number.
static void add_remark(comparison *c, const char *subject, const char *quantity, const char *words,
                       bool regressed) {
    TEXT_TABLE_ADD_ALL(&c->table, subject, quantity, "", "");
    text_table_number(&c->table, MISSING, 'g', 3);
    add_verdict(c, words, regressed);
}

static void add_percent_change(comparison *c, double ratio) {
    const char *percent = text_table_show_number(100 * (ratio - 1), 'g', 3);
    text_table_add(&c->table, "%s%s", percent, isfinite(ratio) ? "%" : "");
}

// Records something that was checked before and is not now. That is a regression, unless the user
// allows changes.
static void add_change(comparison *c, const char *subject, const char *quantity, const char *what) {
    add_remark(c, subject, quantity, what, !c->allow_changes);
    c->changes += c->allow_changes;
    if (!c->allow_changes)
        text_list_add_once(&c->notes,
                           "if a case was changed on purpose, --allow-changes accepts that");
}

// A smaller error counts as a change too, as it does against a baseline: a dropped term can make an
// error smaller.
static void compare_error(comparison *c, const tracked_run *old, const tracked_run *new,
                          const char *error) {
    const double before = values_number(old->errors, error);
    const double after = values_number(new->errors, error);
    const double ratio = before == after ? 1 : after / before;
    TEXT_TABLE_ADD_ALL(&c->table, old->name, error, text_table_show_number(before, 'e', 7),
                       text_table_show_number(after, 'e', 7));
    add_percent_change(c, ratio);
    if (isnan(after))
        add_verdict(c, isnan(before) ? "still no value" : "no value", !isnan(before));
    else if (isnan(before))
        add_verdict(c, "mended", false);
    else if (tracked_change(old, new, error) <= old->tolerance)
        add_verdict(c, fabs(ratio - 1) <= old->tolerance ? "same" : "within round-off", false);
    else
        add_verdict(c, after > before ? "error grew" : "error changed", true);
    c->errors_compared += !isnan(before) && !isnan(after);
}

static void compare_time(comparison *c, const tracked_run *old, const tracked_run *new) {
    static const char *const verdicts[] = {[TOO_FEW_SAMPLES] = "not judged",
                                           [UNCHANGED] = "within the noise",
                                           [SLOWER] = "slower",
                                           [FASTER] = "faster"};
    const summary before = statistics_summarise(old->timings);
    const summary after = statistics_summarise(new->timings);
    const timing_change change =
        c->same_machine ? judge_timing_change(before, after) : TOO_FEW_SAMPLES;
    if (!c->same_machine)
        text_list_add_once(&c->notes, "timings from different machines are not judged");
    else if (change == TOO_FEW_SAMPLES)
        text_list_add_once(&c->notes,
                           "timings are judged only from 3 or more repeats, as 'verifem bench' "
                           "makes, that did not have to wait for a core");
    c->timings_judged += change != TOO_FEW_SAMPLES;
    TEXT_TABLE_ADD_ALL(&c->table, old->name, "seconds",
                       text_table_show_number(before.median, 'f', 3),
                       text_table_show_number(after.median, 'f', 3));
    add_percent_change(c, after.median / before.median);
    add_verdict(c, verdicts[change], change == SLOWER);
}

// NULL if there is none.
static const case_result *find_case(const results *all, const char *name) {
    const int index = INDEX_OF(all->cases, name);
    return index >= 0 ? &all->cases.items[index] : NULL;
}

static void compare_runs(comparison *c, const results *before, const results *after) {
    const tracked_index old_runs = tracked_index_results(before);
    const tracked_index new_runs = tracked_index_results(after);
    FOR_EACH (const tracked_run, old, old_runs.runs) {
        const tracked_run *new = tracked_find(&new_runs, old->name);
        if (!new) {
            if (find_case(after, old->case_name))
                add_change(c, old->name, "", "the run is missing");
        } else if (!text_equal(old->fingerprint, new->fingerprint)) {
            add_change(c, old->name, "", "stale: the case has changed, so not compared");
        } else {
            FOR_EACH (const named_value, error, old->errors)
                compare_error(c, old, new, error->name);
            compare_time(c, old, new);
        }
    }
}

// A case may have several gates of one name, which are then told apart by their order.
static name_set name_gates(gate_list gates) {
    name_set names = {0};
    FOR_EACH (const gate, g, gates)
        for (int use = 1; !names_add(&names, text_format("%d %s", use, g->name)); use++)
            continue;
    return names;
}

// Whether a gate asks for less than it did, or for something else.
static bool claim_has_changed(const gate *old, const gate *new) {
    if (old->control != new->control || new->value_count < old->value_count)
        return true;
    if (new->low < old->low || new->high > old->high)
        return true;
    if (old->kind == GATE_BETWEEN)
        return isfinite(old->low) > isfinite(new->low) || isfinite(old->high) > isfinite(new->high);
    return old->series && new->series &&
           (fabs(new->series->expected - old->series->expected) > 1e-6 ||
            new->series->at_least > old->series->at_least ||
            new->series->within > old->series->within *(1 + 1e-9));
}

// Whether a timing is judged depends on the machine's load and its records, and not on the case.
static void compare_gate(comparison *c, const char *name, const gate *old, const gate *new) {
    if (old->verdict == VERDICT_SKIP || old->kind == GATE_TIMING || old->kind == GATE_ITERATIONS)
        return;
    if (!new)
        add_change(c, name, old->name, "the gate is gone");
    else if (new->verdict == VERDICT_SKIP)
        add_change(c, name, old->name, "the gate is skipped now");
    else if (new->verdict == VERDICT_PASS && claim_has_changed(old, new))
        add_change(c, name, old->name, "the gate asks for less, or for something else");
}

static void compare_gates(comparison *c, const case_result *before, const case_result *after) {
    const gate_list old_gates = before ? before->gates : (gate_list){0};
    const name_set old_names = name_gates(old_gates);
    const name_set new_names = name_gates(after->gates);
    for (int i = 0; i < old_gates.count; i++) {
        const int now = names_find(&new_names, names_at(&old_names, i));
        compare_gate(c, after->name, &old_gates.items[i],
                     now >= 0 ? &after->gates.items[now] : NULL);
    }
    for (int i = 0; i < after->gates.count; i++) {
        const gate *new = &after->gates.items[i];
        const int then = names_find(&old_names, names_at(&new_names, i));
        if (new->verdict != VERDICT_FAIL)
            continue;
        if (then >= 0 && old_gates.items && old_gates.items[then].verdict == VERDICT_FAIL)
            add_remark(c, after->name, new->name, "this gate still fails", false);
        else
            add_remark(c, after->name, new->name, "this gate did not fail before", true);
    }
}

comparison compare_results(const results *before, const results *after, bool allow_changes) {
    comparison c = {.table = text_table_with("run|quantity|before|after|change|verdict"),
                    .allow_changes = allow_changes,
                    .same_machine = text_equal(environment_show(before->environment.machine),
                                               environment_show(after->environment.machine))};
    compare_runs(&c, before, after);
    bool shares_a_case = false;
    FOR_EACH (const case_result, old, before->cases)
        if (find_case(after, old->name))
            shares_a_case = true;
        else
            add_change(&c, old->name, "", "the case is gone, so each run is missing");
    FOR_EACH (const case_result, new, after->cases)
        compare_gates(&c, find_case(before, new->name), new);
    if (c.errors_compared + c.timings_judged == 0 && (c.changes == 0 || !shares_a_case))
        add_remark(&c, "all", "", "no run could be compared", true);
    return c;
}

const char *compare_extent(const comparison *c) {
    return text_format("Compared %s: %s and %s.",
                       text_counted(c->errors_compared + c->timings_judged, "value", "values"),
                       text_counted(c->errors_compared, "error", "errors"),
                       text_counted(c->timings_judged, "timing", "timings"));
}

const char *compare_outcome(const comparison *c) {
    text outcome = {0};
    if (c->regressions > 0)
        text_put(&outcome, "%s.", text_counted(c->regressions, "regression", "regressions"));
    else if (c->errors_compared + c->timings_judged == 0)
        text_put(&outcome, "No regression, but nothing was compared.");
    else
        text_put(&outcome, "No regression.");
    if (c->changes > 0)
        text_put(&outcome, " %s allowed.", text_counted(c->changes, "change was", "changes were"));
    return outcome.bytes;
}
