// A printed table beside our values, in the paper's layout.
#include "report/plot.h"
#include "report/sections.h"
#include "report/symbols.h"

static const char *verdict_of(const compared_value *value) {
    return value->undeclared ? "undeclared" : published_agreements[value->verdict].phrase;
}

static bool is_range(const compared_value *value) {
    return !isnan(value->lowest);
}

// NULL if there is none for that error.
static const compared_value *find_value(compared_values values, const char *error) {
    const int index = INDEX_OF(values, error);
    return index >= 0 ? &values.items[index] : NULL;
}

static const char *show_ratio(double ratio, int digits) {
    return text_table_show_number(ratio, 'f', ratio < 10 ? digits : 1);
}

static const char *show_computed(double value, bool is_rate) {
    return is_rate ? text_table_show_number(value, 'f', 2) : text_table_show_number(value, 'E', 3);
}

// `value` may be NULL.
static void add_value(text_table *cells, const compared_value *value, bool is_rate) {
    text_table_add(cells, "%s", value ? value->printed : "");
    if (value && is_range(value)) {
        const double meant = published_meant(value);
        text_table_add(cells, "%s \u2013 %s", show_computed(value->lowest, is_rate),
                       show_computed(value->highest, is_rate));
        text_table_add(cells, "%s \u2013 %s", show_ratio(value->lowest / meant, 3),
                       show_ratio(value->highest / meant, 3));
    } else {
        TEXT_TABLE_ADD_ALL(cells, show_computed(value ? value->computed : MISSING, is_rate),
                           show_ratio(value ? value->ratio : MISSING, 4));
    }
    text_table_add(cells, "%s", value ? verdict_of(value) : "");
}

static text_list columns_of(const compared_table *table) {
    text_list columns = {0};
    FOR_EACH_COMPARED (value, table)
        text_list_add_once(&columns, value->name);
    FOR_EACH (const compared_value, rate, table->rates)
        text_list_add_once(&columns, rate->name);
    return columns;
}

static text_table comparison_table(const compared_table *table, text_list columns) {
    const value_list headings = table->rows.count > 0 ? table->rows.items->labels : (value_list){0};
    text_table cells = text_table_create();
    text_table_add_words(&cells, NAMES_OF(headings));
    FOR_EACH (const char *, error, columns)
        TEXT_TABLE_ADD_ALL(&cells, text_format("%s printed", *error), "computed", "ratio",
                           "verdict");
    text_table_end_row(&cells);
    FOR_EACH (const compared_row, row, table->rows) {
        FOR_EACH (const named_value, heading, headings)
            text_table_add(&cells, "%s", values_show_one(values_find(row->labels, heading->name)));
        FOR_EACH (const char *, error, columns)
            add_value(&cells, find_value(row->values, *error), false);
    }
    if (table->rates.count == 0)
        return cells;
    for (int i = 0; i < headings.count; i++)
        text_table_add(&cells, "%s", i == 0 ? "rate" : "");
    FOR_EACH (const char *, error, columns)
        add_value(&cells, find_value(table->rates, *error), true);
    return cells;
}

static bool has_fixed_steps(const compared_table *table) {
    for (int i = 1; i < table->rows.count; i++)
        if (table->rows.items[i].step == table->rows.items[0].step)
            return true;
    return false;
}

static bool has_ranges(const compared_table *table) {
    FOR_EACH_COMPARED (value, table)
        if (is_range(value))
            return true;
    return false;
}

// A computed curve shares its colour with its band, and with the rings of its printed values.
static void add_to_plot(plot *figure, const char *name, const compared_row *row,
                        const char *error) {
    const compared_value *value = find_value(row->values, error);
    if (!value)
        return;
    curve *computed = plot_curve(figure, name);
    const int colour = computed->colour;
    plot_add_point(computed, row->size, value->computed);
    curve *printed = plot_curve(figure, text_format("%s, printed", name));
    printed->kind = CURVE_MARKS;
    printed->colour = colour;
    plot_add_point(printed, row->size, published_meant(value));
    if (!is_range(value))
        return;
    curve *band = plot_curve(figure, text_format("%s, range", name));
    band->kind = CURVE_BAND;
    band->colour = colour;
    plot_add_range(band, row->size, value->lowest, value->highest);
}

static const char *remark_on_bands(const compared_table *table) {
    return has_ranges(table) ? " Bands are the range over the meshes, and lines the first mesh."
                             : "";
}

static void plot_plateaus(page *p, const case_result *c, const compared_table *table,
                          const char *error) {
    plot figure = {
        .x_label = "mesh size h", .y_label = symbol_of_error(c, error), .has_markup = true};
    FOR_EACH (const compared_row, row, table->rows)
        add_to_plot(&figure, text_format("\u03C4 = %s", plot_tic_label(row->step)), row, error);
    plot_draw(p, text_format("%s-%s", c->name, error),
              text_format("%s at fixed steps: as the mesh is refined, the error levels off at that "
                          "of the step. Rings are printed values.%s",
                          error, remark_on_bands(table)),
              &figure);
}

