#include "report/text_table.h"
#include "base/utf8.h"
#include "report/escape.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

#define DASH "\u2013"

enum { CELL_BYTES = 2048, PADDED_WIDTH = 60 };

text_table text_table_create(void) {
    text_table s = {0};
    text_put_bytes(&s.cells, "", 0);
    return s;
}

void text_table_add(text_table *s, const char *format, ...) {
    char typed[CELL_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(typed, sizeof typed, format, arguments);
    va_end(arguments);
    char *cell = utf8_printable(typed);
    text_put_bytes(&s->cells, cell, strlen(cell) + 1);
    memory_free(cell);
    s->count++;
}

const char *text_table_show_number(double value, char style, int digits) {
    if (!isfinite(value))
        return DASH;
    switch (style) {
    case 'e': return text_format("%.*e", digits, value);
    case 'E': return text_format("%.*E", digits, value);
    case 'f': return text_format("%.*f", digits, value);
    default: return text_format("%.*g", digits, value);
    }
}

void text_table_number(text_table *s, double value, char style, int digits) {
    const memory_scope scope = memory_open();
    text_table_add(s, "%s", text_table_show_number(value, style, digits));
    memory_close(scope);
}

void text_table_end_row(text_table *s) {
    if (s->columns == 0)
        s->columns = s->count;
    while (s->columns > 0 && s->count % s->columns != 0)
        text_table_add(s, "%s", "");
}

text_table text_table_with(const char *headings) {
    text_table s = text_table_create();
    for (const char *c = headings; *c; c += *c == '|') {
        text_table_add(&s, "%.*s", (int)strcspn(c, "|"), c);
        c += strcspn(c, "|");
    }
    text_table_end_row(&s);
    return s;
}

bool text_table_has_rows(const text_table *s) {
    return s->count > s->columns;
}

typedef struct {
    bool numeric; // so it is set to the right
    int width;
} column;

// A cell, as each format is given it.
typedef struct {
    const char *text;
    const column *column;
    bool in_heading, is_first, is_last;
} cell;

static int width_of(const char *string) {
    return utf8_count(string, strlen(string));
}

static const column *measure_columns(const text_table *s) {
    column *columns = ALLOCATE(column, s->columns);
    const char *string = s->cells.bytes;
    for (int i = 0; i < s->count && s->columns > 0; i++, string += strlen(string) + 1) {
        column *c = &columns[i % s->columns];
        if (i < s->columns)
            c->numeric = true;
        else if (string[strspn(string, "0123456789+-./eE%" DASH "\u00B1 ")])
            c->numeric = false;
        c->width = (int)fmax(c->width, fmin(PADDED_WIDTH, width_of(string)));
    }
    return columns;
}

// A format appends each cell to `line`, which goes out when the row is complete.
typedef void cell_writer(text *line, const cell *c, const text_table *s);

static void write_rows(FILE *out, const text_table *s, const char *indent,
                       cell_writer *write_cell) {
    const column *columns = measure_columns(s);
    const char *string = s->cells.bytes;
    for (int start = 0; s->columns > 0 && start + s->columns <= s->count; start += s->columns) {
        const memory_scope scope = memory_open();
        text line = {0};
        text_put(&line, "%s", indent);
        for (int k = 0; k < s->columns; k++, string += strlen(string) + 1) {
            const cell c = {.text = string,
                            .column = &columns[k],
                            .in_heading = start == 0,
                            .is_first = k == 0,
                            .is_last = k == s->columns - 1};
            write_cell(&line, &c, s);
        }
        fprintf(out, "%s\n", line.bytes);
        memory_close(scope);
    }
}

static void write_plain_cell(text *line, const cell *c, const text_table *s) {
    (void)s;
    const int gap = (int)fmax(0, c->column->width - width_of(c->text));
    if (!c->is_first)
        text_put(line, "  ");
    if (c->column->numeric)
        text_put(line, "%*s%s", gap, "", c->text);
    else
        text_put(line, "%s%*s", c->text, gap, "");
    while (c->is_last && line->length > 0 && line->bytes[line->length - 1] == ' ')
        line->bytes[--line->length] = '\0';
}

void text_table_write_plain(FILE *out, const text_table *s, const char *indent) {
    write_rows(out, s, indent, write_plain_cell);
}

static bool is_link(const cell *c, const text_table *s) {
    return s->linked && c->is_first && !c->in_heading;
}

static void write_markdown_cell(text *line, const cell *c, const text_table *s) {
    if (is_link(c, s))
        text_put(line, "| [%s](#%s) ", escape_markdown(c->text), escape_anchor(c->text));
    else
        text_put(line, "| %s ", escape_markdown(c->text));
    if (!c->is_last)
        return;
    text_put(line, "|");
    if (!c->in_heading)
        return;
    text_put(line, "\n");
    for (const column *each = c->column + 1 - s->columns; each <= c->column; each++)
        text_put(line, "|---%s", each->numeric ? ":" : "");
    text_put(line, "|");
}

void text_table_write_markdown(FILE *out, const text_table *s) {
    write_rows(out, s, "", write_markdown_cell);
}

// A class of reports/templates/page.html.
static const char *style_of(const cell *c) {
    static const struct {
        const char *text, *style;
    } styles[] = {{"pass", "good"},
                  {"reproduced", "good"},
                  {"reproduced, but for errata", "good phrase"},
                  {"skip", "fair"},
                  {"close", "fair"},
                  {"erratum", "fair"},
                  {"within the spread of meshes", "fair phrase"},
                  {"not reproduced", "poor"},
                  {"fail", "bad"},
                  {"undeclared", "bad"}};
    for (int i = 0; i < COUNT(styles); i++)
        if (text_equal(c->text, styles[i].text))
            return styles[i].style;
    if (text_starts_with(c->text, "REGRESSION"))
        return "poor phrase";
    if (c->column->numeric)
        return "number";
    if (strlen(c->text) > 40)
        return "prose";
    return strlen(c->text) > 14 ? "phrase" : "word";
}

static void write_html_cell(text *line, const cell *c, const text_table *s) {
    const char *tag = c->in_heading ? "th" : "td";
    const char *content = escape_xml(c->text);
    if (is_link(c, s))
        content = text_format("<a href=\"#%s\">%s</a>", escape_anchor(c->text), content);
    text_put(line, "<%s class=\"%s\">%s</%s>", tag, style_of(c), content, tag);
    if (c->is_last)
        text_put(line, "</tr>");
}

void text_table_write_html(FILE *out, const text_table *s) {
    fputs("<div class=\"table\"><table>\n", out);
    write_rows(out, s, "<tr>", write_html_cell);
    fputs("</table></div>\n", out);
}

static void write_csv_cell(text *line, const cell *c, const text_table *s) {
    (void)s;
    if (!c->is_first)
        text_put(line, ",");
    if (!text_equal(c->text, DASH))
        text_put(line, "%s", escape_csv(c->text));
}

void text_table_write_csv(FILE *out, const text_table *s) {
    write_rows(out, s, "", write_csv_cell);
}

static void write_latex_cell(text *line, const cell *c, const text_table *s) {
    (void)s;
    text_put(line, "%s%s", escape_latex(c->text), c->is_last ? " \\\\" : " & ");
    if (c->is_last && c->in_heading)
        text_put(line, "\n\\hline");
}

void text_table_write_latex(FILE *out, const text_table *s, const char *caption) {
    const column *columns = measure_columns(s);
    fprintf(out, "\\begin{table}\n\\centering\\small\n\\caption{%s}\n\\begin{tabular}{",
            escape_latex(caption));
    for (int k = 0; k < s->columns; k++)
        fputc(columns[k].numeric ? 'r' : 'l', out);
    fputs("}\n\\hline\n", out);
    write_rows(out, s, "", write_latex_cell);
    fputs("\\hline\n\\end{tabular}\n\\end{table}\n\n", out);
}
