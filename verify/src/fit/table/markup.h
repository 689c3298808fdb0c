// Takes the typesetting off a cell.
#pragma once

#include "base/harness.h"

// Without LaTeX, Markdown or typographic signs, trimmed, and on one line:
// `$1.2\times10^{-3}$` and `1.2×10⁻³` both become `1.2x10^-3`, and `\frac{1}{16}` becomes `1/16`.
const char *markup_remove(const char *bytes, size_t length);

// Skips blanks and the LaTeX commands that lay out a table, such as \hline, with their arguments.
const char *markup_skip_layout(const char *line);

// Whether a word is one of those in `list`, which has spaces between them.
bool markup_is_listed(const char *list, const char *word, size_t length);

// Short enough for a message, and cut between characters.
const char *markup_excerpt(const char *string);
