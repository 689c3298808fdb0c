// Formulas to graph nodes.
#ifndef CORE_FORMULA_PARSE_H
#define CORE_FORMULA_PARSE_H

#include "formula/symbols.h"

// `*use` says what the formula may depend on, and returns what it does depend on. A fault is bad
// input at its byte of `text`.
node parse_formula(const symbols *table, const char *text, usage *use);

#endif
