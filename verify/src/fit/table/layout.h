// Finds the separator, the title, the header and the rows of a table.
#pragma once

#include "fit/table/heading.h"

typedef struct {
    char separator;
    int width;
    const char **headings; // [width]: "" where there is none
    int header_line;       // or 0
    table_row *rows;       // in the order of the file, each with at least `width` cells
    int row_count;         // at least 1
    const char *title;     // or NULL
    const char *manner;    // how it is laid out, if not in columns; else NULL
} table_layout;

// Reads up to the next header of another table, and takes those lines off `lines`. It notes the
// lines that it leaves out. A short row is filled with absent cells where rates would stand; the
// caller checks that rates do stand there.
table_layout layout_read(table_lines *lines, text_list *notes);

// Sets the width and the headings, given the rows, which start at line `first`. Returns the number
// of lines above the header.
int header_read(table_layout *g, const table_lines *lines, int first);

// These two read into an empty `g` as layout_read does. For another layout they return false, and
// take no lines. The first is for a log in which each number has a label, as in `h: 0.1  error:
// 2e-3`; the second for a table whose headings stand at the start of its lines.
bool labelled_read(table_lines *lines, table_layout *g, text_list *notes);
bool transposed_read(table_lines *lines, table_layout *g, text_list *notes);

// Transposes a table that has no header, if its sizes run along its first line.
void transposed_turn_if_bare(table_layout *g);

// Stops at a row with too many or too few cells, and says how to mend it.
_Noreturn void layout_reject_ragged(const table_layout *g, const table_row *r);

// rows.c: the rows under a header.

// Sets the rows, from line `first` on, given the separator. `model` is of a row of numbers. Returns
// the lines that it takes as text.
line_numbers rows_read(table_layout *g, const table_lines *lines, int first, row_census model);

// A line as the title of what follows it.
row_caption rows_caption(table_line l, char separator);

// Whether line `index` is one of those just above line `first`, printed again.
bool rows_repeat_header(const table_lines *lines, int first, int index);

// Given the headings, puts absent cells into short rows. Rejects a row that is ragged.
void rows_fill(table_layout *g);

// Gives the rates that share cells with their errors columns of their own. These come after all the
// others, which keep their numbers.
void rows_part_shared_cells(table_layout *g);
