// A table of texts, whose first row is the heading, and the formats that it can take.
#ifndef VERIFY_SHEET_H
#define VERIFY_SHEET_H

#include "base/text.h"

typedef struct {
    const char **cells;
    int count;
    int columns; // set by the first sheet_end_row
} sheet;

void sheet_add(sheet *s, const char *format, ...) __attribute__((format(printf, 2, 3)));

// With `digits` after the point, in the style 'e', 'E', 'f' or 'g'; a dash if it is not finite.
const char *show_number(double value, char style, int digits);
void sheet_number(sheet *s, double value, char style, int digits);

// Fills a short row with empty cells.
void sheet_end_row(sheet *s);

// A first row, from headings with | between them.
sheet sheet_with(const char *headings);

const char *sheet_plain(const sheet *s, const char *indent);
const char *sheet_markdown(const sheet *s);
const char *sheet_html(const sheet *s);
const char *sheet_csv(const sheet *s);
const char *sheet_latex(const sheet *s, const char *caption);

#endif
