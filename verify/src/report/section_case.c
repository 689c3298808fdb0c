// One case: its failed gates beside their plots, then its equation, other gates, plots and runs.
#include "report/sections.h"

// Further failures head the table of gates.
enum { FAILURES_WITH_PLOTS = 6 };

static void add_gate(text_table *table, const gate *g) {
    TEXT_TABLE_ADD_ALL(table, gate_verdicts[g->verdict].word, g->name, g->reason);
}

text_table section_gates_table(gate_list gates) {
    text_table table = text_table_with("verdict|gate|reason");
    FOR_EACH (const gate, g, gates)
        if (g->verdict == VERDICT_FAIL)
            add_gate(&table, g);
    FOR_EACH (const gate, g, gates)
        if (g->verdict != VERDICT_FAIL)
            add_gate(&table, g);
    return table;
}

text_table section_values_table(const char *headings, value_list values) {
    text_table table = text_table_with(headings);
    FOR_EACH (const named_value, value, values) {
        TEXT_TABLE_ADD_ALL(&table, value->name, values_show_one(value));
    }
    return table;
}

static void add_runs(page *p, const case_result *c, const reading_result *g) {
    text heading = {0};
    text_put(&heading, "Runs");
    if (g != c->readings.items)
        text_put(&heading, " of the reading '%s'", g->name);
    if (*section_runs_left_out(c, g))
        text_put(&heading, " (%s)", section_runs_left_out(c, g));
    const text_table runs = section_runs_table(c, g);
    page_details(p, heading.bytes, &runs);
}

static void add_sensitivity(page *p, const sensitivity_result *found) {
    if (found->terms.count == 0)
        return;
    page_heading(p, 3, "What the gates can see");
    text_table table = text_table_with("term|smallest mistake that fails|remark");
    FOR_EACH (const term_sensitivity, term, found->terms) {
        TEXT_TABLE_ADD_ALL(&table, term->what, sensitivity_show(term));
        text_table_add(&table, "%s%s%s", sensitivity_is_untested(term) ? "untested" : "",
                       sensitivity_is_untested(term) && term->advice ? "; " : "",
                       term->advice ? term->advice : "");
    }
    page_table(p, &table, NULL);
    if (found->lower_order)
        page_paragraph(p, "A time scheme of one order less would be %s.", found->lower_order);
}

static void add_refinement(page *p, const refine_record *r) {
    if (r->ending)
        page_paragraph(p, "%s.", refinement_describe(r));
    text_table lines = text_table_with(refinement_paste);
    FOR_EACH (const char *, line, r->lines)
        text_table_add(&lines, "%s", *line);
    if (text_table_has_rows(&lines))
        page_table(p, &lines, NULL);
}

// In the table that has plots, which is the one under the case's own reading.
static bool has_undeclared_value(const case_result *c) {
    const compared_table *table = results_main_table(c);
    if (table)
        FOR_EACH_COMPARED (value, table)
            if (value->undeclared)
                return true;
    return false;
}

typedef struct {
    gate_list gates;
    bool published_plots;
} left_to_show;

static left_to_show add_failures(page *p, const case_result *c) {
    left_to_show rest = {.published_plots = true};
    int shown = 0;
    FOR_EACH (gate, g, c->gates) {
        if (g->verdict != VERDICT_FAIL || shown++ >= FAILURES_WITH_PLOTS) {
            *PUSH(rest.gates) = *g;
            continue;
        }
        const gate_list alone = {.items = g, .count = 1};
        page_failure(p, g->name, g->reason);
        section_orders(p, c, c->gates, g);
        section_maps(p, c->name, alone);
        if (g->kind == GATE_PUBLISHED && rest.published_plots && has_undeclared_value(c)) {
            section_published_plots(p, c);
            rest.published_plots = false;
        }
        page_failure_end(p);
    }
    return rest;
}

void section_case(page *p, const case_result *c) {
    page_section(p, c->name, *c->title ? text_format("%s: %s", c->name, c->title) : c->name);
    const left_to_show rest = add_failures(p, c);
    page_paragraph(p, "%s", c->description);
    section_equation(p, c);
    if (section_measured(c))
        page_paragraph(p, "%s", utf8_printable(section_measured(c)));
    const text_table problem = section_values_table("key|as the case gives it", c->problem);
    if (text_table_has_rows(&problem))
        page_details(p, "The problem", &problem);
    section_journal(p, c);
    section_published(p, c, rest.published_plots);
    const text_table gates = section_gates_table(rest.gates);
    if (text_table_has_rows(&gates)) {
        page_heading(p, 3, rest.gates.count < c->gates.count ? "Other gates" : "Gates");
        page_table(p, &gates, NULL);
    }
    if (!results_orders_fail(c))
        add_sensitivity(p, &c->sensitivity);
    add_refinement(p, &c->refinement);
    FOR_EACH (const char *, note, c->notes)
        page_paragraph(p, "Note: %s.", *note);
    if (!section_published_shows_orders(c))
        section_orders(p, c, c->gates, NULL);
    if (!results_main_table(c))
        section_unjudged_orders(p, c);
    section_levels(p, c->gates);
    section_maps(p, c->name, rest.gates);
    section_figures(p, c);
    const text_table budget = section_budget_table(c);
    if (text_table_has_rows(&budget)) {
        page_heading(p, 3, "Error budget");
        page_table(p, &budget, NULL);
    }
    FOR_EACH (const reading_result, g, c->readings)
        add_runs(p, c, g);
}
