// Reads a number as people write it: 1/16, 2^-4, 1.2D-03, 1.2x10^-3, 1.2(-3), 0,5, 16x16, h=1/8,
// 2.5%. A rate may stand in brackets, alone or after the number.
#pragma once

#include "base/harness.h"

// BLANK is an empty cell, or a stand-in such as - or n/a.
typedef enum { CELL_WORD, CELL_BLANK, CELL_NUMBER } cell_form;

typedef struct {
    double value;   // NaN unless it is a finite number; with `doubtful_mark` as a decimal mark
    double grouped; // with `doubtful_mark` between thousands
    cell_form form;
    char decimal_mark;     // the point or comma that can only be a decimal mark, as in 0,5; or 0
    char doubtful_mark;    // the one that may also stand between thousands, as in 1,234; or 0
    unsigned char bracket; // 1 + the place of the bracket before a rate; or 0
} table_number;

// `plain` is a cell without its markup.
table_number number_read(const char *plain);
