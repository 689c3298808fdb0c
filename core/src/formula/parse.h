// Formulas to graph nodes.
#ifndef CORE_PARSE_H
#define CORE_PARSE_H

#include "formula/graph.h"

// What a formula may depend on. Each level allows those before it.
typedef enum { USES_NUMBERS, USES_POSITION, USES_FIELDS, USES_GRADIENTS, USES_ABSENT_AXIS } usage;

typedef struct {
    graph *graph;
    int count;
    const char **names;
    node *values;
    usage *usages;
} symbols;

// A table that holds pi.
symbols *symbols_create(graph *g);

// The index of a name, or -1.
int symbols_find(const symbols *table, const char *name);

// Refuses a name that is malformed, taken, or that of a function.
void symbols_define(symbols *table, const char *name, node value, usage use);

// `*use` says what the formula may depend on, and returns what it does depend on.
node parse_formula(const symbols *table, const char *text, usage *use);

#endif
