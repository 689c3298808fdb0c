// The one parser of formulas.
#pragma once

#include "base/core.h"

#include <private/syntax.h>

// The tree lives in the scope. A syntax error is bad input at its byte of `text`. With
// `allow_lists`, brackets may hold a list, as in (a, b), and so may the whole text.
const syntax_node *syntax_read(scope *s, const char *text, bool allow_lists);

bool syntax_is_comparison(int symbol);

// Rejects a comma, a comparison or an operand that stands where an operator or ')' should.
_Noreturn void syntax_reject_token(scope *s, const char *text, size_t start);
