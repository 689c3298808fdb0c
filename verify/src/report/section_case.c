// One case: its failed gates beside their plots, then its equation, other gates, plots and runs.
#include "report/sections.h"

// Further failures head the table of gates.
enum { FAILURES_WITH_PLOTS = 6 };

text_table section_gates_table(gate_list gates) {
    text_table table = text_table_with("verdict|gate|reason");
    FOR_EACH (const gate, g, gates)
        if (g->verdict == VERDICT_FAIL)
            TEXT_TABLE_ADD_ALL(&table, gate_verdicts[g->verdict].word, g->name, g->reason);
    FOR_EACH (const gate, g, gates)
        if (g->verdict != VERDICT_FAIL)
            TEXT_TABLE_ADD_ALL(&table, gate_verdicts[g->verdict].word, g->name, g->reason);
    return table;
}

text_table section_values_table(const char *headings, value_list values) {
    text_table table = text_table_with(headings);
    FOR_EACH (const named_value, value, values)
        TEXT_TABLE_ADD_ALL(&table, value->name, values_show_one(value));
    return table;
}

static void add_unless_empty(page *p, const char *heading, text_table table) {
    if (!text_table_has_rows(&table))
        return;
    page_heading(p, 3, heading);
    page_table(p, &table, NULL);
}

static void add_runs(page *p, const case_result *c, const reading_result *g) {
    const char *heading =
        g == c->readings.items ? "Runs" : text_format("Runs of the reading '%s'", g->name);
    const char *left_out = section_runs_left_out(c, g);
    const text_table runs = section_runs_table(c, g);
    page_details(p, *left_out ? text_format("%s (%s)", heading, left_out) : heading, &runs);
}

static void add_sensitivity(page *p, const sensitivity_result *found) {
    if (found->terms.count == 0)
        return;
    text_table table = text_table_with("term|smallest mistake that fails|remark");
    FOR_EACH (const term_sensitivity, term, found->terms) {
        TEXT_TABLE_ADD_ALL(&table, term->what, sensitivity_show(term));
        text_table_add(&table, "%s%s%s", sensitivity_is_untested(term) ? "untested" : "",
                       sensitivity_is_untested(term) && term->advice ? "; " : "",
                       term->advice ? term->advice : "");
    }
    add_unless_empty(p, "What the gates can see", table);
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

// Only the table under the case's own reading has plots, so only that one is searched.
static bool has_undeclared_value(const case_result *c) {
    const compared_table *table = results_main_table(c);
    if (table)
        FOR_EACH_COMPARED (value, table)
            if (value->undeclared)
                return true;
    return false;
}

// Returns the gates that are left to show. The plots of the printed table go beside a failure that
// they explain, and `*published_plots` is then cleared.
static gate_list add_failures(page *p, const case_result *c, bool *published_plots) {
    gate_list rest = {0};
    int shown = 0;
    FOR_EACH (gate, g, c->gates) {
        if (g->verdict != VERDICT_FAIL || shown++ >= FAILURES_WITH_PLOTS) {
            *PUSH(rest) = *g;
            continue;
        }
        page_failure(p, g->name, g->reason);
        section_orders(p, c, c->gates, g);
        section_map(p, c->name, g);
        if (g->kind == GATE_PUBLISHED && *published_plots && has_undeclared_value(c)) {
            section_published_plots(p, c);
            *published_plots = false;
        }
        page_failure_end(p);
    }
    return rest;
}

void section_case(page *p, const case_result *c) {
    page_section(p, c->name, *c->title ? text_format("%s: %s", c->name, c->title) : c->name);
    bool published_plots = true;
    const gate_list rest = add_failures(p, c, &published_plots);
    page_paragraph(p, "%s", c->description);
    section_equation(p, c);
    if (section_measured(c))
        page_paragraph(p, "%s", utf8_printable(section_measured(c)));
    const text_table problem = section_values_table("key|as the case gives it", c->problem);
    if (text_table_has_rows(&problem))
        page_details(p, "The problem", &problem);
    section_journal(p, c);
    section_published(p, c, published_plots);
    const char *heading = rest.count < c->gates.count ? "Other gates" : "Gates";
    add_unless_empty(p, heading, section_gates_table(rest));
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
    FOR_EACH (const gate, g, rest)
        section_map(p, c->name, g);
    section_figures(p, c);
    add_unless_empty(p, "Error budget", section_budget_table(c));
    FOR_EACH (const reading_result, g, c->readings)
        add_runs(p, c, g);
}
