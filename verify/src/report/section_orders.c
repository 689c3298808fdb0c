// The series behind order gates: their levels, their extrapolation, and log-log plots.
#include "base/path.h"
#include "report/plot.h"
#include "report/sections.h"
#include "report/sweep_series.h"
#include "report/symbols.h"

enum { CURVES_IN_A_PLOT = 6, PLOT_LIMIT = 12 };

static const char *error_of(const gate *g) {
    return g->error ? g->error : g->name;
}

static const char *name_at(const char *name, const char *at) {
    return at && *at ? text_format("%s, %s", name, at) : name;
}

static void add_levels(text_table *table, const gate *g) {
    const char *name = name_at(error_of(g), g->at);
    FOR_EACH (const series_level, level, g->series->levels) {
        TEXT_TABLE_ADD_ALL(table, level == g->series->levels.items ? name : "", level->label);
        text_table_number(table, level->size, 'g', 4);
        text_table_number(table, level->error, 'e', g->quantity ? 8 : 3);
        text_table_number(table, level->order, 'f', 2);
        if (level->left_out)
            text_table_add(table, "left out: %s", level->left_out);
        text_table_end_row(table);
    }
    const extrapolation *richardson = &g->series->richardson;
    if (!richardson->exists)
        return;
    TEXT_TABLE_ADD_ALL(table, "", "Richardson", "0");
    text_table_number(table, richardson->limit, 'e', g->quantity ? 8 : 1);
    text_table_number(table, richardson->order, 'f', 2);
    text_table_end_row(table);
}

void section_levels(page *p, gate_list gates) {
    text_table levels = text_table_with("series|level|size|error|order|note");
    FOR_EACH (const gate, g, gates)
        if (g->series)
            add_levels(&levels, g);
    if (text_table_has_rows(&levels))
        page_details(p, "Levels, pairwise orders and extrapolation", &levels);
}

static void add_series(plot *figure, const case_result *c, const gate *g) {
    const char *symbol = c ? symbol_of_error(c, error_of(g)) : error_of(g);
    curve *line = plot_curve(figure, name_at(symbol, g->at));
    if (line->points.count > 0)
        return;
    line->slope = g->series->expected;
    if (!isfinite(line->slope))
        line->slope = round(10 * g->series->order) / 10;
    curve left_out = {.name = "", .kind = CURVE_MARKS, .colour = line->colour};
    FOR_EACH (const series_level, level, g->series->levels) {
        plot_add_point(line, level->size, level->error);
        if (level->left_out)
            plot_add_point(&left_out, level->size, level->error);
    }
    if (left_out.points.count > 0)
        *plot_curve(figure, "") = left_out;
}

// Series along one variable share a plot, or if they are many, one for each error.
static const char **name_plots(gate_list gates) {
    name_set variables = {0};
    int *counts = ALLOCATE(int, gates.count); // of the series along each variable
    FOR_EACH (const gate, g, gates)
        if (g->series && g->along)
            counts[names_number(&variables, g->along)]++;
    const char **names = ALLOCATE(const char *, gates.count);
    for (int i = 0; i < gates.count; i++) {
        const gate *g = &gates.items[i];
        if (!g->series || g->quantity)
            continue;
        if (!g->along)
            names[i] = "orders";
        else if (counts[names_number(&variables, g->along)] > CURVES_IN_A_PLOT)
            names[i] = text_format("%s-along-%s", error_of(g), g->along);
        else
            names[i] = text_format("along-%s", g->along);
    }
    return names;
}

void section_orders(page *p, const case_result *c, gate_list gates, const gate *only) {
    const char **plot_names = name_plots(gates);
    for (int first = 0, drawn = 0; first < gates.count && drawn < PLOT_LIMIT; first++) {
        if (!plot_names[first] || (only && only != &gates.items[first]))
            continue;
        bool is_excerpt = false; // it shows one series of a plot that has others
        for (int i = 0; only && i < gates.count; i++)
            is_excerpt |= i != first && text_equal(plot_names[i], plot_names[first]);
        const char *name = text_format("%s-%s%s", c ? c->name : "fit", plot_names[first],
                                       is_excerpt ? "-failed" : "");
        if (page_has_used(p, path_safe_name(name)) && !is_excerpt)
            continue;
        drawn++;
        const memory_scope scope = memory_open();
        const bool in_time = gates.items[first].series->in_time;
        plot figure = {.x_label = in_time ? "time step \u03C4" : "mesh size h",
                       .y_label = "error",
                       .has_markup = c != NULL};
        for (int i = 0; i < gates.count; i++)
            if (only ? i == first : text_equal(plot_names[i], plot_names[first]))
                add_series(&figure, c, &gates.items[i]);
        plot_draw(p, name,
                  text_format("Errors against the %s. Triangles show the expected orders; a cross "
                              "marks a level left out of the fit.",
                              figure.x_label),
                  &figure);
        memory_close(scope);
    }
}

static bool is_judged(const case_result *c, const char *along) {
    FOR_EACH (const gate, g, c->gates)
        if (g->series && !g->quantity && text_equal(g->along, along))
            return true;
    return false;
}

void section_unjudged_orders(page *p, const case_result *c) {
    const sweep_series_list all = sweep_series_find(c);
    gate_list drawn = {0};
    FOR_EACH (const sweep_series, s, all)
        for (int i = 0; !is_judged(c, s->along) && i < s->levels.items->run->errors.count; i++) {
            gate *g = PUSH(drawn);
            *g = (gate){.error = s->levels.items->run->errors.items[i].name,
                        .along = s->along,
                        .at = values_show(s->shared),
                        .series = ALLOCATE(gate_series, 1)};
            g->series->in_time = s->in_time;
            FOR_EACH (const sweep_level, level, s->levels)
                *PUSH(g->series->levels) = (series_level){
                    .size = level->size, .error = values_number(level->run->errors, g->error)};
        }
    section_orders(p, c, drawn, NULL);
}
