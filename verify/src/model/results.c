#include "model/results.h"
#include "model/study.h"

enum { NAME_LIMIT = 10 };

void results_warn(case_result *c, const char *sentence) {
    *PUSH(c->notes) = sentence;
    *PUSH(c->warnings) =
        text_starts_with(sentence, "warning: ") ? strchr(sentence, ' ') + 1 : sentence;
}

bool results_orders_fail(const case_result *c) {
    FOR_EACH (const gate, g, c->gates)
        if (g->kind == GATE_ORDER && g->verdict == VERDICT_FAIL)
            return true;
    return false;
}

bool results_only_converges(const case_result *c) {
    bool has_order = false;
    FOR_EACH (const gate, g, c->gates) {
        const vf_measure *measure = norm_find(c->readings.items->errors, g->error);
        if (g->error && (!measure || measure->against != VF_OTHER_FUNCTION))
            return false;
        has_order |= g->along != NULL;
    }
    return has_order;
}

exit_status results_status(const results *all) {
    exit_status worst = ALL_HOLD;
    FOR_EACH (const case_result, c, all->cases)
        if (gate_status(c->gates) > worst)
            worst = gate_status(c->gates);
    return worst;
}

verdict results_case_verdict(const case_result *c) {
    if (gate_status(c->gates) != ALL_HOLD)
        return VERDICT_FAIL;
    FOR_EACH (const gate, g, c->gates)
        if (g->verdict == VERDICT_PASS && gate_table[g->kind].checks_numbers)
            return VERDICT_PASS;
    return VERDICT_SKIP;
}

// Names the cases that have this verdict, and returns their number.
static int list_cases(const results *all, verdict wanted, text *names) {
    int count = 0;
    FOR_EACH (const case_result, c, all->cases)
        if (results_case_verdict(c) == wanted && count++ < NAME_LIMIT)
            text_put_item(names, ", ", "%s", utf8_printable(c->name));
    if (count > NAME_LIMIT)
        text_put(names, " and more");
    return count;
}

// The gates that mark an unchecked case or an untested term are not counted, since those are named.
static int count_skipped(const results *all) {
    int count = 0;
    FOR_EACH (const case_result, c, all->cases)
        FOR_EACH (const gate, g, c->gates)
            count +=
                g->verdict == VERDICT_SKIP && g->kind != GATE_CHECKS && g->kind != GATE_SENSITIVITY;
    return count;
}

// Names the first few untested terms, and quotes the first warning up to its advice.
static void put_doubts(text *outcome, const results *all) {
    text untested = {0};
    int terms = 0;
    int warnings = 0;
    const char *first = NULL;
    FOR_EACH (const case_result, c, all->cases) {
        const char *in_case = all->cases.count > 1 ? text_format(" in %s", c->name) : "";
        FOR_EACH (const term_sensitivity, term, c->sensitivity.terms)
            if (sensitivity_is_untested(term) && !results_orders_fail(c) && terms++ < NAME_LIMIT)
                text_put_item(&untested, ", ", "%s%s", term->what, in_case);
        if (results_case_verdict(c) == VERDICT_FAIL) // the failure matters more than its warnings
            continue;
        warnings += c->warnings.count;
        if (!first && c->warnings.count > 0)
            first = text_format("%s: %.*s", in_case, (int)strcspn(c->warnings.items[0], ";"),
                                c->warnings.items[0]);
    }
    if (terms > 0)
        text_put(outcome, " Left untested: %s%s.", utf8_printable(untested.bytes),
                 terms > NAME_LIMIT ? " and more" : "");
    if (warnings > 1)
        text_put(outcome, " There are %d warnings, the first%s.", warnings, utf8_printable(first));
    else if (first)
        text_put(outcome, " There is a warning%s.", utf8_printable(first));
}

const char *results_outcome(const results *all) {
    if (all->part)
        return text_format("Part %d of %d has %s, and nothing is judged yet: 'verifem report' with "
                           "all the parts does that.",
                           all->part->index, all->part->count,
                           results_status(all) == ALL_HOLD ? "finished" : "runs that failed");
    const int total = all->cases.count;
    const char *of_total = text_counted(total, "case", "cases");
    text failing = {0};
    text unchecked = {0};
    const int failed = list_cases(all, VERDICT_FAIL, &failing);
    const int unchecked_count = list_cases(all, VERDICT_SKIP, &unchecked);
    text outcome = {0};
    if (failed > 0)
        text_put(&outcome, "%d of %s %s: %s.", failed, of_total, failed == 1 ? "fails" : "fail",
                 failing.bytes);
    else if (unchecked_count == total)
        text_put(&outcome, "No gate fails, but nothing was checked except that the runs finish.");
    else if (unchecked_count > 0)
        text_put(&outcome, "%d of %s %s.", total - unchecked_count, of_total,
                 total - unchecked_count == 1 ? "passes" : "pass");
    else if (total == 1)
        text_put(&outcome, "The case passes.");
    else
        text_put(&outcome, "All %d cases pass.", total);
    if (unchecked_count > 0 && unchecked_count < total)
        text_put(&outcome, " In %s, nothing was checked except that the runs finish.",
                 unchecked.bytes);
    text refined = {0};
    FOR_EACH (const case_result, c, all->cases)
        if (c->refinement.changes.count > 0 && refined.length < 200)
            text_put_item(&refined, ", ", "%s", utf8_printable(c->name));
    if (refined.length > 0)
        text_put(&outcome, " That is after --refine changed %s.", refined.bytes);
    if (count_skipped(all) > 0)
        text_put(&outcome, " %s skipped.",
                 text_counted(count_skipped(all), "gate was", "gates were"));
    text converging = {0};
    FOR_EACH (const case_result, c, all->cases)
        if (results_only_converges(c) && results_case_verdict(c) == VERDICT_PASS &&
            converging.length < 200)
            text_put_item(&converging, ", ", "%s", utf8_printable(c->name));
    if (converging.length > 0)
        text_put(&outcome,
                 " In %s the solver converges, which does not show that its limit is right.",
                 converging.bytes);
    put_doubts(&outcome, all);
    return outcome.bytes;
}

const compared_table *results_main_table(const case_result *c) {
    FOR_EACH (const compared_table, table, c->published.tables)
        if (text_equal(table->reading, MAIN_READING))
            return table;
    return NULL;
}

const char *results_run_name(const case_result *c, const reading_result *g, const run_result *r) {
    text name = {0};
    text_put(&name, "%s %s", c->name, values_show(r->sweep));
    if (g != c->readings.items)
        text_put(&name, " (%s)", g->name);
    return text_trim(name.bytes);
}

text_list results_fields(const case_result *c) {
    text_list fields = {0};
    FOR_EACH (const named_value, key, c->problem)
        if (text_starts_with(key->name, "fields.")) {
            const char *name = key->name + strlen("fields.");
            text_list_add_once(&fields, text_copy(name, strcspn(name, ".")));
        }
    return fields;
}
