#include "fit/table/cells.h"
#include "base/input.h"
#include "fit/table/markup.h"

void cells_check_extent(place where, int rows, int columns, int64_t cells) {
    if (rows > MOST_ROWS)
        fail_input(where, "the table has more than %d rows; keep one row for each size", MOST_ROWS);
    if (columns > MOST_COLUMNS)
        fail_input(where, "the table has more than %d columns; split it into several",
                   MOST_COLUMNS);
    if (cells > MOST_CELLS)
        fail_input(where, "the table has more than %d cells; split it into several", MOST_CELLS);
}

static void advance(place *where, const char *from, const char *to) {
    where->column += utf8_count(from, (size_t)(to - from));
}

// Rules such as |---|:-:| or +===+, and empty rows such as ;;; hold nothing to read.
static bool is_rule(const char *at) {
    for (;;) {
        at += strspn(at, " \t\f\x1a-=+_|:,;&\"`~{}*");
        if (strncmp(at, "\u2500", 1) != 0 || (at[1] != "\u2500"[1] && at[1] != "\u2550"[1]))
            return !*at;
        at += 3;
    }
}

// Data frames of Julia, R and Polars give the type of each column under its heading.
static bool holds_types(const char *at) {
    bool any = false;
    for (at += strspn(at, " \t|<>?"); *at; at += strspn(at, " \t|<>?")) {
        const size_t length = strcspn(at, " \t|<>?");
        if (!markup_is_listed("Int64 Int32 Float64 Float32 String Any Missing int dbl chr fct i64 "
                              "i32 u32 f64 f32 str",
                              at, length))
            return false;
        any = true;
        at += length;
    }
    return any;
}

static bool is_spreadsheet_error(const char *at) {
    return markup_is_listed("#DIV/0! #N/A #NAME? #NUM! #REF! #VALUE!", at, strcspn(at, " \t,;|"));
}

static size_t comment_mark_length(const char *at) {
    return text_starts_with(at, "//") ? 2 : strspn(at, "#%");
}

static void add_line(table_lines *lines, const char *start, place where, int *comments) {
    const char *content = markup_skip_layout(start);
    const char *mark = content + strspn(content, " \t");
    const size_t marks = comment_mark_length(mark);
    const char *after = mark + marks + strspn(mark + marks, " ");
    // A # alone in the first cell is the heading of the row numbers, and starts no comment.
    const bool heading = *mark == '#' && *after && strchr(",;&|", *after);
    const bool comment = marks > 0 && !heading && !is_spreadsheet_error(mark);
    if (comment)
        content = after;
    if (is_rule(content) || holds_types(content) || text_starts_with(content, "```"))
        return;
    const char *hint = content + (*content == '"');
    if (lines->count == 0 && strncasecmp(hint, "sep=", 4) == 0 && hint[4] &&
        strchr(",;|\t :", hint[4])) {
        lines->separator = hint[4];
        return;
    }
    advance(&where, start, content);
    // Only a comment next to the data can be the header, so of many comments the last is stored.
    if (comment && *comments == MOST_OTHER_LINES) {
        if (!lines->items[lines->count - 1].comment)
            return;
        lines->count--;
    } else {
        *comments += comment;
    }
    cells_check_extent(where, lines->count - *comments - MOST_OTHER_LINES, 0, 0);
    *PUSH(*lines) = (table_line){.content = content, .where = where, .comment = comment};
}

// A remark may follow a row of numbers. In a header, # stands for "number of".
static void cut_remark(char *at) {
    if (!isdigit((unsigned char)at[strspn(at, " \t")]))
        return;
    for (at++; *at; at++)
        if (*at == '#' && isblank((unsigned char)at[-1]) && !is_spreadsheet_error(at)) {
            *at = '\0';
            return;
        }
}

// Removes the colour codes and box-drawing characters of a terminal, and the no-break spaces of a
// web page. Those separate cells like any other space, except between thousands.
static void clean_pasted_text(char *line_start) {
    char *out = line_start;
    for (const char *in = line_start; *in; in++) {
        size_t code = 0;
        if (in[0] == '\033' && in[1] == '[')
            code = 2 + strspn(in + 2, "0123456789;");
        if (code > 0 && in[code] == 'm') {
            in += code;
        } else if (markup_is_listed("\u2502 \u2503 \u2506 \u2551", in, strnlen(in, 3))) {
            *out++ = '|';
            in += 2;
        } else if (strncmp(in, "\u00A0", 2) == 0 &&
                   !(out > line_start && isdigit((unsigned char)out[-1]) &&
                     strspn(in + 2, "0123456789") == 3)) {
            *out++ = ' ';
            in++;
        } else {
            *out++ = *in;
        }
    }
    *out = '\0';
}

table_lines cells_read_lines(const char *path) {
    char *rest = input_read_text(path, MOST_MEBIBYTES);
    const char *name = text_equal(path, "-") ? "standard input" : path;
    table_lines lines = {.file = name};
    int comments = 0;
    for (int number = 1; rest; number++) {
        char *at = strsep(&rest, "\n");
        place where = {.file = name, .line = number, .column = 1};
        clean_pasted_text(at);
        cut_remark(at);
        // In LaTeX it is \\ that ends a row, and a line may hold several.
        const bool latex = at[strspn(at, " \t")] != '%' && at[strspn(at, " \t")] != '#';
        for (char *end = NULL; latex && (end = strstr(at, "\\\\")) != NULL;) {
            char *next = end + 2;
            if (*next == '[')
                next += strcspn(next, "]");
            next += *next == ']';
            const place start = where;
            advance(&where, at, next);
            *end = '\0';
            add_line(&lines, at, start, &comments);
            at = next;
        }
        add_line(&lines, at, where, &comments);
    }
    tecplot_simplify(&lines);
    trixi_simplify(&lines);
    return lines;
}

