// The text of one number or one operation, with no more brackets than it needs.
#pragma once

#include "export/language.h"

// How tightly a text holds together, from loosest to tightest.
typedef enum { BINDS_NEGATIVE, BINDS_SUM, BINDS_PRODUCT, BINDS_POWER, BINDS_ATOM } binding;

// Above every language's width, so that a text that was cut short is always too wide to be kept.
enum { PHRASE_SIZE = 160 };

typedef struct {
    binding binds;
    char text[PHRASE_SIZE];
} phrase;

// A phrase from a template with @1 and @2.
phrase phrase_fill(binding binds, const char *template, const char *a, const char *b);

// The shortest decimal that reads back as `value`, which is finite. For people it has at most 15
// digits, and a simple multiple of a power of pi shows as such.
phrase phrase_of_number(const language_rules *l, double value);

// `a` and `b` are the phrases of the operands of `e`; `b` is unused if it has only one.
phrase phrase_of_operation(const language_rules *l, const graph *g, expression e, const phrase *a,
                           const phrase *b);
