// Finds the separator, the title, the header and the rows of a table.
#ifndef VERIFY_GRID_H
#define VERIFY_GRID_H

#include "table/cells.h"
#include "table/table.h"

typedef struct {
    char separator;
    int width;
    const char **headings; // [width]: "" where there is none
    int header_line;       // or 0
    row *rows;             // in the order of the file, each with at least `width` cells
    int row_count;         // at least 1
} grid;

// Sets the title of `table`, and notes there the lines that it leaves out. A short row is filled
// with absent cells where rates would stand; the caller checks that rates do stand there.
grid grid_read(const char *path, error_table *table);

_Noreturn void reject_ragged(const grid *g, const row *r);

void add_note(error_table *table, const char *sentence);

#endif
