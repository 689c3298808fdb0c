// Splits a text into lines, and a line into cells.
#pragma once

#include "fit/table/number.h"

enum {
    MOST_MEBIBYTES = 16,
    MOST_ROWS = 10000,
    MOST_COLUMNS = 200,
    MOST_CELLS = 100000,
    MOST_OTHER_LINES = 500
};

typedef struct {
    const char *content; // without the mark of a comment
    place where;
    bool comment;
    bool is_caption; // a comment that is known not to be the header
} table_line;

typedef struct {
    table_line *items; // without empty lines and rules
    int count;
    const char *file;
    char separator; // from a line `sep=;`, or 0
} table_lines;

typedef struct {
    const char *plain;
    table_number number;
    place where;
    bool absent; // put in to fill a short row
} table_cell;

// The line of text above a row, which may be the title of a block.
typedef struct {
    const char *text; // or NULL
    place where;
    bool comment;
    bool may_be_row; // it could be a mistyped row
} row_caption;

typedef struct {
    table_cell *cells;
    int count;   // splitting stops a little past MOST_COLUMNS
    int written; // the count as the line has it
    place where;
    row_caption caption;
} table_row;

// `path` may be "-". Rejects a file that is no text, or has too many lines.
table_lines cells_read_lines(const char *path);

// Turns the list of VARIABLES of a Tecplot file into a header, and the TITLE and each ZONE into a
// comment that holds its name. Other lines stay as they are.
void tecplot_simplify(table_lines *lines);

// Rewrites the tables of Trixi.jl as one header, and a caption for each block. Other lines stay as
// they are.
void trixi_simplify(table_lines *lines);

// Takes the first lines off.
void cells_drop_lines(table_lines *lines, int count);

// One note for all these lines, if there are any.
typedef LIST_OF(int) line_numbers;
void cells_note_left_out(text_list *notes, line_numbers numbers);

// A separator ' ' stands for any run of blanks, and WIDE_GAP for a tab or at least two spaces.
#define WIDE_GAP '\n'
table_row cells_split(table_line l, char separator);

// For running text: at blanks, brackets and punctuation. Each : or = becomes a cell ":".
table_row cells_split_loosely(table_line l);

// Whether a row of several columns is one cell that covers them all.
bool cells_are_one(const table_row *r);

// A blank that is not in the file.
table_cell cells_empty(place where);

// Stops at `where` if a table of this extent would be too large.
void cells_check_extent(place where, int rows, int columns, int64_t cells);
