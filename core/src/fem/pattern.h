// The sparsity pattern of a space's owned rows, and where each cell's entries go in it.
#pragma once

#include "fem/space.h"

typedef struct {
    // [count + 1]. Every ghost row starts at `size`, a spare entry whose value is never used.
    local_index *starts;
    local_index size;
    local_index *columns; // in each row the diagonal comes first
    uint16_t *places;     // [table][a][b]: the offset of column b within row a, for dofs of a cell
    local_index *tables;  // [cell]: equal tables, as most are in a regular mesh, are shared
} pattern;

// Local to a rank, in the scope of the space. Too many entries for 32 bits are bad input.
pattern *pattern_create(const space *v);

// Once the linear systems have been made, nothing needs the columns.
void pattern_free_columns(pattern *p);
