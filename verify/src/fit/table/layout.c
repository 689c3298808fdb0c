#include "fit/table/layout.h"

static row_census census_at(const table_lines *lines, int index, char separator) {
    const table_row r = cells_split(lines->items[index], separator);
    return heading_census(&r);
}

static bool is_header(const table_lines *lines, int index, char separator) {
    if (index < 0 || index >= lines->count || lines->items[index].comment)
        return false;
    const row_census c = census_at(lines, index, separator);
    return c.sizes > 0 && c.numbers == 0;
}

// The separator that splits the line into numbers with the fewest words left over, or 0.
static char separator_of(table_line l, char declared) {
    const char only[] = {declared, '\0'};
    char best = 0;
    int fewest = MOST_COLUMNS;
    for (const char *s = declared ? only : "&|\t;, "; *s && !l.comment; s++) {
        if (!strchr(l.content, *s))
            continue;
        const table_row r = cells_split(l, *s);
        const row_census c = heading_census(&r);
        if (r.count > 1 && c.numbers > c.words && c.sizes == 0 && c.words < fewest) {
            best = *s;
            fewest = c.words;
        }
    }
    return best;
}

// One number on each line, under a heading or not.
static int find_single_column(const table_lines *lines) {
    for (int i = 0; i < lines->count && i < MOST_OTHER_LINES; i++) {
        const row_census c = census_at(lines, i, ' ');
        if (!lines->items[i].comment && c.used == 1 && c.numbers == 1)
            return i;
    }
    return lines->count;
}

// If there is no row of numbers, the rows under a header are still read, so that the message can
// point at the bad cell.
static int find_rows_under_header(const table_lines *lines, char *separator) {
    for (int i = 0; i + 1 < lines->count && i < MOST_OTHER_LINES; i++)
        for (const char *s = "&|\t;, "; *s; s++)
            if (strchr(lines->items[i].content, *s) && is_header(lines, i, *s)) {
                *separator = *s;
                return i + 1;
            }
    return find_single_column(lines);
}

// A mistyped row must not be taken for the header, so the search also goes back up.
static int find_first_row(const table_lines *lines, char *separator) {
    for (int i = 0; i < lines->count && i < 2 * MOST_OTHER_LINES; i++) {
        const char s = separator_of(lines->items[i], lines->separator);
        if (!s || (is_header(lines, i + 1, s) && !is_header(lines, i - 1, s)))
            continue;
        *separator = s;
        int first = i;
        while (--i >= 0) {
            const row_census c = census_at(lines, i, s);
            if (lines->items[i].comment)
                continue;
            if (c.numbers == 0 || c.sizes > 0 ||
                !((c.first->number.form == CELL_NUMBER && c.used > 1) ||
                  is_header(lines, i - 1, s)))
                break;
            first = i;
        }
        return first;
    }
    return find_rows_under_header(lines, separator);
}

// A remark may also name a mesh, so a header must name a size and an error, and have rows below it.
static bool starts_another_table(const table_lines *lines, int index, char separator) {
    if (index + 2 >= lines->count || !is_header(lines, index, separator) ||
        !separator_of(lines->items[index + 1], 0) || !separator_of(lines->items[index + 2], 0))
        return false;
    const table_row r = cells_split(lines->items[index], separator);
    return heading_row_names_errors(&r);
}

// The index of the line at which another table starts, with its title if it has one.
static int find_end(const table_lines *lines, int first, char separator) {
    for (int i = first + 1; i < lines->count; i++)
        if (!rows_repeat_header(lines, first, i) && starts_another_table(lines, i, separator))
            return i - (i - 1 > first && census_at(lines, i - 1, separator).numbers < 2);
    return lines->count;
}

static row_census model_row(const table_lines *lines, int first, char separator) {
    for (int i = first; i < lines->count && i < first + MOST_OTHER_LINES; i++)
        if (separator_of(lines->items[i], 0))
            return census_at(lines, i, separator);
    return census_at(lines, first, separator);
}

