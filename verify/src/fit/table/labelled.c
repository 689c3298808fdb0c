// Reads a log in which each number has a label. A row may take one line or several:
//
//   h: 0.1  L2 error: 2e-3  rate: 2.01          Number of unknowns: 289
//                                               L2 error = 2e-3
#include "fit/table/layout.h"
#include "fit/table/markup.h"

typedef struct {
    const char *label;
    table_cell value;
} labelled_value;

typedef LIST_OF(labelled_value) labelled_values;

typedef struct {
    name_set keys;           // of the columns: a label, and how often it came before in its row
    text_list labels;        // of the columns
    LIST_OF(table_row) rows; // a cell that has no text yet is NULL
    int last;                // the column that was filled last
} log_reader;

static bool is_value(const table_cell *c, bool announced) {
    if (c->number.form == CELL_NUMBER)
        return true;
    return announced && (c->number.form == CELL_BLANK || isdigit((unsigned char)*c->plain));
}

// A label is the words since the last value.
static labelled_values values_in(table_line l) {
    const table_row words = cells_split_loosely(l);
    labelled_values found = {0};
    text label = {0};
    bool announced = false;
    for (const table_cell *c = words.cells; c < words.cells + words.count; c++) {
        const bool is_mark = text_equal(c->plain, ":");
        if (is_value(c, announced)) {
            *PUSH(found) = (labelled_value){.label = text_of(&label), .value = *c};
            label = (text){0};
        } else if (!is_mark && (label.length > 0 || c->number.form == CELL_WORD)) {
            text_put_item(&label, " ", "%s", c->plain);
        }
        announced = is_mark;
    }
    return found;
}

static bool is_filled(const table_row *r, int column) {
    return column >= 0 && column < r->count && r->cells[column].plain;
}

static void add_value(log_reader *log, const labelled_value *v) {
    table_row *r = &log->rows.items[log->rows.count - 1];
    const char *key = text_format("0 %s", v->label);
    for (int use = 1; is_filled(r, names_find(&log->keys, key)); use++)
        key = text_format("%d %s", use, v->label);
    log->last = names_number(&log->keys, key);
    if (log->last == log->labels.count)
        *PUSH(log->labels) = v->label;
    while (r->count <= log->last)
        *APPEND(r->cells, r->count) = (table_cell){0};
    r->cells[log->last] = v->value;
}

// A line starts a new row unless its first label comes after those that the current row has.
static bool read_lines(log_reader *log, const table_lines *lines) {
    FOR_EACH (const table_line, l, *lines) {
        const labelled_values found = l->comment ? (labelled_values){0} : values_in(*l);
        if (found.count == 0)
            continue;
        const int column = names_find(&log->keys, text_format("0 %s", found.items->label));
        if (log->rows.count == 0 || (column >= 0 && column <= log->last))
            *PUSH(log->rows) = (table_row){.where = l->where};
        FOR_EACH (const labelled_value, v, found)
            add_value(log, v);
        if (log->labels.count > MOST_COLUMNS)
            return false;
        cells_check_extent(l->where, log->rows.count, 0,
                           (int64_t)log->rows.count * log->labels.count);
    }
    return true;
}

static int count_filled(const log_reader *log, int column) {
    int count = 0;
    FOR_EACH (const table_row, r, log->rows)
        count += is_filled(r, column);
    return count;
}

static bool names_size_or_error(const char *label) {
    const heading_meaning said = heading_read(label);
    return said.role == ROLE_SIZE || said.role == ROLE_ERROR || said.names_norm;
}

// A row belongs to the study if it has a size or an error. `selected` are the log's columns that
// the table has.
static void add_row(table_layout *g, const table_row *source, const int *selected,
                    text_list *notes) {
    table_row r = {.written = g->width, .where = source->where};
    bool essential = false;
    for (int c = 0; c < g->width; c++) {
        const bool filled = is_filled(source, selected[c]);
        *APPEND(r.cells, r.count) =
            filled ? source->cells[selected[c]] : cells_empty(source->where);
        essential |= filled && names_size_or_error(g->headings[c]);
    }
    if (essential)
        *APPEND(g->rows, g->row_count) = r;
    else
        text_list_add_once(notes, "Lines with neither a size nor an error are left out.");
}

bool labelled_read(table_lines *lines, table_layout *g, text_list *notes) {
    log_reader log = {0};
    if (!read_lines(&log, lines))
        return false;
    int *selected = ALLOCATE(int, log.labels.count);
    table_layout found = {.separator = ':', .manner = "from labelled numbers"};
    text once = {0};
    bool is_study = false;
    for (int c = 0; c < log.labels.count; c++) {
        if (count_filled(&log, c) == 1) {
            text_put_item(&once, ", ", "'%s'", markup_excerpt(log.labels.items[c]));
            continue;
        }
        selected[found.width] = c;
        *APPEND(found.headings, found.width) = log.labels.items[c];
        is_study |= names_size_or_error(log.labels.items[c]);
    }
    if (!is_study)
        return false;
    if (once.length > 0)
        text_list_add_once(notes, text_format("Left out what comes only once: %s.", once.bytes));
    *g = found;
    FOR_EACH (const table_row, r, log.rows)
        add_row(g, r, selected, notes);
    lines->count = 0;
    return true;
}
