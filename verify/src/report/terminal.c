// Results as plain text.
#include "report/report.h"
#include "report/sections.h"
#include "report/wrap.h"

// Continued lines start under the names of the gates.
enum { INDENT = 8 };

static void print_heading(const case_result *c, FILE *out) {
    wrap_print(out, INDENT, "%s%s%s", c->name, *c->title ? ": " : "", c->title);
    const compared_table *table = results_main_table(c);
    if (table)
        wrap_print(out, INDENT, "  printed values of %s: %s", c->published.source, table->summary);
}

static bool fits(const char *line) {
    return utf8_count(line, strlen(line)) <= TERMINAL_COLUMNS;
}

// A gate that passes gets one line, and a control no advice. The report has the whole reason.
// The limit and error bar of a quantity are what its study is run for, so they are never cut.
static void print_gate(const gate *g, FILE *out) {
    char *line = text_format("  %s  %s: %s", gate_verdicts[g->verdict].label, g->name, g->reason);
    char *transcript = strstr(line, "; its last lines:");
    if (transcript) // they have been printed as the run failed
        *transcript = '\0';
    const bool gives_error_bar = g->quantity && g->series && g->control == NO_FINDING;
    if (g->verdict == VERDICT_PASS && !gives_error_bar) {
        if (g->control != NO_FINDING)
            line[strcspn(line, ";")] = '\0';
        char *remark = strstr(line, " (pairs ");
        if (!fits(line) && remark && strchr(remark, ')'))
            memmove(remark, strchr(remark, ')') + 1, strlen(strchr(remark, ')')));
        if (!fits(line) && strstr(line, ", since "))
            *strstr(line, ", since ") = '\0';
        for (const char *mark = ";(:"; *mark; mark++)
            while (!fits(line) && strrchr(line, *mark) > strchr(line, ':'))
                strrchr(line, *mark)[*mark == '(' ? -1 : 0] = '\0';
    }
    wrap_print(out, INDENT, "%s", line);
}

static void print_agreement(const results *all, FILE *out) {
    if (!section_agreement_sentence(all))
        return;
    wrap_print(out, 0, "%s", section_agreement_sentence(all));
    wrap_print(out, 0, "%s", section_meaning_of_a_pass);
    FOR_EACH (const case_result, c, all->cases)
        if (c->published.source)
            wrap_print(out, INDENT, "  %s: %s", c->name, section_agreement_of_case(c));
}

static void print_runs(const case_result *c, FILE *out) {
    const text_table runs = section_runs_table(c, c->readings.items);
    text_table_write_plain(out, &runs, "  ");
    if (*section_runs_left_out(c, c->readings.items))
        fprintf(out, "  (%s)\n", utf8_printable(section_runs_left_out(c, c->readings.items)));
    if (section_measured(c))
        wrap_print(out, INDENT, "  %s", section_measured(c));
    const text_table budget = section_budget_table(c);
    if (text_table_has_rows(&budget)) {
        fputs("  error budget\n", out);
        text_table_write_plain(out, &budget, "  ");
    }
}

// The lines are not indented, so that they can be pasted as they stand.
static void print_refinement(const refine_record *r, FILE *out) {
    if (r->ending)
        wrap_print(out, INDENT, "  %s.", refinement_describe(r));
    if (r->lines.count > 0)
        fprintf(out, "  %s\n", refinement_paste);
    FOR_EACH (const char *, line, r->lines)
        fprintf(out, "%s\n", utf8_printable(*line));
}

void report_print(const results *all, bool is_benchmark, FILE *out) {
    const bool with_runs = !is_benchmark || results_status(all) != ALL_HOLD;
    FOR_EACH (const case_result, c, all->cases) {
        const memory_scope scope = memory_open();
        print_heading(c, out);
        if (with_runs)
            print_runs(c, out);
        FOR_EACH (const gate, g, c->gates)
            print_gate(g, out);
        if (sensitivity_describe(&c->sensitivity) && !results_orders_fail(c))
            wrap_print(out, INDENT, "  This study %s.", sensitivity_describe(&c->sensitivity));
        FOR_EACH (const char *, note, c->notes)
            wrap_print(out, INDENT, "  note  %s", *note);
        print_refinement(&c->refinement, out);
        fputs("\n", out);
        memory_close(scope);
    }
    print_agreement(all, out);
    if (!is_benchmark)
        return;
    const text_table timings = section_timing_table(all);
    text_table_write_plain(out, &timings, "");
    fputs("\n", out);
}
