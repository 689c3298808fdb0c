// How each language spells formulas and functions. In a template, @1 and @2 stand for two texts.
#pragma once

#include "formula/graph.h"

#include <verifem/equation.h>

typedef enum {
    EXPORT_EXACT,
    EXPORT_GRAD_X,
    EXPORT_GRAD_Y,
    EXPORT_GRAD_Z,
    EXPORT_FORCING,
    EXPORT_FLUX,
    EXPORT_ROBIN,
    EXPORT_FLUX_X, // the vector whose normal component is EXPORT_FLUX
    EXPORT_FLUX_Y,
    EXPORT_FLUX_Z,
    EXPORT_COUNT
} export_kind;

// The exported formulas are in x, y, z, t, the normal and alpha.
enum { ARGUMENT_NORMAL = 4, ARGUMENT_ALPHA = 7, ARGUMENT_COUNT };

// In the graph, the normal and alpha come after the variables of all possible fields.
enum { VARIABLE_NORMAL = 4 + 4 * VF_FIELD_LIMIT };
static inline int language_argument(int variable) {
    return variable < VARIABLE_NORMAL ? variable : ARGUMENT_NORMAL + variable - VARIABLE_NORMAL;
}

typedef struct {
    const char *title;

    // Expressions.
    int width;                           // a longer expression is split; at least 80
    const char *const *arguments;        // [ARGUMENT_COUNT]
    const char *operations[OP_SIGN + 1]; // NULL is the spelling of a case file
    const char *call;                    // of a function that `operations` lacks; NULL is @1(@2)
    const char *raise;                   // the power operator, or NULL
    bool raises_any;                     // it serves for all exponents, not only whole ones
    bool elementwise;                    // products and quotients are .* and ./
    const char *brackets;
    const char *real;      // marks the number @1 as real; NULL if there are no integers to fear
    const char *temporary; // the name of number @1
    bool typeset;          // fractions and exponents group their operands by themselves
    bool for_people;       // numbers hide the round-off of folding, and show their factors of pi

    // Names.
    const char *names[EXPORT_COUNT]; // for the field @1; NULL leaves that formula out
    bool ignores_case, lacks_underscore;

    // Statements. Any of them may be NULL.
    const char *comment;
    const char *opening, *closing;
    const char *helpers[OP_SIGN + 1]; // written only if the operation occurs
    const char *parameter;            // NULL is its name alone
    const char *begin, *end; // of the function @1 with parameters @2; NULL for a list of equations
    const char *declare;     // the temporaries @1
    const char *ignore;      // the unused parameter @1
    const char *assign;      // @1 = @2
    const char *result;      // of the function @1 is @2
    const char *separator;   // between statements

    // A branch that is not taken is still computed. In formulas that have branches, these stand in
    // for `assign` and `operations`, where the language would stop at one that has no value.
    const char *lenient_assign, *lenient_operations[OP_SIGN + 1];
    const char *conormal_names[2]; // for EXPORT_FLUX and EXPORT_ROBIN, with a tensor or a flux F
} language_rules;

enum { LANGUAGE_COUNT = VF_INFIX + 1 };

// NULL if there is no such language.
const language_rules *language_find(vf_language id);

// Cuts the result short if it does not fit, and returns its full length.
size_t language_fill(char *out, size_t size, const char *template, const char *first,
                     const char *second);

// Writes nothing if the stream or the template is NULL.
void language_put(FILE *stream, const char *template, const char *first, const char *second);