void cells_drop_lines(table_lines *lines, int count) {
    lines->items += count;
    lines->count -= count;
}

void cells_note_left_out(text_list *notes, line_numbers numbers) {
    enum { MOST_SHOWN = 8 };
    text list = {0};
    for (int i = 0; i < numbers.count && i < MOST_SHOWN; i++)
        text_put_item(&list, ", ", "%d", numbers.items[i]);
    if (numbers.count > MOST_SHOWN)
        text_put(&list, " and %d more", numbers.count - MOST_SHOWN);
    if (numbers.count == 1)
        *PUSH(*notes) = text_format("Line %s is taken as text, not as a row.", list.bytes);
    if (numbers.count > 1)
        *PUSH(*notes) = text_format("Lines %s are taken as text, not as rows.", list.bytes);
}

// The spaces in "1.2 × 10⁻³" and "h = 1/8" do not separate cells.
static size_t joint_length(const char *at) {
    static const char *const joints[] = {" = ", " \u00D7 ", " x ", " \\times ", " \\cdot ", " / "};
    for (int i = 0; i < COUNT(joints); i++)
        if (strncmp(at, joints[i], strlen(joints[i])) == 0 && (i == 0 || isdigit(at[-1] & 0xFF)))
            return strlen(joints[i]);
    return 0;
}

static const char *end_of_cell(const char *at, char separator) {
    for (; *at; at++) {
        if (separator == ' ' && *at == ' ' && joint_length(at))
            at += joint_length(at) - 1;
        else if (*at == '\\' && at[1])
            at++;
        else if (*at == separator || (*at == '\t' && (separator == ' ' || separator == WIDE_GAP)) ||
                 (separator == WIDE_GAP && *at == ' ' && at[1] == ' '))
            break;
    }
    return at;
}

// The quote that closes a quoted cell, in which "" stands for one; or NULL.
static const char *closing_quote(const char *at) {
    if (*at != '"')
        return NULL;
    for (at = strchr(at + 1, '"'); at && at[1] == '"';)
        at = strchr(at + 2, '"');
    return at;
}

// The number of columns that a cell covers.
static int span_of(const char *at) {
    static const char command[] = "\\multicolumn{";
    if (!text_starts_with(at, command))
        return 1;
    const char digit = at[strlen(command)];
    return digit > '1' && digit <= '9' ? digit - '0' : 1;
}

table_row cells_split(table_line l, char separator) {
    const bool gaps = separator == ' ' || separator == WIDE_GAP;
    const char *const blanks = separator == '\t' ? " " : " \t";
    table_row r = {.where = l.where};
    const char *counted = l.content;
    const char *at = counted + strspn(counted, blanks);
    for (at += separator == '|' && *at == '|'; r.count <= MOST_COLUMNS; at++) {
        at += strspn(at, blanks);
        while (gaps && *at == '|' && strchr(" \t", at[1])) // a bar between groups of columns
            at += 1 + strspn(at + 1, blanks);
        if (!*at && (gaps || separator == '|') && r.count > 0)
            break;
        advance(&l.where, counted, at);
        counted = at;
        const char *quote = closing_quote(at);
        const char *end = end_of_cell(quote ? quote + 1 : at, separator);
        const bool quoted = quote && quote + 1 + strspn(quote + 1, blanks) >= end;
        const char *plain = quoted ? markup_remove(at + 1, (size_t)(quote - at - 1))
                                   : markup_remove(at, (size_t)(end - at));
        for (int i = span_of(at); i > 0; i--)
            *APPEND(r.cells, r.count) =
                (table_cell){.plain = plain, .number = number_read(plain), .where = l.where};
        at = end;
        if (!*at)
            break;
    }
    r.written = r.count;
    return r;
}

// A comma between digits may be a decimal mark, and a bracket after a digit an exponent's.
static bool is_punctuation(const char *start, const char *at) {
    const bool after_digit = at > start && isdigit((unsigned char)at[-1]);
    if (*at == ',')
        return !after_digit || !isdigit((unsigned char)at[1]);
    if (*at == '.')
        return after_digit && !at[1];
    return strchr(";&[]()", *at) != NULL;
}

table_row cells_split_loosely(table_line l) {
    text spaced = {0};
    for (const char *at = l.content; *at; at++) {
        const bool exponent = *at == '(' && at > l.content && strchr("0123456789^*", at[-1]) &&
                              at[1] == '-' && isdigit((unsigned char)at[2]);
        const size_t copied = exponent ? 3 + strspn(at + 3, "0123456789)") : 1;
        if (*at == ':' || *at == '=')
            text_put(&spaced, " : ");
        else
            text_put_bytes(&spaced, !exponent && is_punctuation(l.content, at) ? " " : at, copied);
        at += copied - 1;
    }
    l.content = text_of(&spaced);
    table_row r = cells_split(l, ' ');
    // Correct the columns for the two blanks that were put around each punctuation mark.
    for (int i = 0, moved = 0; i < r.count; i++) {
        r.cells[i].where.column -= moved;
        moved += 2 * text_equal(r.cells[i].plain, ":");
    }
    return r;
}

bool cells_are_one(const table_row *r) {
    return r->count > 1 && r->cells[0].where.column == r->cells[r->count - 1].where.column;
}

table_cell cells_empty(place where) {
    return (table_cell){.plain = "", .number = number_read(""), .where = where};
}
