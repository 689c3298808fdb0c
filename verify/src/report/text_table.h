// A table of texts, whose first row is the heading, and the formats that it can take.
#pragma once

#include "base/harness.h"

// A table belongs to the scope in which it was created, and may be added to from an inner one.
typedef struct {
    text cells; // each ends in a NUL
    int count;
    int columns; // set by the first text_table_end_row
    bool linked; // in a page, the first cell of a row links to the section of that name
} text_table;

// With no cells; and with a first row, from headings with | between them.
text_table text_table_create(void);
text_table text_table_with(const char *headings);

void text_table_add(text_table *table, const char *format, ...) PRINTF_LIKE(2);

// Adds a cell for each of the strings.
void text_table_add_words(text_table *table, vocabulary words);
#define TEXT_TABLE_ADD_ALL(table, ...) text_table_add_words(table, (vocabulary)WORDS(__VA_ARGS__))

// With `digits` after the point, in the style 'e', 'E', 'f' or 'g'; a dash if it is not finite.
const char *text_table_show_number(double value, char style, int digits);
void text_table_number(text_table *table, double value, char style, int digits);

// Fills a short row with empty cells.
void text_table_end_row(text_table *table);

// Whether there is more than the heading.
bool text_table_has_rows(const text_table *table);

void text_table_write_plain(FILE *out, const text_table *table, const char *indent);
void text_table_write_markdown(FILE *out, const text_table *table);
void text_table_write_html(FILE *out, const text_table *table);
void text_table_write_csv(FILE *out, const text_table *table);

// Appends the rows of a tabular to `rows`, and returns the alignments of its columns.
const char *text_table_to_latex(const text_table *table, text *rows);
