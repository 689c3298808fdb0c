// Results as plain text.
#include "base/utf8.h"
#include "report/report.h"
#include "report/sections.h"

static void print_heading(const case_result *c, FILE *out) {
    fprintf(out, "%s%s%s\n", utf8_printable(c->name), *c->title ? ": " : "",
            utf8_printable(c->title));
    const compared_table *table = results_main_table(c);
    if (table)
        fprintf(out, "  printed values of %s: %s\n", utf8_printable(c->published.source),
                utf8_printable(table->summary));
}

static void print_runs(const case_result *c, FILE *out) {
    const text_table runs = section_runs_table(c, c->readings.items);
    text_table_write_plain(out, &runs, "  ");
    if (*section_runs_left_out(c, c->readings.items))
        fprintf(out, "  (%s)\n", utf8_printable(section_runs_left_out(c, c->readings.items)));
    const text_table budget = section_budget_table(c);
    if (text_table_has_rows(&budget)) {
        fputs("  error budget\n", out);
        text_table_write_plain(out, &budget, "  ");
    }
}

// The lines are not indented, so that they can be pasted as they stand.
static void print_refinement(const refine_record *r, FILE *out) {
    if (r->ending)
        fprintf(out, "  %s.\n", utf8_printable(refinement_describe(r)));
    if (r->lines.count > 0)
        fprintf(out, "  %s\n", refinement_paste);
    FOR_EACH (const char *, line, r->lines)
        fprintf(out, "%s\n", utf8_printable(*line));
}

static void print_cases(const results *all, bool with_runs, FILE *out) {
    FOR_EACH (const case_result, c, all->cases) {
        const memory_scope scope = memory_open();
        print_heading(c, out);
        if (with_runs)
            print_runs(c, out);
        FOR_EACH (const gate, g, c->gates)
            fprintf(out, "  %s  %s: %s\n", gate_verdicts[g->verdict].label, utf8_printable(g->name),
                    utf8_printable(g->reason));
        FOR_EACH (const char *, note, c->notes)
            fprintf(out, "  note  %s\n", utf8_printable(*note));
        print_refinement(&c->refinement, out);
        fputs("\n", out);
        memory_close(scope);
    }
    if (section_agreement_sentence(all))
        fprintf(out, "%s\n%s\n", section_agreement_sentence(all), section_meaning_of_a_pass);
}

void report_print(const results *all, FILE *out) {
    print_cases(all, true, out);
}

void report_print_benchmark(const results *all, FILE *out) {
    print_cases(all, results_status(all) != ALL_HOLD, out);
    const text_table timings = section_timing_table(all);
    text_table_write_plain(out, &timings, "");
    fputs("\n", out);
}
