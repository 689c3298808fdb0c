// The rows under a header: tells them from the text among them, and gives each all its cells.
#pragma once

#include "fit/table/layout.h"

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
