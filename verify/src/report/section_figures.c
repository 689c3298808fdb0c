// Maps of grids, pictures of the solution, error histories, and meshes.
#include "report/escape.h"
#include "report/picture_plot.h"
#include "report/plot.h"
#include "report/sections.h"
#include "report/symbols.h"

enum { TILE_LIMIT = 30, MESH_LIMIT = 6 };

// Adds a value unless another has the same tic label, or the list is already too long.
static void add_distinct(value_list *distinct, double value) {
    if (distinct->count <= TILE_LIMIT && !values_find(*distinct, plot_tic_label(value)))
        values_add_number(distinct, plot_tic_label(value), value);
}

// The place of a value among the distinct ones, from the smallest.
static int rank_among(value_list distinct, double value) {
    int rank = 0;
    FOR_EACH (const named_value, other, distinct)
        rank += other->number < value && !text_equal(other->name, plot_tic_label(value));
    return rank;
}

static double known_or(double value, double otherwise) {
    return isfinite(value) ? value : otherwise;
}

void section_map(page *p, const char *name, const gate *g) {
    const gate_grid *grid = g->grid;
    if (!grid)
        return;
    value_list sizes = {0};
    value_list steps = {0};
    FOR_EACH (const grid_point, point, grid->points) {
        add_distinct(&sizes, point->size);
        add_distinct(&steps, point->step);
    }
    if (sizes.count == 0 || sizes.count > TILE_LIMIT || steps.count > TILE_LIMIT)
        return;
    text data = {0};
    text_put(&data, "# column row h tau ratio\n");
    FOR_EACH (const grid_point, point, grid->points) {
        const memory_scope scope = memory_open();
        const double size = known_or(point->size, 0);
        const double step = known_or(point->step, 0);
        text_put(&data, "%d %d %s %s %.6g\n", rank_among(sizes, size), rank_among(steps, step),
                 plot_tic_label(size), plot_tic_label(step),
                 fmax(1e-99, known_or(point->ratio, 1e99)));
        memory_close(scope);
    }
    double centre = 0;
    const char *colours = "orange where a run has none";
    if (g->finding != NO_VALUE && g->finding != NARROW_GRID && g->finding != TOO_FEW_LEVELS) {
        centre = fmin(1e99, fmax(1e-99, known_or(grid->least_constant, 1)));
        colours = text_format("orange above %.3g, and blue below", centre);
    }
    const char *error = g->error ? g->error : "";
    const char *settings =
        text_format("heading = %s\ncentre = %e\ncolumns = %d\nrows = %d\n",
                    escape_gnuplot(grid->ratio_is), centre, sizes.count, steps.count);
    page_figure(p, "map", text_format("%s-%s-%s", name, error, gate_table[g->kind].word),
                text_format("%s: %s; %s.", g->name, grid->ratio_is, colours), settings, data.bytes);
}

static void draw_history(page *p, const case_result *c, const char *error) {
    plot figure = {
        .x_label = "t", .y_label = symbol_of_error(c, error), .has_markup = true, .linear_x = true};
    FOR_EACH (const run_result, r, c->readings.items->runs) {
        curve *line = plot_curve(&figure, values_show(r->sweep));
        const int index = INDEX_OF(r->history, error);
        const number_list values = index >= 0 ? r->history.items[index].values : (number_list){0};
        for (int i = 0; i < values.count && i < r->times.count; i++)
            plot_add_point(line, r->times.items[i], values.items[i]);
    }
    plot_draw(p, text_format("%s-%s-history", c->name, error), text_format("%s over time.", error),
              &figure);
}

static void draw_quantity(page *p, const case_result *c, const char *name) {
    plot figure = {.x_label = "t", .y_label = name, .linear_x = true, .linear_y = true};
    FOR_EACH (const run_result, r, c->readings.items->runs) {
        const quantity_result *q = result_quantity(r, name);
        curve *line = plot_curve(&figure, values_show(r->sweep));
        for (int i = 0; q && i < q->values.count && i < q->times.count; i++)
            if (fabs(q->values.items[i]) < 1e200)
                *PUSH(line->points) =
                    (plot_point){q->times.items[i], q->values.items[i], q->values.items[i]};
    }
    plot_draw(p, text_format("%s-%s-over-time", c->name, name), text_format("%s over time.", name),
              &figure);
}

static void draw_meshes(page *p, const case_result *c) {
    text data = {0};
    text names = {0};
    int count = 0;
    FOR_EACH (const named_value, mesh, c->meshes) {
        const char *outline = mesh->word ? mesh->word : "";
        if (!*outline || outline[strspn(outline, "0123456789+-.e \n")] || count == MESH_LIMIT)
            continue;
        text_put(&data, "%s\n", outline);
        text_put_item(&names, ", ", "%s", escape_gnuplot(mesh->name));
        count++;
    }
    if (count > 0)
        page_figure(p, "meshes", text_format("%s-meshes", c->name), "The meshes.",
                    text_format("array names[%d] = [%s]\n", count, names.bytes), data.bytes);
}

static const char *describe_peak(const picture *error) {
    const picture_sample peak = picture_peak(error);
    if (error->rows == 1)
        return text_format("%.2e, near x = %.3g", peak.value, peak.x[0]);
    return text_format("%.2e, near (%.3g, %.3g)", peak.value, peak.x[0], peak.x[1]);
}

static void draw_field(page *p, const case_result *c, const run_result *r,
                       const field_picture *shown) {
    const char *field = shown->solution.name;
    text which = {0};
    if (!isnan(r->steps))
        text_put(&which, " at the end");
    if (r->sweep.count > 0)
        text_put(&which, ", for %s", values_show(r->sweep));
    picture_plot_draw(p, text_format("%s-%s-solution", c->name, field),
                      text_format("The computed %s%s.", field, text_of(&which)), &shown->solution,
                      false);
    if (!values_find(c->problem, text_format("fields.%s.exact", field)))
        return;
    picture error = shown->error;
    error.name = text_format("error of %s", field);
    picture_plot_draw(p, text_format("%s-%s-error", c->name, field),
                      text_format("The computed %s less the exact one. The largest error is %s.",
                                  field, describe_peak(&error)),
                      &error, true);
}

void section_figures(page *p, const case_result *c) {
    FOR_EACH (const run_result, r, c->readings.items->runs) {
        if (r->pictures.count > 0)
            page_heading(p, 3, r->errors.count > 0 ? "Where the error is" : "The solution");
        FOR_EACH (const field_picture, shown, r->pictures)
            draw_field(p, c, r, shown);
    }
    if (c->readings.items->runs.items)
        FOR_EACH (const error_history, error, c->readings.items->runs.items->history)
            IN_OWN_SCOPE draw_history(p, c, error->name);
    name_set drawn = {0};
    FOR_EACH (const run_result, r, c->readings.items->runs)
        FOR_EACH (const quantity_result, q, r->quantities)
            if (names_add(&drawn, q->name))
                draw_quantity(p, c, q->name);
    draw_meshes(p, c);
}
