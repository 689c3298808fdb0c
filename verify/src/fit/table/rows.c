// The rows under a header: tells them from the text among them, and gives each all its cells.
#include "fit/table/layout.h"
#include "fit/table/markup.h"

// Whether the row holds only orders or a remark, so that no error is lost if it is left out.
static bool closes_table(const table_row *r, char separator) {
    const row_census c = heading_census(r);
    if (c.first->number.form != CELL_WORD || isdigit((unsigned char)*c.first->plain))
        return false;
    char *word = text_copy(c.first->plain, strcspn(c.first->plain, " :."));
    *word = (char)tolower((unsigned char)*word);
    return heading_role(c.first->plain) == ROLE_RATE ||
           (c.numbers == 0 && (separator == ' ' || c.used == 1)) ||
           markup_is_listed(
               "average avg mean expected theory theoretical fit observed convergence table", word,
               strlen(word));
}

// Whether a line among the rows is text, such as "degree 2". `model` is a row of numbers.
static bool is_text(const table_row *r, row_census model, char separator) {
    const row_census c = heading_census(r);
    if (cells_are_one(r) || (c.used == 1 && model.used > 1 && strchr(c.first->plain, '=')))
        return true;
    if (c.first->number.form != CELL_WORD || isdigit((unsigned char)*c.first->plain))
        return false;
    return c.numbers == 0 ||
           (separator == ' ' && c.numbers <= c.words && model.first->number.form != CELL_WORD);
}

static const char *text_of_line(table_line l, char separator) {
    const table_row r = cells_split(l, separator);
    const row_census c = heading_census(&r);
    if ((c.numbers + c.words == 1 && separator != ' ') || cells_are_one(&r))
        return c.first->plain;
    size_t length = strlen(l.content);
    while (length > 0 && (l.content[length - 1] == separator || l.content[length - 1] == ':'))
        length--;
    return markup_remove(l.content, length);
}

row_caption rows_caption(table_line l, char separator) {
    return (row_caption){
        .text = text_of_line(l, separator), .where = l.where, .comment = l.comment};
}

bool rows_repeat_header(const table_lines *lines, int first, int index) {
    for (int i = first - 1; i >= 0 && i >= first - 3; i--)
        if (lines->items[i].comment == lines->items[index].comment &&
            text_equal(lines->items[i].content, lines->items[index].content))
            return true;
    return false;
}

line_numbers rows_read(table_layout *g, const table_lines *lines, int first, row_census model) {
    const int end = lines->count;
    line_numbers skipped = {0};
    row_caption caption = {0};
    g->row_count = 0;
    for (int i = first, cells = 0; i < end; i++) {
        const table_line l = lines->items[i];
        if (l.comment && !caption.text && !rows_repeat_header(lines, first, i))
            caption = rows_caption(l, g->separator);
        if (l.comment || rows_repeat_header(lines, first, i))
            continue;
        table_row r = cells_split(l, g->separator);
        const int used = heading_census(&r).used;
        cells += r.count;
        cells_check_extent(r.where, 0, used, cells);
        const bool may_be_row = used == model.used && !cells_are_one(&r);
        // The last line cannot be the title of a block, so it is read as a row if it may be one.
        if (is_text(&r, model, g->separator) && !caption.may_be_row &&
            !(may_be_row && i == end - 1)) {
            caption = rows_caption(l, g->separator);
            caption.may_be_row = may_be_row;
            *PUSH(skipped) = l.where.line;
            continue;
        }
        r.caption = caption;
        caption = (row_caption){0};
        *APPEND(g->rows, g->row_count) = r;
    }
    while (g->row_count > 0 && closes_table(&g->rows[g->row_count - 1], g->separator))
        *PUSH(skipped) = g->rows[--g->row_count].where.line;
    if (g->row_count > MOST_ROWS)
        cells_check_extent(g->rows[MOST_ROWS].where, g->row_count, 0, 0);
    return skipped;
}

// In a table separated by spaces, an empty cell is invisible. The missing cells are then taken to
// be in the columns headed as rates, or else in every second column from the right.
static void fill_row(const table_layout *g, table_row *r, const bool *is_rate, int rates) {
    if (heading_census(r).used > g->width || 2 * r->count < g->width)
        layout_reject_ragged(g, r);
    int missing = g->width - r->count;
    if (missing <= 0)
        return;
    table_cell *cells = ALLOCATE(table_cell, g->width);
    const bool headed = rates == missing;
    for (int i = g->width - 1; i >= 0; i--) {
        bool gap = true;
        if (g->separator == ' ')
            gap = headed ? is_rate[i] : (g->width - i) % 2 == 1;
        if (gap && missing > 0) {
            cells[i] = cells_empty(r->where);
            cells[i].absent = true;
            missing--;
        } else {
            cells[i] = r->cells[i - missing];
        }
    }
    r->cells = cells;
    r->count = g->width;
}

void rows_fill(table_layout *g) {
    bool *is_rate = ALLOCATE(bool, g->width);
    int rates = 0;
    for (int i = 0; i < g->width; i++) {
        is_rate[i] = heading_role(g->headings[i]) == ROLE_RATE;
        rates += is_rate[i];
    }
    for (int i = 0; i < g->row_count; i++)
        fill_row(g, &g->rows[i], is_rate, rates);
}

void rows_part_shared_cells(table_layout *g) {
    const int width = g->width;
    for (int c = 0; c < width; c++) {
        bool shared = false;
        for (int i = 0; i < g->row_count; i++)
            shared |= g->rows[i].cells[c].number.bracket > 1;
        if (!shared)
            continue;
        for (table_row *r = g->rows; r < g->rows + g->row_count; r++) {
            table_cell rate = cells_empty(r->cells[c].where);
            if (r->cells[c].number.bracket > 1) {
                rate.plain = r->cells[c].plain + r->cells[c].number.bracket - 1;
                rate.number = number_read(rate.plain);
            }
            r->count = g->width;
            *APPEND(r->cells, r->count) = rate;
        }
        // "error (rate)" is the heading of both columns.
        const char *name = text_trim(text_copy(g->headings[c], strcspn(g->headings[c], "([")));
        if (heading_role(g->headings[c]) == ROLE_RATE)
            g->headings[c] = name;
        *APPEND(g->headings, g->width) = text_trim(text_format("%s rate", name));
    }
}
