// The one parser of formulas.
#pragma once

#include "base/core.h"

#include <private/syntax.h>

// The tree lives in the scope. A syntax error is bad input at its byte of `text`. With
// `allow_lists`, brackets may hold a list, as in (a, b), and so may the whole text.
const syntax_node *syntax_read(scope *s, const char *text, bool allow_lists);

// The parser allows a comparison in any call, so that a misspelt `if` is reported as an unknown
// function. Once the name is known, these reject all but f(a, b, ...) and if(a < b, then, else).
void syntax_check_commas(scope *s, const char *text, const syntax_node *call);
void syntax_check_choice(scope *s, const char *text, const syntax_node *call);

// Rejects a comma, a comparison or an operand that stands where an operator or ')' should.
_Noreturn void syntax_reject_token(scope *s, const char *text, size_t start);