// Tabs that only align the columns, one or several at a time, separate cells as spaces do.
static bool tabs_only_align(const table_layout *g, const table_lines *lines, int first) {
    bool uneven = first > 0 && is_header(lines, first - 1, '\t') &&
                  cells_split(lines->items[first - 1], '\t').count != g->rows[0].count;
    for (int i = 0; i < g->row_count; i++) {
        const row_census c = heading_census(&g->rows[i]);
        if (c.words > 0 || c.numbers != heading_census(g->rows).numbers)
            return false;
        uneven |= g->rows[i].count != g->rows[0].count;
    }
    return uneven;
}

void layout_reject_ragged(const table_layout *g, const table_row *r) {
    const bool longer = r->written > g->width;
    const char *remedy = "give every row one cell for each column";
    if (g->separator == ' ')
        remedy = "write - for an empty cell, and two spaces between headings of several words";
    else if (g->separator == ',' && longer)
        remedy = "quote a number that has a comma in it, or separate the cells with semicolons";
    fail_input(longer ? r->cells[g->width].where : r->where, "this row has %s, but %s has %d; %s",
               text_counted(r->written, "cell", "cells"),
               g->header_line ? text_format("the header on line %d", g->header_line) : "the table",
               g->width, remedy);
}

static bool has_plain_row(const table_lines *lines) {
    for (int i = 0; i < lines->count && i < 2 * MOST_OTHER_LINES; i++)
        if (!strpbrk(lines->items[i].content, ":=") && separator_of(lines->items[i], 0))
            return true;
    return false;
}

// The lines above the first row are the title, the header, and text, of which the last line may
// name the first block. A mistyped first row can look like any of these, so they are noted.
static void read_top(table_layout *g, const table_lines *lines, int first, line_numbers *skipped) {
    const int above = header_read(g, lines, first);
    if (above > 0)
        g->title = rows_caption(lines->items[0], g->separator).text;
    line_numbers all = {0};
    row_caption caption = {0};
    for (int i = 0; i < first; i++) {
        const table_line l = lines->items[i];
        if (i >= above && l.where.line <= g->header_line)
            continue;
        const bool is_of_log = strstr(l.content, ": ") != NULL;
        caption = rows_caption(is_of_log ? lines->items[0] : l, g->separator);
        if (!l.comment && (i > 0 || !g->header_line))
            *PUSH(all) = l.where.line;
    }
    if (!g->rows->caption.text)
        g->rows->caption = caption;
    EXTEND(all, *skipped);
    *skipped = all;
}

static table_layout read_columns(table_lines *lines, text_list *notes) {
    table_layout g = {.separator = ' '};
    const int first = find_first_row(lines, &g.separator);
    table_lines own = *lines;
    own.count = find_end(lines, first, g.separator);
    line_numbers skipped = {0};
    if (first < own.count)
        skipped = rows_read(&g, &own, first, model_row(&own, first, g.separator));
    if (g.row_count > 0 && g.separator == '\t' && tabs_only_align(&g, &own, first)) {
        g.separator = ' ';
        skipped = rows_read(&g, &own, first, model_row(&own, first, g.separator));
    }
    if (g.row_count == 0)
        fail_input(
            own.count > 0 ? own.items[0].where : (place){.file = own.file, .line = 1, .column = 1},
            "the table has no rows of numbers; a row needs a size and at least one error, as "
            "in '1/16, 2.5e-3'");
    read_top(&g, &own, first, &skipped);
    cells_note_left_out(notes, skipped);
    rows_fill(&g);
    if (!g.header_line)
        transposed_turn_if_bare(&g);
    cells_drop_lines(lines, own.count);
    return g;
}

table_layout layout_read(table_lines *lines, text_list *notes) {
    table_layout g = {0};
    const bool is_log = !has_plain_row(lines) && labelled_read(lines, &g, notes);
    if (!is_log && !transposed_read(lines, &g, notes))
        g = read_columns(lines, notes);
    rows_part_shared_cells(&g);
    return g;
}