static void plot_together(page *p, const case_result *c, const compared_table *table,
                          text_list columns) {
    plot figure = {.x_label = "mesh size h", .y_label = "error", .has_markup = true};
    FOR_EACH (const char *, error, columns)
        FOR_EACH (const compared_row, row, table->rows)
            add_to_plot(&figure, symbol_of_error(c, *error), row, *error);
    FOR_EACH (curve, line, figure.curves)
        FOR_EACH (const gate, g, c->gates)
            if (g->series && !g->series->in_time && g->error &&
                text_equal(symbol_of_error(c, g->error), line->name) && line->slope == 0)
                line->slope = g->series->expected;
    plot_draw(p, c->name,
              text_format("Computed errors, and the printed ones as rings, with any erratum "
                          "corrected.%s",
                          remark_on_bands(table)),
              &figure);
}

static const char *describe_columns(const case_result *c, const compared_table *table,
                                    text_list columns) {
    const int index = INDEX_OF(c->readings, table->reading);
    const error_definitions errors = c->readings.items[index < 0 ? 0 : index].errors;
    text sentences = {0};
    FOR_EACH (const char *, error, columns)
        if (norm_find(errors, *error))
            text_put(&sentences, " Column %s: %s.", *error,
                     norm_describe(norm_find(errors, *error)));
    if (has_ranges(table))
        text_put(&sentences,
                 " The table leaves its meshes open, so each computed value is the "
                 "range over %s.",
                 text_list_join(c->published.open, ", "));
    return text_of(&sentences);
}

void section_published_plots(page *p, const case_result *c) {
    const compared_table *table = results_main_table(c);
    if (!table)
        return;
    const text_list columns = columns_of(table);
    if (has_fixed_steps(table))
        FOR_EACH (const char *, error, columns)
            plot_plateaus(p, c, table, *error);
    else
        plot_together(p, c, table, columns);
}

static void add_table(page *p, const case_result *c, const compared_table *table) {
    const bool own = text_equal(table->reading, "main");
    const char *title = table->title;
    if (!*title)
        title = own ? "The case's reading" : table->reading;
    const text_list columns = columns_of(table);
    page_heading(p, 3, title);
    page_paragraph(p, "%s: %s.%s", c->published.source, table->summary,
                   describe_columns(c, table, columns));
    // Ranges are too wide to stand side by side.
    const int together = has_ranges(table) ? 1 : columns.count;
    for (int first = 0; first < columns.count; first += together) {
        const text_list shown = {.items = columns.items + first, .count = together};
        const text_table cells = comparison_table(table, shown);
        page_table(p, &cells, NULL);
    }
    // A printed page has room for only one error.
    FOR_EACH (const char *, error, columns) {
        const text_table cells = comparison_table(table, (text_list){error, 1});
        page_latex_table(p, &cells, text_format("%s. %s.", c->published.source, title));
    }
    FOR_EACH (const char *, note, table->notes)
        page_paragraph(p, "Declared %s", *note);
}

void section_published(page *p, const case_result *c, bool with_plots) {
    FOR_EACH (const compared_table, table, c->published.tables) {
        add_table(p, c, table);
        if (with_plots && table == results_main_table(c))
            section_published_plots(p, c);
    }
}

bool section_published_shows_orders(const case_result *c) {
    return results_main_table(c) && !has_fixed_steps(results_main_table(c));
}

static void add_csv_rows(text_table *csv, const case_result *c, const compared_table *table,
                         const char *row, compared_values values, bool with_ranges) {
    FOR_EACH (const compared_value, value, values) {
        TEXT_TABLE_ADD_ALL(csv, c->name, table->reading, row, value->name, value->printed);
        text_table_number(csv, value->computed, 'e', 9);
        text_table_number(csv, value->ratio, 'g', 7);
        text_table_add(csv, "%s", verdict_of(value));
        if (with_ranges) {
            text_table_number(csv, value->lowest, 'e', 9);
            text_table_number(csv, value->highest, 'e', 9);
        }
    }
}

// The columns of a range are there only if some table has one.
void section_published_csv(const results *all, FILE *out) {
    bool with_ranges = false;
    FOR_EACH (const case_result, c, all->cases)
        FOR_EACH (const compared_table, table, c->published.tables)
            with_ranges |= has_ranges(table);
    const char *headings = "case|reading|row|error|printed|computed|ratio|verdict";
    text_table csv =
        text_table_with(with_ranges ? text_format("%s|lowest|highest", headings) : headings);
    FOR_EACH (const case_result, c, all->cases)
        FOR_EACH (const compared_table, table, c->published.tables) {
            FOR_EACH (const compared_row, row, table->rows)
                add_csv_rows(&csv, c, table, values_show(row->labels), row->values, with_ranges);
            add_csv_rows(&csv, c, table, "rate", table->rates, with_ranges);
        }
    text_table_write_csv(out, &csv);
}
