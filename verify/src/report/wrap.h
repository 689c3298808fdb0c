// Writes sentences to the terminal, within its width.
#pragma once

#include "base/harness.h"

enum { TERMINAL_COLUMNS = 120 };

// Writes the text and a newline. It breaks lines between clauses where it can, and indents those
// that follow the first.
void wrap_print(FILE *out, int indent, const char *format, ...) PRINTF_LIKE(3);
