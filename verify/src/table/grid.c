#include "table/grid.h"
#include "base/text.h"
#include "table/heading.h"
#include "table/markup.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    int numbers, words, sizes; // `sizes` counts the words that are headings of sizes
    int used;                  // the cells up to the last that is not empty
    const cell *first;         // that is not empty, if there is one
} census;

static column_role role_of(const char *heading) {
    return heading_meaning(heading).role;
}

static census census_of(const row *r) {
    census c = {.first = r->cells};
    for (int i = 0; i < r->count; i++) {
        const cell *here = &r->cells[i];
        c.numbers += here->number.form == NUMBER;
        c.words += here->number.form == WORD;
        c.sizes += here->number.form == WORD && role_of(here->plain) == ROLE_SIZE;
        if (*here->plain && c.used == 0)
            c.first = here;
        if (*here->plain)
            c.used = i + 1;
    }
    return c;
}

static census census_at(const line_list *lines, int index, char separator) {
    const row r = line_split(lines->items[index], separator);
    return census_of(&r);
}

static bool is_header(const line_list *lines, int index, char separator) {
    if (index < 0 || index >= lines->count || lines->items[index].comment)
        return false;
    const census c = census_at(lines, index, separator);
    return c.sizes > 0 && c.numbers == 0;
}

// The separator that makes a row of numbers of a line with the fewest words left over, or 0.
static char separator_of(line l, char declared) {
    const char only[] = {declared, '\0'};
    char best = 0;
    int fewest = MOST_COLUMNS;
    for (const char *s = declared ? only : "&|\t;, "; *s && !l.comment; s++) {
        if (!strchr(l.content, *s))
            continue;
        const row r = line_split(l, *s);
        const census c = census_of(&r);
        if (r.count > 1 && c.numbers > c.words && c.sizes == 0 && c.words < fewest) {
            best = *s;
            fewest = c.words;
        }
    }
    return best;
}

// With no row of numbers, the rows under a header are still read, to point at the cell at fault.
static int find_rows_under_header(const line_list *lines, char *separator) {
    for (int i = 0; i + 1 < lines->count && i < MOST_OTHER_LINES; i++)
        for (const char *s = "&|\t;, "; *s; s++)
            if (strchr(lines->items[i].content, *s) && is_header(lines, i, *s)) {
                *separator = *s;
                return i + 1;
            }
    return lines->count;
}

// A row with a slip in it must not pass for the header, so the search also goes back up.
static int find_first_row(const line_list *lines, char *separator) {
    for (int i = 0; i < lines->count && i < 2 * MOST_OTHER_LINES; i++) {
        const char s = separator_of(lines->items[i], lines->separator);
        if (!s || (is_header(lines, i + 1, s) && !is_header(lines, i - 1, s)))
            continue;
        *separator = s;
        int first = i;
        while (--i >= 0) {
            const census c = census_at(lines, i, s);
            if (lines->items[i].comment)
                continue;
            if (c.numbers == 0 || c.sizes > 0 ||
                !((c.first->number.form == NUMBER && c.used > 1) || is_header(lines, i - 1, s)))
                break;
            first = i;
        }
        return first;
    }
    return find_rows_under_header(lines, separator);
}

void add_note(error_table *table, const char *sentence) {
    *APPEND(table->notes, table->note_count) = sentence;
}

// A row of orders, or a remark, which has no number to lose.
static bool closes_table(const row *r, char separator) {
    const census c = census_of(r);
    if (c.first->number.form != WORD || isdigit((unsigned char)*c.first->plain))
        return false;
    char *word = copy_bytes(c.first->plain, strcspn(c.first->plain, " :."));
    *word = (char)tolower((unsigned char)*word);
    return role_of(c.first->plain) == ROLE_RATE ||
           (c.numbers == 0 && (separator == ' ' || c.used == 1)) ||
           is_listed("average avg mean expected theory theoretical fit observed convergence table",
                     word, strlen(word));
}

static void read_rows(grid *g, const line_list *lines, int first, error_table *table) {
    g->row_count = 0;
    for (int i = first; i < lines->count; i++)
        if (!lines->items[i].comment) {
            const row r = line_split(lines->items[i], g->separator);
            if (census_of(&r).used > MOST_COLUMNS)
                reject(place_of(&r, MOST_COLUMNS),
                       "the table has more than %d columns; split it into several", MOST_COLUMNS);
            *APPEND(g->rows, g->row_count) = r;
        }
    while (g->row_count > 0 && closes_table(&g->rows[g->row_count - 1], g->separator)) {
        const row *last = &g->rows[--g->row_count];
        add_note(table, formatted("Line %d, '%s', is no row of errors and is left out.",
                                  last->where.line, excerpt(census_of(last).first->plain)));
    }
    if (g->row_count > MOST_ROWS)
        reject(g->rows[MOST_ROWS].where,
               "the table has more than %d rows; keep one row for each size", MOST_ROWS);
}

