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
    bool has_words; // else it holds numbers, and is set to the right
    int width;
} column;

typedef struct {
    const char *text;
    const column *column;
    bool in_heading, is_first, is_last;
} cell;

typedef LIST_OF(cell) cell_list;

static int width_of(const char *string) {
    return utf8_count(string, strlen(string));
}

// The cells of the complete rows.
static cell_list list_cells(const text_table *table) {
    const int count = table->columns > 0 ? table->count - table->count % table->columns : 0;
    column *columns = ALLOCATE(column, table->columns);
    cell_list cells = {0};
    const char *string = table->cells.bytes;
    for (int i = 0; i < count; i++, string += strlen(string) + 1) {
        const int k = i % table->columns;
        *PUSH(cells) = (cell){.text = string,
                              .column = &columns[k],
                              .in_heading = i < table->columns,
                              .is_first = k == 0,
                              .is_last = k == table->columns - 1};
        if (i >= table->columns && string[strspn(string, "0123456789+-./eE%" DASH "\u00B1 ")])
            columns[k].has_words = true;
        columns[k].width = (int)fmax(columns[k].width, fmin(PADDED_WIDTH, width_of(string)));
    }
    return cells;
}

void text_table_write_plain(FILE *out, const text_table *table, const char *indent) {
    const cell_list cells = list_cells(table);
    text line = {0};
    FOR_EACH (const cell, c, cells) {
        const int gap = (int)fmax(0, c->column->width - width_of(c->text));
        const int before = c->column->has_words ? 0 : gap;
        text_put(&line, "%s%*s%s%*s", c->is_first ? indent : "  ", before, "", c->text,
                 gap - before, "");
        if (!c->is_last)
            continue;
        while (line.length > 0 && line.bytes[line.length - 1] == ' ')
            line.length--;
        fprintf(out, "%.*s\n", (int)line.length, line.bytes);
        line.length = 0;
    }
}

static bool is_link(const cell *c, const text_table *table) {
    return table->linked && c->is_first && !c->in_heading;
}

void text_table_write_markdown(FILE *out, const text_table *table) {
    const cell_list cells = list_cells(table);
    FOR_EACH (const cell, c, cells) {
        const memory_scope scope = memory_open();
        const char *content = escape_markdown(c->text);
        if (is_link(c, table))
            content = text_format("[%s](#%s)", content, escape_anchor(c->text));
        fprintf(out, "| %s %s", content, c->is_last ? "|\n" : "");
        if (c->is_last && c->in_heading)
            for (const cell *above = cells.items; above <= c; above++)
                fprintf(out, "|---%s%s", above->column->has_words ? "" : ":",
                        above == c ? "|\n" : "");
        memory_close(scope);
    }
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
    if (!c->column->has_words)
        return "number";
    if (strlen(c->text) > 40)
        return "prose";
    return strlen(c->text) > 14 ? "phrase" : "word";
}

void text_table_write_html(FILE *out, const text_table *table) {
    const cell_list cells = list_cells(table);
    fputs("<div class=\"table\"><table>\n", out);
    FOR_EACH (const cell, c, cells) {
        const memory_scope scope = memory_open();
        const char *tag = c->in_heading ? "th" : "td";
        const char *content = escape_xml(c->text);
        if (is_link(c, table))
            content = text_format("<a href=\"#%s\">%s</a>", escape_anchor(c->text), content);
        fprintf(out, "%s<%s class=\"%s\">%s</%s>%s", c->is_first ? "<tr>" : "", tag, style_of(c),
                content, tag, c->is_last ? "</tr>\n" : "");
        memory_close(scope);
    }
    fputs("</table></div>\n", out);
}

void text_table_write_csv(FILE *out, const text_table *table) {
    const cell_list cells = list_cells(table);
    FOR_EACH (const cell, c, cells)
        IN_OWN_SCOPE fprintf(out, "%s%s", text_equal(c->text, DASH) ? "" : escape_csv(c->text),
                             c->is_last ? "\n" : ",");
}

const char *text_table_to_latex(const text_table *table, text *rows) {
    const cell_list cells = list_cells(table);
    text alignments = {0};
    FOR_EACH (const cell, c, cells) {
        text_put(rows, "%s%s", escape_latex(c->text), c->is_last ? " \\\\\n" : " & ");
        if (c->in_heading)
            text_put(&alignments, c->column->has_words ? "l" : "r");
        if (c->in_heading && c->is_last)
            text_put(rows, "\\hline\n");
    }
    return text_of(&alignments);
}
