#include "run/measured.h"

static const char *name_cells(const solution *s) {
    static const char *const names[2][3] = {{"lines", "triangles", "tetrahedra"},
                                            {"lines", "quadrilaterals", "hexahedra"}};
    if (s->is_cloud)
        return "points";
    return s->owners.count > 0 ? "polytopes" : names[s->cell != VF_SIMPLEX][s->dimension - 1];
}

value_list measured_describe(const solution *s, const char *file, double size) {
    value_list facts = {0};
    text arrays = {0};
    int by_cell = 0;
    FOR_EACH (const solution_field, field, s->fields) {
        text_put_item(&arrays, ", ", "%s", field->array);
        by_cell += field->by_cell;
    }
    values_add_word(&facts, "file", file);
    values_add_word(&facts, "arrays", text_of(&arrays));
    if (s->fields.items->is_guessed)
        values_add_word(&facts, "guessed_for", s->fields.items->name);
    values_add_word(&facts, "data",
                    by_cell == 0                 ? "point"
                    : by_cell == s->fields.count ? "cell"
                                                 : "cell and point");
    values_add_number(&facts, "time", s->time);
    values_add_word(&facts, "cell", name_cells(s));
    values_add_number(&facts, "count", s->is_cloud ? s->points.count : solution_count_cells(s));
    if (!s->is_cloud)
        values_add_number(&facts, "degree", by_cell == s->fields.count ? 0 : s->degree);
    values_add_number(&facts, "h", size);
    return facts;
}

number_list measured_cell_widths(const solution *s) {
    number_list widths = {0};
    for (int axis = 0; s->cell_count > 0 && axis < s->dimension && axis < 3; axis++) {
        const int nodes = s->cells.count / s->cell_count;
        double sum = 0;
        for (ptrdiff_t cell = 0; cell < s->cell_count; cell++) {
            double low = HUGE_VAL;
            double high = -HUGE_VAL;
            for (int a = 0; a < nodes; a++) {
                low = fmin(low, s->points.items[s->cells.items[cell * nodes + a]].x[axis]);
                high = fmax(high, s->points.items[s->cells.items[cell * nodes + a]].x[axis]);
            }
            sum += high - low;
        }
        *PUSH(widths) = sum / s->cell_count;
    }
    return widths;
}