// Tabs that only line up the columns, one or several at a time, part cells as spaces do.
static bool tabs_only_align(const grid *g, const line_list *lines, int first) {
    bool uneven = first > 0 && is_header(lines, first - 1, '\t') &&
                  line_split(lines->items[first - 1], '\t').count != g->rows[0].count;
    for (int i = 0; i < g->row_count; i++) {
        const census c = census_of(&g->rows[i]);
        if (c.words > 0 || c.numbers != census_of(g->rows).numbers)
            return false;
        uneven |= g->rows[i].count != g->rows[0].count;
    }
    return uneven;
}

// "L2 error", "rate H1", "mesh size" and "time (s)" are each one heading.
static bool belong_together(const char *left, const char *right, bool rates_too) {
    const column_role a = role_of(left);
    const column_role b = role_of(right);
    const bool names_norm = a == ROLE_UNSTATED || b == ROLE_UNSTATED || a == ROLE_LETTER;
    if (*right == '(' || *right == '[' || equal(left, "#"))
        return true;
    if (role_of(formatted("%s %s", left, right)) == ROLE_SIZE)
        return true;
    return (a == ROLE_ASIDE && b == ROLE_ASIDE && same_keyword(right, "time")) ||
           (names_norm && (a == ROLE_ERROR || b == ROLE_ERROR)) ||
           (names_norm && rates_too && (a == ROLE_RATE || b == ROLE_RATE));
}

static row join_words(row r, bool rates_too) {
    int count = 0;
    for (int i = 0; i < r.count; i++) {
        cell joined = r.cells[i];
        if (i + 1 < r.count && belong_together(joined.plain, r.cells[i + 1].plain, rates_too))
            joined.plain = formatted("%s %s", joined.plain, r.cells[++i].plain);
        if (i + 1 < r.count && *r.cells[i + 1].plain == '(')
            joined.plain = formatted("%s %s", joined.plain, r.cells[++i].plain);
        r.cells[count++] = joined;
    }
    r.count = count;
    return r;
}

// A header may have spaces within its headings, or between them where the rows have commas.
static row split_header(line l, char separator, int width) {
    const row strict = line_split(l, separator);
    if (separator != ' ' && strict.count > 1)
        return strict;
    const row ways[] = {line_split(l, WIDE_GAP), line_split(l, ','), line_split(l, ' '),
                        join_words(line_split(l, ' '), false),
                        join_words(line_split(l, ' '), width > 2)};
    for (int i = 0; i < COUNT(ways); i++)
        if (ways[i].count == width &&
            ((separator == ' ' && i != 1) || census_of(&ways[i]).sizes > 0))
            return ways[i];
    return strict;
}

// The index of the header, or -1. Among comments, one that names a size goes before a nearer one.
static int find_header(const grid *g, const line_list *lines, int first, row *header) {
    int found = -1;
    for (int i = first - 1; i >= 0; i--) {
        const bool comment = lines->items[i].comment;
        const row r = split_header(lines->items[i], g->separator, g->width);
        const census c = census_of(&r);
        const bool fits = r.count == g->width && c.words > 0;
        const bool sure = c.sizes > 0 && (fits || (!comment && c.used > 1));
        const bool likely = comment
                                ? fits && c.numbers == 0 && i == first - 1
                                : (fits && c.numbers == 0) || (g->separator != ' ' && c.used > 1);
        if (sure || likely) {
            *header = r;
            found = i;
        }
        if (sure || !comment)
            break;
    }
    return found;
}

// A header takes two lines when the upper groups the columns, or the lower gives their units.
static bool join_upper_header(row *header, line above, char separator) {
    const row upper = line_split(above, separator);
    // Under h, an m is the unit and not a count.
    const bool metres =
        equal(header->cells->plain, "m") && role_of(upper.cells->plain) == ROLE_SIZE;
    const bool named = census_of(header).sizes > 0 && !metres;
    if (above.comment || upper.count != header->count ||
        (separator != '&' && (named || census_of(&upper).sizes == 0)))
        return false;
    for (int i = 0; i < upper.count; i++) {
        const char *top = upper.cells[i].plain;
        const char **name = &header->cells[i].plain;
        if (role_of(top) == ROLE_SIZE && !named)
            *name = top;
        else if (!named || role_of(*name) != ROLE_SIZE)
            *name = trimmed(formatted("%s %s", top, *name));
    }
    return true;
}

// Two printers leave columns unheaded: deal.II its rates, which start with a dash, and pandas its
// index, which starts at 0.
static void add_implied_headings(row *header, const row *top) {
    const int excess = top->count - header->count;
    int dashes = 0;
    for (int i = 0; i < top->count; i++)
        dashes += equal(top->cells[i].plain, "-");
    const bool indexed = excess == 1 && dashes == 0 && equal(top->cells->plain, "0");
    if (excess < 1 || (dashes != excess && !indexed))
        return;
    cell *cells = ALLOCATE(cell, top->count);
    for (int i = 0, next = 0; i < top->count; i++)
        if (indexed ? i == 0 : equal(top->cells[i].plain, "-"))
            cells[i].plain = indexed ? "index" : "rate";
        else
            cells[i] = header->cells[next++];
    header->cells = cells;
    header->count = top->count;
}

