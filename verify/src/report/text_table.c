#include "report/text_table.h"
#include "report/escape.h"

#define DASH "\u2013"

enum { CELL_BYTES = 2048, PADDED_WIDTH = 60 };

text_table text_table_create(void) {
    text_table table = {0};
    text_put_bytes(&table.cells, "", 0);
    return table;
}

void text_table_add(text_table *table, const char *format, ...) {
    char typed[CELL_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(typed, sizeof typed, format, arguments);
    va_end(arguments);
    char *cell = utf8_printable(typed);
    text_put_bytes(&table->cells, cell, strlen(cell) + 1);
    memory_free(cell);
    table->count++;
}

void text_table_add_words(text_table *table, vocabulary words) {
    for (int i = 0; i < words.count; i++)
        text_table_add(table, "%s", vocabulary_word(words, i));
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

void text_table_number(text_table *table, double value, char style, int digits) {
    const memory_scope scope = memory_open();
    text_table_add(table, "%s", text_table_show_number(value, style, digits));
    memory_close(scope);
}

void text_table_end_row(text_table *table) {
    if (table->columns == 0)
        table->columns = table->count;
    while (table->columns > 0 && table->count % table->columns != 0)
        text_table_add(table, "%s", "");
}

text_table text_table_with(const char *headings) {
    text_table table = text_table_create();
    for (const char *c = headings; *c; c += *c == '|') {
        text_table_add(&table, "%.*s", (int)strcspn(c, "|"), c);
        c += strcspn(c, "|");
    }
    text_table_end_row(&table);
    return table;
}

bool text_table_has_rows(const text_table *table) {
    return table->count > table->columns;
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

static const column *measure_columns(const text_table *table) {
    column *columns = ALLOCATE(column, table->columns);
    const char *string = table->cells.bytes;
    for (int i = 0; i < table->count && table->columns > 0; i++, string += strlen(string) + 1) {
        column *c = &columns[i % table->columns];
        if (i < table->columns)
            c->numeric = true;
        else if (string[strspn(string, "0123456789+-./eE%" DASH "\u00B1 ")])
            c->numeric = false;
        c->width = (int)fmax(c->width, fmin(PADDED_WIDTH, width_of(string)));
    }
    return columns;
}

// A format appends each cell to `line`, which goes out when the row is complete.
typedef void cell_writer(text *line, const cell *c, const text_table *table);

static void write_rows(FILE *out, const text_table *table, const char *indent,
                       cell_writer *write_cell) {
    const column *columns = measure_columns(table);
    const char *string = table->cells.bytes;
    for (int start = 0; table->columns > 0 && start + table->columns <= table->count;
         start += table->columns) {
        const memory_scope scope = memory_open();
        text line = {0};
        text_put(&line, "%s", indent);
        for (int k = 0; k < table->columns; k++, string += strlen(string) + 1) {
            const cell c = {.text = string,
                            .column = &columns[k],
                            .in_heading = start == 0,
                            .is_first = k == 0,
                            .is_last = k == table->columns - 1};
            write_cell(&line, &c, table);
        }
        fprintf(out, "%s\n", line.bytes);
        memory_close(scope);
    }
}

static void write_plain_cell(text *line, const cell *c, const text_table *table) {
    (void)table;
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

void text_table_write_plain(FILE *out, const text_table *table, const char *indent) {
    write_rows(out, table, indent, write_plain_cell);
}

static bool is_link(const cell *c, const text_table *table) {
    return table->linked && c->is_first && !c->in_heading;
}

static void write_markdown_cell(text *line, const cell *c, const text_table *table) {
    if (is_link(c, table))
        text_put(line, "| [%s](#%s) ", escape_markdown(c->text), escape_anchor(c->text));
    else
        text_put(line, "| %s ", escape_markdown(c->text));
    if (!c->is_last)
        return;
    text_put(line, "|");
    if (!c->in_heading)
        return;
    text_put(line, "\n");
    for (const column *each = c->column + 1 - table->columns; each <= c->column; each++)
        text_put(line, "|---%s", each->numeric ? ":" : "");
    text_put(line, "|");
}

void text_table_write_markdown(FILE *out, const text_table *table) {
    write_rows(out, table, "", write_markdown_cell);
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

static void write_html_cell(text *line, const cell *c, const text_table *table) {
    const char *tag = c->in_heading ? "th" : "td";
    const char *content = escape_xml(c->text);
    if (is_link(c, table))
        content = text_format("<a href=\"#%s\">%s</a>", escape_anchor(c->text), content);
    text_put(line, "<%s class=\"%s\">%s</%s>", tag, style_of(c), content, tag);
    if (c->is_last)
        text_put(line, "</tr>");
}

void text_table_write_html(FILE *out, const text_table *table) {
    fputs("<div class=\"table\"><table>\n", out);
    write_rows(out, table, "<tr>", write_html_cell);
    fputs("</table></div>\n", out);
}

static void write_csv_cell(text *line, const cell *c, const text_table *table) {
    (void)table;
    if (!c->is_first)
        text_put(line, ",");
    if (!text_equal(c->text, DASH))
        text_put(line, "%s", escape_csv(c->text));
}

void text_table_write_csv(FILE *out, const text_table *table) {
    write_rows(out, table, "", write_csv_cell);
}

static void write_latex_cell(text *line, const cell *c, const text_table *table) {
    (void)table;
    text_put(line, "%s%s", escape_latex(c->text), c->is_last ? " \\\\" : " & ");
    if (c->is_last && c->in_heading)
        text_put(line, "\n\\hline");
}

const char *text_table_write_latex(FILE *out, const text_table *table) {
    const column *columns = measure_columns(table);
    char *alignments = ALLOCATE(char, table->columns + 1);
    for (int k = 0; k < table->columns; k++)
        alignments[k] = columns[k].numeric ? 'r' : 'l';
    write_rows(out, table, "", write_latex_cell);
    return alignments;
}
