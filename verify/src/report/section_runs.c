// Tables of runs, for people and as CSV.
#include "report/sections.h"
#include "report/sweep_series.h"

const char *section_runs_left_out(const case_result *c, const reading_result *g) {
    int hidden = 0;
    FOR_EACH (const run_result, r, g->runs)
        hidden += !sweep_is_shown(c, g, r);
    if (hidden == 0)
        return "";
    return text_format("errors.csv has %d more, at other values of %s", hidden,
                       text_list_join(c->published.open, ", "));
}

text_table section_runs_table(const case_result *c, const reading_result *g) {
    const run_result first = g->runs.count > 0 ? g->runs.items[0] : result_create();
    text_table table = text_table_create();
    text_table_add_words(&table, NAMES_OF(first.sweep));
    TEXT_TABLE_ADD_ALL(&table, "unknowns", "steps");
    text_table_add_words(&table, NAMES_OF(first.errors));
    text_table_add_words(&table, NAMES_OF(first.quantities));
    text_table_add(&table, "seconds");
    text_table_end_row(&table);
    FOR_EACH (const run_result, r, g->runs) {
        if (!sweep_is_shown(c, g, r))
            continue;
        const memory_scope scope = memory_open();
        FOR_EACH (const named_value, variable, first.sweep)
            text_table_add(&table, "%s", values_show_one(values_find(r->sweep, variable->name)));
        text_table_number(&table, r->dofs, 'f', 0);
        text_table_number(&table, r->steps, 'f', 0);
        FOR_EACH (const named_value, error, first.errors)
            text_table_number(&table, values_number(r->errors, error->name), 'e', 5);
        FOR_EACH (const quantity_result, q, first.quantities) {
            const quantity_result *own = result_quantity(r, q->name);
            text_table_number(&table, own ? own->final : MISSING, 'g', 9);
        }
        text_table_number(&table, r->seconds, 'f', 2);
        memory_close(scope);
    }
    return table;
}

text_table section_budget_table(const case_result *c) {
    text_table table = text_table_create();
    TEXT_TABLE_ADD_ALL(&table, "run", "error");
    for (int source = 0; source < SOURCE_COUNT; source++)
        text_table_add(&table, "%s", result_source_words[source]);
    text_table_end_row(&table);
    FOR_EACH (const run_result, r, c->readings.items->runs)
        FOR_EACH (const error_budget, budget, r->budget) {
            const memory_scope scope = memory_open();
            TEXT_TABLE_ADD_ALL(&table, values_show(r->sweep), budget->name);
            for (int source = 0; source < SOURCE_COUNT; source++)
                text_table_add(&table, "%s%%",
                               text_table_show_number(100 * budget->shares[source], 'f', 2));
            memory_close(scope);
        }
    return table;
}

static void add_error_row(text_table *csv, const case_result *c, const reading_result *g,
                          const run_result *r, const named_value *error) {
    const double figures[] = {r->h, r->size, r->step, r->dofs, r->seconds};
    TEXT_TABLE_ADD_ALL(csv, c->name, g->name, values_show(r->sweep));
    for (int i = 0; i < COUNT(figures); i++)
        text_table_number(csv, figures[i], 'g', 10);
    text_table_add(csv, "%s", error->name);
    text_table_number(csv, error->number, 'e', 9);
}

void section_errors_csv(const results *all, FILE *out) {
    text_table csv = text_table_with("case|reading|sweep|h|size|step|dofs|seconds|error|value");
    FOR_EACH (const case_result, c, all->cases)
        FOR_EACH_RESULT (g, r, c)
            FOR_EACH (const named_value, error, r->errors)
                IN_OWN_SCOPE add_error_row(&csv, c, g, r, error);
    text_table_write_csv(out, &csv);
}

const char *section_measured(const case_result *c) {
    const reading_result *g = c->readings.items;
    const value_list facts =
        g->runs.count > 0 ? g->runs.items[g->runs.count - 1].measured : (value_list){0};
    if (facts.count == 0)
        return NULL;
    const bool has_time = !isnan(values_number(facts, "time"));
    return values_fill(text_format("The last run was measured from the {data} data {arrays} in "
                                   "{file}%s, on {count} {cell}%s, with h = %.4g.",
                                   has_time ? " at t = {time}" : "",
                                   values_find(facts, "degree") ? " of degree {degree}" : "",
                                   values_number(facts, "h")),
                       facts);
}