// Returns the number of lines above the header.
static int read_header(grid *g, const line_list *lines, int first) {
    // One of the first two rows may lack its rates.
    const int second = g->rows[g->row_count > 1].count;
    g->width = second > g->rows[0].count ? second : g->rows[0].count;
    row header = {0};
    int index = find_header(g, lines, first, &header);
    if (index > 0 && join_upper_header(&header, lines->items[index - 1], g->separator))
        index--;
    if (index >= 0) {
        if (g->separator == ' ')
            add_implied_headings(&header, g->rows);
        g->header_line = header.where.line;
        g->width = census_of(&header).used;
        for (int i = 0; i < g->row_count; i++) {
            const int used = census_of(&g->rows[i]).used;
            g->width = used > g->width && used <= header.count ? used : g->width;
        }
    }
    g->headings = ALLOCATE(const char *, g->width);
    for (int i = 0; i < g->width; i++) {
        // Without a header, a cell such as h=1/8 names its column.
        const char *top = i < g->rows[0].count ? g->rows[0].cells[i].plain : "";
        g->headings[i] = i < header.count   ? header.cells[i].plain
                         : strchr(top, '=') ? trimmed(copy_bytes(top, strcspn(top, "=")))
                                            : "";
    }
    return index >= 0 ? index : first;
}

void reject_ragged(const grid *g, const row *r) {
    const bool longer = r->written > g->width;
    const char *remedy =
        g->separator == ' '
            ? "write - for an empty cell, and two spaces between headings of several words"
        : g->separator == ',' && longer
            ? "quote a number that has a comma in it, or separate the cells with semicolons"
            : "give every row one cell for each column";
    reject(longer ? place_of(r, g->width) : r->where, "this row has %d cell%s, but %s has %d; %s",
           r->written, r->written == 1 ? "" : "s",
           g->header_line ? formatted("the header on line %d", g->header_line) : "the table",
           g->width, remedy);
}

// Between spaces an empty cell leaves no trace. The gaps are then the columns headed as rates, or
// else every second column from the right.
static void fill_row(const grid *g, row *r, const bool *is_rate, int rates) {
    if (census_of(r).used > g->width || 2 * r->count < g->width)
        reject_ragged(g, r);
    int missing = g->width - r->count;
    if (missing <= 0)
        return;
    cell *cells = ALLOCATE(cell, g->width);
    const bool headed = rates == missing;
    for (int i = g->width - 1; i >= 0; i--) {
        const bool gap = g->separator != ' ' || (headed ? is_rate[i] : (g->width - i) % 2 == 1);
        if (gap && missing > 0) {
            cells[i] = (cell){"", number_read(""), r->where.column, true};
            missing--;
        } else {
            cells[i] = r->cells[i - missing];
        }
    }
    r->cells = cells;
    r->count = g->width;
}

static const char *title_of(line l, char separator) {
    const row r = line_split(l, separator);
    const census c = census_of(&r);
    if (c.numbers + c.words == 1 && separator != ' ')
        return c.first->plain;
    size_t length = strlen(l.content);
    while (length > 0 && l.content[length - 1] == separator)
        length--;
    return without_markup(l.content, length);
}

grid grid_read(const char *path, error_table *table) {
    const line_list lines = lines_read(path);
    grid g = {.separator = ' '};
    const int first = find_first_row(&lines, &g.separator);
    read_rows(&g, &lines, first, table);
    if (g.row_count > 0 && g.separator == '\t' && tabs_only_align(&g, &lines, first)) {
        g.separator = ' ';
        read_rows(&g, &lines, first, &(error_table){0});
    }
    if (g.row_count == 0)
        reject(lines.count > 0 ? lines.items[0].where : (place){path, 1, 1},
               "the table has no rows of numbers; a row needs a size and at least one error, as "
               "in '1/16, 2.5e-3'");
    const int above = read_header(&g, &lines, first);
    table->title = above > 0 ? title_of(lines.items[0], g.separator) : "";
    // A mistyped first row can look like a title.
    for (int i = 0; i < above; i++)
        if (!lines.items[i].comment && (i > 0 || !g.header_line))
            add_note(table, formatted("Line %d is taken as text above the table.",
                                      lines.items[i].where.line));
    bool *is_rate = ALLOCATE(bool, g.width);
    int rates = 0;
    for (int i = 0; i < g.width; i++)
        rates += is_rate[i] = role_of(g.headings[i]) == ROLE_RATE;
    for (int i = 0; i < g.row_count; i++)
        fill_row(&g, &g.rows[i], is_rate, rates);
    return g;
}
