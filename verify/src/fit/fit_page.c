#include "fit/fit_page.h"
#include "report/plot.h"
#include "report/sections.h"
#include "report/wrap.h"

// The layout of a paper: each column beside its order.
static text_table paper_table(const table_block *block, const gate *series, bool quantities) {
    text_table s = text_table_create();
    text_table_add(&s, "%s", block->size_name);
    FOR_EACH (const error_column, column, block->columns)
        TEXT_TABLE_ADD_ALL(&s, column->name, "order");
    text_table_end_row(&s);
    for (int i = 0; i < block->row_count; i++) {
        text_table_add(&s, "%s", block->labels[i]);
        for (const gate *g = series; g < series + block->columns.count; g++) {
            const series_level *level = &g->series->levels.items[i];
            if (quantities)
                text_table_number(&s, level->error, 'g', 12);
            else
                text_table_number(&s, level->error, 'E', 3);
            text_table_number(&s, level->order, 'f', 2);
        }
    }
    return s;
}

void fit_page_print(const fit_findings *found, FILE *out) {
    const gate *series = found->series.items;
    FOR_EACH (const table_block, block, found->table.blocks) {
        if (*block->label)
            fprintf(out, "%s\n", utf8_printable(block->label));
        fprintf(out, "%s\n", utf8_printable(block->reading));
        const text_table numbers = paper_table(block, series, found->quantities);
        text_table_write_plain(out, &numbers, "");
        for (int c = 0; c < block->columns.count; c++, series++)
            wrap_print(out, 6, "%s  %s: %s", gate_verdicts[series->verdict].label, series->name,
                       series->reason);
        if (*block->label)
            fputs("\n", out);
    }
}

// A quantity has no error to draw, but its changes fall as one would.
static void draw_changes(page *p, gate_list series) {
    plot figure = {.x_label = series.items->series->in_time ? "time step \u03C4" : "mesh size h",
                   .y_label = "change from the level before"};
    FOR_EACH (const gate, g, series) {
        curve *line = plot_curve(&figure, g->name);
        line->slope = round(10 * g->series->order) / 10;
        const series_level *levels = g->series->levels.items;
        for (int i = 1; i < g->series->levels.count; i++)
            plot_add_point(line, levels[i].size, fabs(levels[i].error - levels[i - 1].error));
    }
    plot_draw(p, "fit-changes",
              "How much each quantity changes. Triangles show the observed orders.", &figure);
}

page fit_page_write(const fit_findings *found, folder *out) {
    const char *title = *found->table.title ? found->table.title : "Observed orders";
    page p = page_start(out, "fit", title);
    const text_table verdicts = section_gates_table(found->series);
    page_table(&p, &verdicts, NULL);
    FOR_EACH (const char *, note, found->table.notes)
        page_paragraph(&p, "Note: %s", *note);
    const gate *series = found->series.items;
    FOR_EACH (const table_block, block, found->table.blocks) {
        if (*block->label)
            page_heading(&p, 3, block->label);
        page_paragraph(&p, "%s", block->reading);
        const text_table numbers = paper_table(block, series, found->quantities);
        page_table(&p, &numbers, *block->label ? block->label : title);
        series += block->columns.count;
    }
    if (found->quantities) {
        draw_changes(&p, found->series);
    } else {
        section_orders(&p, NULL, found->series, NULL);
        section_levels(&p, found->series);
    }
    return p;
}
