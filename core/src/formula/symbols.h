// The names that formulas may use.
#pragma once

#include "formula/graph.h"
#include "formula/token.h"

enum { SYMBOL_LIMIT = 2000 };

// What a formula may depend on. Each level allows those before it.
typedef enum {
    USES_NUMBERS,
    USES_POSITION,
    USES_FIELDS,
    USES_GRADIENTS,
    USES_DERIVATIVES,
    USES_ABSENT_AXIS,
} usage;

typedef struct {
    char name[NAME_LIMIT + 1];
    node value;
    usage use;
    bool has_old; // its formula holds old(...)
} named_formula;

typedef struct {
    graph *graph;
    named_formula *list;
    int count;
    bool has_read_old; // since this was last cleared, a formula has held old(...)
} symbols;

// A table that holds pi.
symbols *symbols_create(graph *g);

// The index of a name, or -1.
int symbols_find(const symbols *table, const char *name);

// Refuses a name that is malformed, taken, or that of a function.
void symbols_define(symbols *table, const char *name, node value, usage use);

// In any letter case. OP_NUMBER if there is no such function.
operation symbols_find_function(const char *name);
