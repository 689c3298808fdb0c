// The errors of a case as mathematics. The markup is what LaTeX and gnuplot share: _, ^ and braces,
// with Unicode for all other signs.
#pragma once

#include "model/results.h"

// "‖u − u_h‖_{L^2}". An error that the solver prints keeps its name, unless that names a norm.
const char *symbol_of_error(const case_result *c, const char *error);

// A variable's or a field's name, in which the first _ starts a subscript.
const char *symbol_of_name(const char *name);
