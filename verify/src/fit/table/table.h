// Reads a table of errors against a size, in the forms in which people have them.
//
//   text -> lines and cells     cells.c, tecplot.c, trixi.c; markup.c and number.c for a cell
//        -> headings and rows   layout.c, header.c, rows.c; or labelled.c, or transposed.c
//        -> stacked blocks      blocks.c
//        -> sizes               size_column.c, sizes.c, counts.c
//        -> errors              error_columns.c
//
// heading.c says what a heading means, and rates.c what the table's own rates show.
#pragma once

#include "base/harness.h"

typedef enum { SIZE_UNKNOWN, SIZE_H, SIZE_STEP, SIZE_CELLS, SIZE_UNKNOWNS } size_kind;

// What the user has said on the command line, for tables that do not say it themselves.
typedef struct {
    const char *size_column; // --size: its name, or its number from 1; or NULL
    size_kind kind;          // --size-is h|tau|cells|unknowns
    int dimension;           // --dimension, for counts over the whole mesh; or 0
    double ratio;            // --ratio, of h from one level to the next; or 0
    const char *columns;     // --columns: names or numbers, with commas between them; or NULL
    bool quantities;         // --quantity: the columns hold values of any sign, not errors
} table_options;

typedef struct {
    const char *name;
    double *values; // [row_count]; NaN where the cell is empty, nan or inf
    int rank;       // from 0: its place in --columns, or else among the block's columns
} error_column;

// The rows of one study. They are sorted from coarse to fine.
typedef struct {
    const char *label;     // such as "degree 2"; "" if the table has no other block
    const char *reading;   // a sentence on how the block was read
    const char *size_name; // the heading of the size column
    bool in_time;          // the size is a time step
    int row_count;
    const char **labels; // [row_count]: the size cells as they were written, without markup
    double *sizes;       // [row_count]: h or tau, or a multiple of it
    LIST_OF(error_column) columns; // in the table's order; never empty
} table_block;

typedef struct {
    const char *title;           // from above the header, or ""
    LIST_OF(table_block) blocks; // never empty
    text_list notes;             // what was assumed or left out, each a sentence for the user
} error_table;

// `path` may be "-". A table that is wrong or ambiguous is rejected, with its place and the remedy.
error_table table_read(const char *path, table_options options);
