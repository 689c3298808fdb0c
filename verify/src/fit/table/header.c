// Finds the header above the rows of a table, and splits it into one heading for each column.
#include "fit/table/layout.h"
#include "fit/table/markup.h"

// Which words join the name before or after them into one heading, besides "error".
typedef enum { JOIN_ERRORS, JOIN_RATES, JOIN_NORMS } joining;

// "L2 error", "rate H1", "u L2", "mesh size" and "time (s)" are each one heading.
static bool belong_together(const char *left, const char *right, joining also) {
    const column_role a = heading_role(left);
    const column_role b = heading_role(right);
    const bool names_norm = a == ROLE_UNSTATED || b == ROLE_UNSTATED || a == ROLE_LETTER;
    if (*right == '(' || *right == '[' || text_equal(left, "#"))
        return true;
    if (heading_role(text_format("%s %s", left, right)) == ROLE_SIZE)
        return true;
    if (also == JOIN_NORMS && heading_read(right).names_norm && !heading_read(left).names_norm)
        return a == ROLE_UNSTATED || a == ROLE_LETTER;
    return (a == ROLE_ASIDE && b == ROLE_ASIDE && text_same_keyword(right, "time")) ||
           (names_norm && (a == ROLE_ERROR || b == ROLE_ERROR)) ||
           (names_norm && also == JOIN_RATES && (a == ROLE_RATE || b == ROLE_RATE));
}

static table_row join_words(table_row r, joining also) {
    int count = 0;
    for (int i = 0; i < r.count; i++) {
        table_cell joined = r.cells[i];
        if (i + 1 < r.count && belong_together(joined.plain, r.cells[i + 1].plain, also))
            joined.plain = text_format("%s %s", joined.plain, r.cells[++i].plain);
        if (i + 1 < r.count && *r.cells[i + 1].plain == '(')
            joined.plain = text_format("%s %s", joined.plain, r.cells[++i].plain);
        r.cells[count++] = joined;
    }
    r.count = count;
    return r;
}

// Whether a column starts with a dash or has brackets, as one of rates does.
static bool looks_like_rates(const table_layout *g, int column) {
    const table_row *second = &g->rows[g->row_count > 1];
    if (column < second->count && second->cells[column].number.bracket == 1)
        return true;
    return g->rows->count == g->width && g->rows->cells[column].number.form == CELL_BLANK;
}

// Inserts headings for the columns of rates, which deal.II and others leave unnamed. A header that
// lacks none is returned unchanged.
static table_row with_headings_of_rates(const table_layout *g, table_row header) {
    int rates = 0;
    for (int i = 0; i < g->width; i++)
        rates += looks_like_rates(g, i);
    if (rates == 0 || header.count + rates != g->width)
        return header;
    table_cell *cells = ALLOCATE(table_cell, g->width);
    for (int i = 0, next = 0; i < g->width; i++)
        cells[i] = looks_like_rates(g, i) ? (table_cell){.plain = "rate"} : header.cells[next++];
    header.cells = cells;
    header.count = g->width;
    return header;
}

// A header may by chance have one word for each column. That split is wrong if it puts the name of
// an error above a column of rates.
static bool suits_rates(const table_layout *g, const table_row *header) {
    for (int i = 0; i < g->width; i++) {
        const column_role role = heading_role(header->cells[i].plain);
        if (looks_like_rates(g, i) && role != ROLE_RATE && role != ROLE_LETTER)
            return false;
    }
    return true;
}

static table_row split_between_spaces(const table_layout *g, table_line l) {
    const table_row words = cells_split(l, ' ');
    const table_row ways[] = {
        cells_split(l, WIDE_GAP), words, join_words(cells_split(l, ' '), JOIN_ERRORS),
        join_words(cells_split(l, ' '), g->width > 2 ? JOIN_RATES : JOIN_ERRORS),
        join_words(cells_split(l, ' '), JOIN_NORMS)};
    const table_row listed = cells_split(l, ',');
    if (ways->count != g->width && listed.count == g->width && heading_census(&listed).sizes > 0)
        return listed;
    for (int i = 0; i < COUNT(ways); i++)
        if (ways[i].count == g->width && suits_rates(g, &ways[i]))
            return ways[i];
    for (int i = 0; i < COUNT(ways); i++) {
        const table_row filled = with_headings_of_rates(g, ways[i]);
        if (filled.count == g->width && ways[i].count < g->width)
            return filled;
    }
    for (int i = 0; i < COUNT(ways); i++)
        if (ways[i].count == g->width)
            return ways[i];
    return ways->count == g->width - 1 && ways->count > 1 ? ways[0] : words;
}

// A header may have spaces within its headings, or between them where the rows have commas.
static table_row split_header(const table_layout *g, table_line l) {
    if (g->separator == ' ')
        return split_between_spaces(g, l);
    const table_row strict = cells_split(l, g->separator);
    if (strict.count > 1)
        return strict;
    const table_row spaced = split_between_spaces(g, l);
    return spaced.count == g->width && heading_census(&spaced).sizes > 0 ? spaced : strict;
}

