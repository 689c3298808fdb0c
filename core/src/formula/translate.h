// Gives a formula its meaning: resolves its names, checks its calls, and builds its graph nodes.
#pragma once

#include "formula/symbols.h"

// `*use` says what the formula may depend on, and returns what it does depend on. An error is bad
// input at its byte of `text`.
node translate_formula(symbols *table, const char *text, usage *use);
