// The errors and orders of a case in LaTeX, as journals print them.
#include "report/escape.h"
#include "report/plot.h"
#include "report/sections.h"
#include "report/sweep_series.h"
#include "report/symbols.h"

// More errors, or more rows, would not fit a page.
enum { ERRORS_IN_A_TABLE = 3, ROWS_IN_A_TABLE = 40 };

typedef struct {
    const case_result *c;
    sweep_series_list blocks;
    text_list variables; // those that tell the blocks apart, besides h and tau
    bool has_size, has_step;
} layout;

static const char *latex_number(double value, const char *format) {
    if (!isfinite(value))
        return "--";
    char *digits = text_format(*format == 'e' ? "%.3e" : "%.4g", value);
    char *exponent = strchr(digits, 'e');
    if (!exponent)
        return text_format("$%s$", digits);
    *exponent = '\0';
    return text_format("$%s\\times10^{%ld}$", digits, strtol(exponent + 1, NULL, 10));
}

static const char *latex_size(double size, bool as_fraction) {
    const char *label = plot_tic_label(size);
    return as_fraction && strchr(label, '/') ? text_format("$%s$", label) : latex_number(size, "g");
}

static bool is_same(double a, double b) {
    return !(fabs(a - b) > 1e-9 * fabs(b));
}

// A variable needs a column if two blocks differ in it alone, and h and tau do not show that.
static bool needs_column(sweep_series_list blocks, const char *variable) {
    FOR_EACH (const sweep_series, a, blocks)
        for (const sweep_series *b = blocks.items; b < a; b++) {
            const run_result *first = a->levels.items->run;
            const run_result *other = b->levels.items->run;
            if (values_match(b->shared, values_without(a->shared, variable)) &&
                is_same(first->size, other->size) && is_same(first->step, other->step))
                return true;
        }
    return false;
}

// What is constant in a block is printed only in its first row.
static void put_row(text *out, const layout *l, const sweep_series *s, int level,
                    text_list errors) {
    const run_result *r = s->levels.items[level].run;
    const run_result *before = level > 0 ? s->levels.items[level - 1].run : NULL;
    // On a scaled mesh, h = 1/8000 would be read as 8000 cells.
    const bool is_unit = !values_find(l->c->problem, "mesh.scale");
    text_list cells = {0};
    FOR_EACH (const char *, variable, l->variables)
        *PUSH(cells) =
            before ? "" : escape_latex(values_show_one(values_find(s->shared, *variable)));
    if (l->has_size)
        *PUSH(cells) =
            before && s->in_time
                ? ""
                : latex_size(s->in_time ? r->size : s->levels.items[level].size, is_unit);
    if (l->has_step)
        *PUSH(cells) = before && is_same(r->step, before->step) ? "" : latex_size(r->step, true);
    FOR_EACH (const char *, error, errors) {
        const double order = sweep_series_order(s, level, *error);
        *PUSH(cells) = latex_number(values_number(r->errors, *error), "e");
        *PUSH(cells) =
            isfinite(order) ? text_format("$%.2f$", round(100 * order) / 100 + 0.0) : "--";
    }
    text_put(out, "%s \\\\\n", text_list_join(cells, " & "));
}

static void write_table(page *p, const layout *l, text_list errors) {
    text_list headings = {0};
    FOR_EACH (const char *, variable, l->variables)
        *PUSH(headings) = escape_latex_markup(symbol_of_name(*variable));
    if (l->has_size)
        *PUSH(headings) = "$h$";
    if (l->has_step)
        *PUSH(headings) = "$\\tau$";
    FOR_EACH (const char *, error, errors) {
        *PUSH(headings) = escape_latex_markup(symbol_of_error(l->c, *error));
        *PUSH(headings) = "Order";
    }
    text body = {0};
    text_put(&body, "%s \\\\\n", text_list_join(headings, " & "));
    FOR_EACH (const sweep_series, s, l->blocks) {
        text_put(&body, "\\hline\n");
        for (int level = 0; level < s->levels.count; level++)
            put_row(&body, l, s, level, errors);
    }
    const char *columns = memset(ALLOCATE(char, headings.count + 1), 'c', (size_t)headings.count);
    const char *caption = text_format("%s: errors and observed orders in %s.",
                                      *l->c->title ? l->c->title : l->c->name,
                                      l->blocks.items->in_time ? "time" : "space");
    page_latex(p, l->c->name, caption, columns, body.bytes);
}

static void write_tables(page *p, layout l) {
    const run_result *first = l.blocks.items->levels.items->run;
    l.has_size = isfinite(first->size);
    l.has_step = isfinite(first->step);
    FOR_EACH (const named_value, variable, l.blocks.items->shared)
        if (needs_column(l.blocks, variable->name))
            *PUSH(l.variables) = variable->name;
    text_list errors = {0};
    FOR_EACH (const named_value, error, first->errors)
        *PUSH(errors) = error->name;
    const int together =
        errors.count == ERRORS_IN_A_TABLE && l.variables.count == 0 ? ERRORS_IN_A_TABLE : 2;
    for (int i = 0; i < errors.count; i += together)
        write_table(p, &l, (text_list){errors.items + i, (int)fmin(together, errors.count - i)});
}

void section_journal(page *p, const case_result *c) {
    const sweep_series_list all = sweep_series_find(c);
    for (int first = 0, end = 0; first < all.count; first = end) {
        int rows = 0;
        for (; end < all.count && rows < ROWS_IN_A_TABLE &&
               text_equal(all.items[end].along, all.items[first].along);
             end++)
            rows += all.items[end].levels.count;
        write_tables(p, (layout){.c = c, .blocks = {all.items + first, end - first}});
    }
}