static bool names_size_and_error(const table_layout *g, table_line l) {
    const table_row r = split_header(g, l);
    return !l.comment && r.count == g->width && heading_census(&r).sizes > 0 &&
           heading_row_names_errors(&r);
}

// The index of the header line, or -1. Among comments, one that names a size is preferred to a
// nearer one.
static int find_header(const table_layout *g, const table_lines *lines, int first,
                       table_row *header) {
    int found = -1;
    for (int i = first - 1; i >= 0; i--) {
        if (lines->items[i].is_caption)
            continue;
        const bool comment = lines->items[i].comment;
        const table_row r = split_header(g, lines->items[i]);
        const row_census c = heading_census(&r);
        const bool fits = r.count == g->width && c.words > 0 && (c.used > 1 || g->width == 1);
        const bool sure = c.sizes > 0 && (fits || (!comment && c.used > 1));
        bool likely = fits && c.numbers == 0;
        if (comment)
            likely &= i == first - 1 || lines->items[i + 1].is_caption;
        else
            likely |= g->separator != ' ' && c.used > 1;
        // The title of the first block may stand under the header.
        const bool may_be_title = cells_are_one(&r) || !likely || (sure && g->separator == ' ');
        if (!comment && may_be_title && i > 0 && !heading_row_names_errors(&r) &&
            names_size_and_error(g, lines->items[i - 1]))
            continue;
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
static bool join_upper_header(table_row *header, table_line above, char separator) {
    const table_row upper = cells_split(above, separator);
    // Below the heading h, an m means metres and not a count.
    const bool metres =
        text_equal(header->cells->plain, "m") && heading_role(upper.cells->plain) == ROLE_SIZE;
    const bool named = heading_census(header).sizes > 0 && !metres;
    if (above.comment || upper.count != header->count ||
        (separator != '&' && (named || heading_census(&upper).sizes == 0)))
        return false;
    for (int i = 0; i < upper.count; i++) {
        const char *top = upper.cells[i].plain;
        const char **name = &header->cells[i].plain;
        if (heading_role(top) == ROLE_SIZE && !named)
            *name = top;
        else if (!named || heading_role(*name) != ROLE_SIZE)
            *name = text_trim(text_format("%s %s", top, *name));
    }
    return true;
}

// The index of a data frame has no heading, or in pandas has it on a line of its own. Returns the
// index of the header.
static int add_heading_of_index(const table_layout *g, const table_lines *lines, int first,
                                int index, table_row *header) {
    table_cell heading = {.plain = "index"};
    table_row rest = *header;
    const table_row last = first > 1 ? cells_split(lines->items[first - 1], ' ') : (table_row){0};
    if (last.count == 1 && last.cells->number.form == CELL_WORD && index < 0) {
        heading = *last.cells;
        rest = split_header(g, lines->items[first - 2]);
        if (rest.count != g->width - 1)
            return index;
        rest.where = last.where;
        index = first - 2;
    } else if (index < 0 || rest.count != g->width - 1 || g->rows->count != g->width ||
               !markup_is_listed("0 1", g->rows->cells->plain, strlen(g->rows->cells->plain))) {
        return index;
    }
    *header = (table_row){.where = rest.where};
    *APPEND(header->cells, header->count) = heading;
    for (int i = 0; i < rest.count; i++)
        *APPEND(header->cells, header->count) = rest.cells[i];
    return index;
}

int header_read(table_layout *g, const table_lines *lines, int first) {
    // One of the first two rows may lack its rates.
    const int second = g->rows[g->row_count > 1].count;
    g->width = second > g->rows[0].count ? second : g->rows[0].count;
    table_row header = {0};
    int index = find_header(g, lines, first, &header);
    if (index > 0 && join_upper_header(&header, lines->items[index - 1], g->separator))
        index--;
    if (g->separator == ' ')
        index = add_heading_of_index(g, lines, first, index, &header);
    if (index >= 0) {
        g->header_line = header.where.line;
        g->width = heading_census(&header).used;
        for (int i = 0; i < g->row_count; i++) {
            const int used = heading_census(&g->rows[i]).used;
            if (used > g->width && used <= header.count)
                g->width = used;
        }
    }
    g->headings = ALLOCATE(const char *, g->width);
    for (int i = 0; i < g->width; i++) {
        // Without a header, a cell such as h=1/8 names its column.
        const char *top = i < g->rows[0].count ? g->rows[0].cells[i].plain : "";
        if (i < header.count)
            g->headings[i] = header.cells[i].plain;
        else if (strchr(top, '='))
            g->headings[i] = text_trim(text_copy(top, strcspn(top, "=")));
        else
            g->headings[i] = "";
    }
    return index >= 0 ? index : first;
}
