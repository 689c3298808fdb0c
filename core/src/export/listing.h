// Formulas as a list of statements. A subexpression that is used twice, or that would make a line
// too long, becomes a temporary, so the text grows in step with the graph.
#pragma once

#include "export/expression_text.h"

typedef struct {
    const language_rules *language;
    graph *graph;
    phrase *phrases; // [graph->count]
    int *uses;       // [graph->count]

    // Of the latest listing.
    FILE *stream;
    int temporary_count, statement_count;
    bool reads[ARGUMENT_COUNT];
} listing;

// The graph must not grow afterwards.
listing listing_create(const language_rules *l, graph *g);

// Writes the temporaries, then each root under its name. A NULL stream only counts.
void listing_write(listing *list, const node *roots, const char *const *names, int count,
                   FILE *stream);

// The name of the temporary with this number, from 1.
phrase listing_temporary(const language_rules *l, int number);
