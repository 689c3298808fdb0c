// What the harness asks the core about the text of a formula.
#pragma once

#include "model/values.h"
#include <private/syntax.h>

// NULL if the formula has a syntax error.
const syntax_node *formula_tree(const char *formula);

// Whether a tree, which may be NULL, uses this name.
bool formula_uses(const syntax_node *tree, const char *name);

// The value of a formula in numbers and these constants. MISSING if it depends on anything else.
double formula_value(const char *formula, value_list constants, vf_error *error);

// The same formula without spaces, and with one ASCII spelling for each operator.
const char *formula_plain(const char *formula);

typedef struct {
    const char *with_sign, *without_sign; // as the case writes it: "- u*u_x" and "u*u_x"
} summand;

typedef LIST_OF(summand) summand_list;

// The terms of the outermost sum. A formula that is only a definition's name, or that is all in
// brackets, has the terms of what that stands for.
summand_list formula_summands(const char *formula, value_list definitions);

// The terms that a formula has once its brackets and definitions are multiplied out. A divisor, a
// power and the argument of a function stay whole.
summand_list formula_expand(const char *formula, value_list definitions);

// Whether a term has a factor that is zero with these constants.
bool formula_is_zero(const char *term, value_list constants);

// The formula with `replacement` for each use of a name, also within the definitions that it uses.
const char *formula_replace(const char *formula, value_list definitions, const char *name,
                            const char *replacement);

// The formulas that differ from this one in that a whole power is one higher or lower. A name among
// `fields` that has no exponent counts as its first power.
text_list formula_other_powers(const char *formula, vocabulary fields);
