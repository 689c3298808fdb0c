// What a heading says about its column.
#ifndef VERIFY_HEADING_H
#define VERIFY_HEADING_H

#include "table/table.h"

#include <stdbool.h>

typedef enum {
    ROLE_UNSTATED, // taken as errors
    ROLE_ERROR,
    ROLE_SIZE,
    ROLE_RATE,
    ROLE_ASIDE, // levels, times, iterations
    ROLE_LETTER // p or T: a parameter or a field, as the values show
} column_role;

typedef struct {
    column_role role;
    size_kind kind; // of a size; SIZE_UNKNOWN for a heading such as "mesh"
    bool vague;     // a count that may be along one side or over the whole mesh
} meaning;

meaning heading_meaning(const char *heading);

#endif
