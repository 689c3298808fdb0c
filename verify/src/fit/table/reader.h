// A table, or one block of it, while its columns are being chosen.
#pragma once

#include "fit/table/layout.h"

enum { NO_COLUMN = -1, MOST_BLOCKS = 100 };

typedef struct {
    double size;
    const table_row *source;
} table_level;

typedef struct {
    table_options options;
    table_layout layout;
    const char **names;                // [width]: distinct
    heading_meaning *meanings;         // [width]
    bool *is_key;                      // [width]: the column tells the blocks apart
    bool decimal_point, decimal_comma; // how the other cells say that 1.234 and 1,234 are meant
    int size;                          // the column of sizes or of levels, or NO_COLUMN
    table_level *levels;               // [row_count], from coarse to fine
    const char *size_meaning;          // such as "'h' is the mesh size"
    table_block block;
    text_list *notes;
} table_reader;

typedef LIST_OF(table_reader) reader_list;

// table.c

static inline const table_cell *reader_cell(const table_reader *r, int row_index, int column) {
    return &r->layout.rows[row_index].cells[column];
}

// For messages: 'h', or column 2 if it has no heading.
const char *reader_name(const table_reader *r, int column);

// The column that an option names or numbers. Rejects one that is not there.
int reader_find_column(const table_reader *r, const char *option, const char *wanted);

// Adds the sentence to the notes, unless another block has already done so.
void reader_note(const table_reader *r, const char *format, ...) PRINTF_LIKE(2);

// Rejects a cell that is no number, or could be two.
double reader_value(const table_reader *r, const table_row *source, int column, bool is_count);

// The likelier value of a cell, or NaN. It rejects nothing.
double reader_guess(const table_reader *r, const table_row *source, int column);

typedef struct {
    bool varies, whole, consecutive; // of the numbers; `consecutive` as in 0, 1, 2
    bool counts;                     // all that is there is written in digits alone
    bool empty, textual;             // no cell has anything; none starts like a number
} column_profile;

// What the cells of a column have in common.
column_profile reader_profile(const table_reader *r, int column);

// size_column.c: the column of sizes, else that of levels, else NO_COLUMN.
int size_column_choose(const table_reader *r);

// blocks.c: a reader for each stacked block, with its rows and its label.
reader_list blocks_split(const table_reader *r);

// sizes.c: settles what the sizes are, and sorts the rows by them. Rejects sizes that are in doubt.
void sizes_read(table_reader *r);

// counts.c: the D for which h = count^(-1/D), which is 1 for cells per side. The levels must have
// the sizes 1/count. Rejects counts that do not determine D.
int counts_dimension(const table_reader *r, size_kind kind);

// rates.c

// Whether a column holds the order, the ratio or the relative change, from each level to the next,
// of another.
bool rates_are_derived(const table_reader *r, int column);

// How many columns hold the orders of another, if the sizes of the levels are raised to `power`.
// `closely` also asks that they do so on average to 2%.
int rates_count_explained(const table_reader *r, double power, bool closely);

// error_columns.c: reads the errors in the sorted rows, and notes what it leaves out. Rejects a
// block with none.
void error_columns_read(table_reader *r);
