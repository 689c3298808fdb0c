// verifem fit: fits convergence orders to a table of errors or quantities.
#include "commands/commands.h"
#include "fit/fit_page.h"
#include "fit/table/table.h"
#include "judge/grid_convergence.h"

// A table does not say how large its solution is, so the floor is that of a solution of size 1. An
// error far below the round-off of such a solution shows other units or a higher precision, and the
// floor is then scaled by the largest error.
static rate_level *levels_of(const table_block *table, const error_column *column) {
    double largest = 0;
    bool has_tiny = false;
    for (int i = 0; i < table->row_count; i++) {
        largest = fmax(largest, column->values[i]);
        has_tiny |= column->values[i] > 0 && column->values[i] < DBL_EPSILON / 100;
    }
    const double scale = has_tiny ? fmin(largest, 1) : 1;
    rate_level *levels = ALLOCATE(rate_level, table->row_count);
    for (int i = 0; i < table->row_count; i++)
        levels[i] = (rate_level){.label = table->labels[i],
                                 .size = table->sizes[i],
                                 .error = column->values[i],
                                 .noise = 10 * DBL_EPSILON * scale,
                                 .floor = 1e-11 * scale};
    return levels;
}

// Values that fail as errors, and converge to a limit well away from 0, may be quantities instead.
static void suggest_quantity(gate *g, const rate_level *levels, int count, rate_claim claim) {
    gate trial = gate_create(GATE_ORDER, g->name);
    quantity_judge(&trial, levels, count, claim);
    const extrapolation *found = &trial.series->richardson;
    if (g->verdict == VERDICT_FAIL && found->exists && found->gci < 0.25)
        g->reason = text_format("%s; if this is no error but a quantity such as a drag, give "
                                "--quantity",
                                g->reason);
}

static gate judge_column(const table_block *block, const error_column *column, rate_claim claim,
                         bool is_quantity) {
    gate g = gate_create(GATE_ORDER, column->name);
    if (*block->label)
        g.name = text_format("%s, %s", column->name, block->label);
    rate_level *levels = levels_of(block, column);
    if (is_quantity) {
        quantity_judge(&g, levels, block->row_count, claim);
    } else {
        rate_judge(&g, levels, block->row_count, claim);
        suggest_quantity(&g, levels, block->row_count, claim);
    }
    return g;
}

static option_id order_option(const arguments *a) {
    return a->values[OPTION_AT_LEAST] ? OPTION_AT_LEAST : OPTION_ORDER;
}

// --order gives one order for all the series, one for each, or one for each column of every block.
// Returns whether it is the second.
static bool has_order_for_each(const arguments *a, const error_table *table) {
    const int given = options_numbers(a, order_option(a)).count;
    int series = 0;
    bool fits_blocks = true;
    FOR_EACH (const table_block, block, table->blocks) {
        series += block->columns.count;
        fits_blocks &= block->columns.count == given;
    }
    if (given > 1 && given != series && !fits_blocks)
        fail_input(NOWHERE,
                   "--%s is '%s', and the table has %s of errors%s; give one order, or one for "
                   "each, with points for decimals",
                   options_table[order_option(a)].name, a->values[order_option(a)],
                   text_counted(series, "column", "columns"),
                   table->blocks.count > 1 ? text_format(" in %d blocks", table->blocks.count)
                                           : "");
    return given == series;
}

static gate_list judge_table(const arguments *a, const error_table *table) {
    const number_list orders = options_numbers(a, order_option(a));
    const bool for_each = has_order_for_each(a, table);
    rate_claim claim = {.expected = MISSING,
                        .within = options_number(a, OPTION_WITHIN, DEFAULT_WITHIN),
                        .at_least = a->values[OPTION_AT_LEAST] != NULL,
                        .has_other = true};
    gate_list series = {0};
    FOR_EACH (const table_block, block, table->blocks) {
        const int first = for_each ? series.count : 0;
        claim.in_time = block->in_time;
        FOR_EACH (const error_column, column, block->columns) {
            if (orders.count > 0)
                claim.expected = orders.items[orders.count == 1 ? 0 : first + column->rank];
            *PUSH(series) = judge_column(block, column, claim, a->values[OPTION_QUANTITY] != NULL);
        }
    }
    return series;
}

static exit_status fit_table(arguments *a) {
    const table_options options = {.size_column = a->values[OPTION_SIZE],
                                   .kind = (size_kind)(options_word(a, OPTION_SIZE_IS) + 1),
                                   .dimension = (int)options_number(a, OPTION_DIMENSION, 0),
                                   .ratio = options_number(a, OPTION_RATIO, 0),
                                   .columns = a->values[OPTION_COLUMNS],
                                   .quantities = a->values[OPTION_QUANTITY] != NULL};
    const char *file = a->operands.count > 0 ? a->operands.items[0] : "-";
    fit_findings found = {.table = table_read(file, options), .quantities = options.quantities};
    found.series = judge_table(a, &found.table);
    FOR_EACH (const char *, note, found.table.notes)
        fprintf(stderr, "note: %s\n", utf8_printable(*note));
    const bool as_json = a->values[OPTION_JSON] != NULL;
    if (as_json)
        fputs(fit_to_json(&found), stdout);
    else
        fit_page_print(&found, stdout);
    if (!as_json || a->values[OPTION_OUT]) {
        page p = fit_page_write(&found, options_out(a));
        const char *path = page_finish(&p);
        if (!as_json)
            printf("Report: %s\nLaTeX: %s\n", path, p.latex_path);
    }
    return gate_status(found.series);
}

const command command_fit = {
    .name = "fit",
    .operands = "TABLE",
    .max_operands = 1,
    .summary = "Fit and judge the orders in a table of errors.",
    .details =
        "The table is a file, or standard input, with errors against h, tau, cells a side or "
        "unknowns.\nIt may hold several blocks, such as one for each degree.",
    .options = TAKES(ORDER) | TAKES(AT_LEAST) | TAKES(WITHIN) | TAKES(SIZE) | TAKES(SIZE_IS) |
               TAKES(DIMENSION) | TAKES(RATIO) | TAKES(COLUMNS) | TAKES(QUANTITY) | TAKES(JSON) |
               TAKES(OUT),
    .run = fit_table,
    .default_out = "verifem-out/fit",
    .page = "fit",
};
