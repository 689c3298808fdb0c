#include "report/report.h"
#include "report/escape.h"
#include "report/sections.h"

static const gate *first_with(gate_list gates, verdict wanted) {
    FOR_EACH (const gate, g, gates)
        if (g->verdict == wanted)
            return g;
    return NULL;
}

// The remark is the first gate that has failed, or else the first that is skipped.
static text_table verdict_table(const results *all) {
    text_table table = text_table_with("case|verdict|gates|remark");
    FOR_EACH (const case_result, c, all->cases) {
        const gate *remarkable = first_with(c->gates, VERDICT_FAIL);
        if (!remarkable)
            remarkable = first_with(c->gates, VERDICT_SKIP);
        TEXT_TABLE_ADD_ALL(&table, c->name, gate_verdicts[results_case_verdict(c)].word);
        text_table_add(&table, "%d/%d", gate_count(c->gates, VERDICT_PASS), c->gates.count);
        if (!remarkable)
            text_table_add(&table, "%s", c->title);
        else
            text_table_add(&table, "%s%s: %s",
                           remarkable->verdict == VERDICT_SKIP ? "skipped " : "", remarkable->name,
                           remarkable->reason);
    }
    return table;
}

// The agreement with any printed values comes first, and is followed at once by any failure.
static const char *opening_of(const results *all) {
    const char *agreement_sentence = section_agreement_sentence(all);
    if (!agreement_sentence)
        return results_outcome(all);
    if (results_status(all) == ALL_HOLD)
        return agreement_sentence;
    return text_format("%s %s", agreement_sentence, results_outcome(all));
}

static const char *write_page(const results *all, folder *out) {
    page p = page_start(out, "report", "Verification report");
    page_paragraph(&p, "%s", opening_of(all));
    text_table agreements = section_agreement_table(all);
    text_table verdicts = verdict_table(all);
    agreements.linked = verdicts.linked = true;
    if (text_table_has_rows(&agreements)) {
        page_table(&p, &agreements, NULL);
        page_paragraph(&p,
                       "Printed values are the paper's; computed values and baselines are ours.");
        page_heading(&p, 2, "Gates");
        page_paragraph(&p, "%s %s", section_meaning_of_a_pass, results_outcome(all));
    }
    page_table(&p, &verdicts, NULL);
    section_timings(&p, all);
    FOR_EACH (const case_result, c, all->cases)
        IN_OWN_SCOPE section_case(&p, c);
    const text_table facts = section_values_table(
        "item|value", values_without(environment_facts(&all->environment), "commit_time"));
    page_heading(&p, 2, "Environment");
    page_table(&p, &facts, NULL);
    return page_finish(&p);
}

// The summary is pasted into other pages, so its tables have no links.
static void write_summary(const results *all, FILE *stream) {
    fprintf(stream, "**verifem:** %s\n\n", escape_markdown(opening_of(all)));
    const text_table agreements = section_agreement_table(all);
    if (text_table_has_rows(&agreements)) {
        text_table_write_markdown(stream, &agreements);
        fprintf(stream, "\n**Gates:** %s\n\n", escape_markdown(results_outcome(all)));
    }
    const text_table verdicts = verdict_table(all);
    text_table_write_markdown(stream, &verdicts);
    FOR_EACH (const case_result, c, all->cases)
        FOR_EACH (const char *, warning, c->warnings)
            fprintf(stream, "\n**Warning** in %s: %s.\n", escape_markdown(c->name),
                    escape_markdown(*warning));
}

static void write_file(const results *all, folder *out, const char *name,
                       void (*write)(const results *, FILE *)) {
    const folder_file file = folder_open_file(out, name);
    write(all, file.draft.stream);
    folder_commit(out, file, false);
}

static results with_failures_first(const results *all) {
    results ordered = *all;
    CLEAR(ordered.cases);
    FOR_EACH (const case_result, c, all->cases)
        if (results_case_verdict(c) == VERDICT_FAIL)
            *PUSH(ordered.cases) = *c;
    FOR_EACH (const case_result, c, all->cases)
        if (results_case_verdict(c) != VERDICT_FAIL)
            *PUSH(ordered.cases) = *c;
    return ordered;
}

// What a CI server reads comes last, so that it is green only if all the rest was written.
const char *report_write(const results *all, folder *out) {
    write_file(all, out, "errors.csv", section_errors_csv);
    if (section_agreement_sentence(all))
        write_file(all, out, "published.csv", section_published_csv);
    else
        folder_withdraw(out, "published.csv", false);
    const results shown = with_failures_first(all);
    const char *path = write_page(&shown, out);
    write_file(&shown, out, "summary.md", write_summary);
    write_file(all, out, "junit.xml", section_junit);
    return path;
}

bool report_withdraw(folder *out) {
    static const char *const names[] = {"junit.xml",  "summary.md",    "report.html", "report.md",
                                        "errors.csv", "published.csv", "tables.tex"};
    bool found = false;
    for (int i = 0; i < COUNT(names); i++)
        found |= folder_withdraw(out, names[i], false);
    return found;
}

void report_unfinished(folder *out, const char *cause) {
    folder_withdraw(out, "junit.xml", false);
    folder_withdraw(out, "summary.md", false);
    folder_write(out, "junit.xml", section_junit_unfinished(cause));
    folder_write(out, "summary.md",
                 text_format("**verifem:** There is no verdict. %s\n", escape_markdown(cause)));
}
