// The figures of a benchmark: runs that were repeated.
#include "report/plot.h"
#include "report/sections.h"

static void add_timing_row(text_table *table, const case_result *c, const run_result *r) {
    const summary time = statistics_summarise(r->samples);
    text_table_add(table, "%s %s", c->name, values_show(r->sweep));
    text_table_number(table, time.median, 'f', 3);
    text_table_add(table, "\u00B1%s%%",
                   text_table_show_number(50 * (time.most - time.least) / time.median, 'f', 1));
    for (int phase = 0; phase < VF_PHASE_COUNT; phase++)
        text_table_number(table, r->phases[phase], 'f', 3);
    text_table_number(table, r->iterations, 'f', 0);
    text_table_number(table, r->throughput / 1e6, 'f', 2);
    text_table_number(table, r->megabytes, 'f', 0);
}

text_table section_timing_table(const results *all) {
    text_table table =
        text_table_with("run|median s|spread|mesh|assembly|AMG set-up|solve|norms|iterations|"
                        "Munknown-steps/s|peak MB");
    FOR_EACH (const case_result, c, all->cases)
        FOR_EACH (const run_result, r, c->readings.items->runs)
            if (r->samples.count > 0)
                IN_OWN_SCOPE add_timing_row(&table, c, r);
    return table;
}

// Each curve runs along the last sweep variable.
static void draw_work_precision(page *p, const case_result *c) {
    const run_result *first = c->readings.items->runs.items;
    if (!first || first->errors.count == 0 || first->samples.count == 0)
        return;
    const char *error = first->errors.items->name;
    const value_list sweep = first->sweep;
    const char *along = sweep.count > 0 ? sweep.items[sweep.count - 1].name : NULL;
    plot figure = {.x_label = "seconds", .y_label = error};
    FOR_EACH (const run_result, r, c->readings.items->runs) {
        const char *others = values_show(values_without(r->sweep, along));
        plot_add_point(plot_curve(&figure, *others ? others : error), r->seconds,
                       values_number(r->errors, error));
    }
    plot_draw(p, text_format("%s-work", c->name), text_format("%s: error against work.", c->name),
              &figure);
}

void section_timings(page *p, const results *all) {
    const text_table table = section_timing_table(all);
    if (!text_table_has_rows(&table))
        return;
    page_heading(p, 2, "Timings");
    page_paragraph(p, "Seconds are medians over the repeats, without the start of the process. The "
                      "spread is half their range. Assembly includes the formulas, and mesh "
                      "includes the sparsity pattern.");
    page_table(p, &table, "Timings.");
    FOR_EACH (const case_result, c, all->cases)
        IN_OWN_SCOPE draw_work_precision(p, c);
}
