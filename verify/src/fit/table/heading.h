// What a heading says about its column.
#pragma once

#include "fit/table/cells.h"
#include "fit/table/table.h"

typedef enum {
    ROLE_UNSTATED, // taken as errors
    ROLE_ERROR,
    ROLE_SIZE,
    ROLE_RATE,
    ROLE_ASIDE,     // levels, times, iterations
    ROLE_PARAMETER, // the degree, the scheme
    ROLE_LETTER     // p or T: a parameter or a field, as the values show
} column_role;

typedef struct {
    column_role role;
    size_kind kind;   // of a size; SIZE_UNKNOWN for a heading such as "mesh"
    bool vague;       // a count that may be along one side or over the whole mesh
    bool names_cells; // it says "cells" or the like, and not only N
    bool counts_steps;
    bool names_level;
    bool names_norm; // such as L2, with no word for an error
} heading_meaning;

// Of a heading without markup, in any letter case, and with or without a unit.
heading_meaning heading_read(const char *heading);
column_role heading_role(const char *heading);

// What a row holds, by which rows of numbers and headers are told apart.
typedef struct {
    int numbers, words, sizes; // `sizes` counts the words that are headings of sizes
    int used;                  // the cells up to the last that is not empty
    const table_cell *first;   // that is not empty, if there is one
} row_census;

// `first` points into the row.
row_census heading_census(const table_row *r);

// Whether some cell is the heading of an error, a norm or a rate.
bool heading_row_names_errors(const table_row *r);
