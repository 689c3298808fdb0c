// Reads a table whose sizes run along a line.
#include "fit/table/layout.h"

// The separator that selects cells_split_loosely.
#define LOOSE ':'

// A line as a heading and the cells after it.
typedef struct {
    const char *heading;
    table_row values;
} headed_line;

typedef LIST_OF(headed_line) headed_lines;

static headed_line split_line(table_line l, char separator) {
    const bool loose = separator == LOOSE;
    table_row r = loose ? cells_split_loosely(l) : cells_split(l, separator);
    text heading = {0};
    for (; r.count > 0 && r.cells->number.form == CELL_WORD && (loose || heading.length == 0);
         r.cells++, r.count--)
        if (!text_equal(r.cells->plain, ":"))
            text_put_item(&heading, " ", "%s", r.cells->plain);
    r.written = r.count;
    return (headed_line){.heading = text_of(&heading), .values = r};
}

static bool holds_sizes(const headed_line *l) {
    const row_census c = heading_census(&l->values);
    return c.numbers >= 2 && c.numbers == c.used && !strchr(c.first->plain, '=') &&
           heading_role(l->heading) == ROLE_SIZE;
}

// The separator of the first line of sizes, or 0. `*width` is the number of sizes.
static char find_sizes(const table_lines *lines, int *width) {
    for (int i = 0; i < lines->count && i < MOST_COLUMNS; i++)
        for (const char *s = "&|\t;,:"; *s && !lines->items[i].comment; s++) {
            if (*s != LOOSE && !strchr(lines->items[i].content, *s))
                continue;
            const headed_line l = split_line(lines->items[i], *s);
            *width = heading_census(&l.values).used;
            if (holds_sizes(&l))
                return *s;
        }
    return 0;
}

// A line of rates may lack its first.
static table_cell cell_of(const table_layout *g, const headed_line *l, int index) {
    const int used = heading_census(&l->values).used;
    const int lacking = g->row_count - l->values.count;
    if (lacking == 1 && heading_role(l->heading) == ROLE_RATE)
        return index == 0 ? cells_empty(l->values.where) : l->values.cells[index - 1];
    if (lacking > 0 || used > g->row_count)
        fail_input(l->values.where,
                   "this line has %s, and the line of sizes has %d; write - for an empty cell",
                   text_counted(l->values.count, "value", "values"), g->row_count);
    return l->values.cells[index];
}

static void turn(table_layout *g, headed_lines from, int row_count) {
    cells_check_extent(from.items->values.where, row_count, from.count, 0);
    *g = (table_layout){.separator = LOOSE,
                        .width = from.count,
                        .headings = ALLOCATE(const char *, from.count),
                        .rows = ALLOCATE(table_row, row_count),
                        .row_count = row_count,
                        .title = g->title,
                        .manner = "along the lines, as the table is transposed"};
    for (int c = 0; c < g->width; c++)
        g->headings[c] = from.items[c].heading;
    for (int i = 0; i < row_count; i++) {
        table_row *r = &g->rows[i];
        *r = (table_row){.where = from.items->values.where, .written = g->width};
        FOR_EACH (const headed_line, l, from)
            *APPEND(r->cells, r->count) = cell_of(g, l, i);
    }
}

// A second line of the same sizes starts another table.
static bool starts_another(headed_lines found, const headed_line *l) {
    FOR_EACH (const headed_line, earlier, found)
        if (text_equal(earlier->heading, l->heading) && holds_sizes(l))
            return true;
    return false;
}

bool transposed_read(table_lines *lines, table_layout *g, text_list *notes) {
    int sizes = 0;
    const char separator = find_sizes(lines, &sizes);
    headed_lines found = {0};
    line_numbers skipped = {0};
    int end = 0;
    for (; separator && end < lines->count && found.count <= MOST_COLUMNS; end++) {
        if (lines->items[end].comment)
            continue;
        const headed_line l = split_line(lines->items[end], separator);
        const int numbers = heading_census(&l.values).numbers;
        if (numbers > 0 && !*l.heading)
            return false;
        if (starts_another(found, &l))
            break;
        if (numbers > 1 || (numbers == 1 && found.count > 0 && l.values.count >= sizes - 1))
            *PUSH(found) = l;
        else
            *PUSH(skipped) = l.values.where.line;
    }
    if (found.count < 2)
        return false;
    cells_note_left_out(notes, skipped);
    turn(g, found, sizes);
    cells_drop_lines(lines, end);
    return true;
}

static bool is_near_whole(double value) {
    return fabs(value - round(value)) < 0.02 && value > 0.5;
}

// How closely the numbers resemble sizes: 0 for not at all; 1 if each is within a factor of 10 of
// the next; 2 if they also have one ratio, or are all whole numbers or their inverses.
static int likeness(double *values, int count) {
    for (int i = 0; i < count; i++)
        if (!(values[i] > 0))
            return 0;
    statistics_sort(values, count);
    bool geometric = count > 2;
    bool whole = is_near_whole(values[0]) || is_near_whole(1 / values[0]);
    for (int i = 1; i < count; i++) {
        const double ratio = values[i] / values[i - 1];
        if (ratio > 10.5)
            return 0;
        geometric &= ratio > 1.05 && fabs(ratio * values[0] / values[1] - 1) < 0.02;
        whole &= is_near_whole(values[i]) || is_near_whole(1 / values[i]);
    }
    return geometric || whole ? 2 : 1;
}

// Whether the values rise all the way, or fall.
static bool is_monotone(const double *values, int count) {
    for (int i = 2; i < count; i++)
        if (!((values[i] - values[i - 1]) * (values[1] - values[0]) > 0))
            return false;
    return true;
}

void transposed_turn_if_bare(table_layout *g) {
    const int width = heading_census(g->rows).used;
    if (width < 3 || g->row_count < 2 || g->row_count > MOST_COLUMNS)
        return;
    double *across = ALLOCATE(double, width);
    for (int c = 0; c < width; c++)
        across[c] = g->rows->cells[c].number.value;
    if (!is_monotone(across, width))
        return;
    double *down = ALLOCATE(double, g->row_count);
    headed_lines lines = {0};
    for (int i = 0; i < g->row_count; i++) {
        down[i] = g->rows[i].cells->number.value;
        *PUSH(lines) = (headed_line){.heading = text_format("line %d", g->rows[i].where.line),
                                     .values = g->rows[i]};
    }
    const bool down_is_monotone = is_monotone(down, g->row_count);
    const int line = likeness(across, width);
    const int column = likeness(down, g->row_count);
    // If both readings are equally likely, the sizes are taken to run down a column, as is usual.
    if (line > column && (line == 2 || !down_is_monotone || g->row_count == 2))
        turn(g, lines, width);
}
