// The derived formulas as single expressions, for the input files of other codes.
#ifndef VERIFEM_PRIVATE_EXPRESSIONS_H
#define VERIFEM_PRIVATE_EXPRESSIONS_H

#include "verifem/equation.h"

// Without temporaries an expression can grow exponentially, and no parser is made for a longer one.
enum { EXPRESSION_LIMIT = 100000 };

typedef struct {
    vf_language language; // VF_INFIX, VF_C or VF_PYTHON
    // Other spellings of variables and functions. In that of a function, @1 and @2 are its
    // operands.
    const vf_definition *names;
    int name_count;
} expression_syntax;

// Writes the expression that has this name in VF_INFIX, such as u_forcing. With an unknown name it
// writes nothing. A refusal comes before any output.
vf_status expression_write(const vf_equation *equation, const char *name,
                           const expression_syntax *syntax, FILE *stream, vf_error *error);

#endif
