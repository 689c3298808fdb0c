// The mistakes that a solver of a case might have in it. Each has one size, its `amount`: the
// solver multiplies something by 1 + amount, or takes it amount * time.end too early.
#pragma once

#include "model/study.h"

typedef enum {
    IN_CAPACITY,
    IN_DIFFUSIVITY,
    IN_FLUX,
    IN_SOURCE,
    IN_FORCING,
    IN_BOUNDARY,
    IN_CONSTANT,
    IN_INITIAL,
    IN_TIME,
    IN_COORDINATES,
    IN_NUMERICAL_DIFFUSION,
    IN_SWAP,
    IN_FORMULA,
    IN_EQUATION, // a summand of a field's `equation`
    MISTAKE_KIND_COUNT
} mistake_kind;

extern const char *const mistake_kind_words[MISTAKE_KIND_COUNT];

// One formula of a field.
typedef struct {
    const char *key;   // as --set takes it, such as flux[2]
    const char **text; // points into the field; the text is NULL for a capacity that is not given
} formula_entry;

typedef LIST_OF(formula_entry) entry_list;

// The formulas of a coefficient, from IN_CAPACITY to IN_SOURCE, or of IN_EQUATION. Those of a
// tensor are listed by rows.
entry_list mistake_entries(field_settings *field, mistake_kind kind);

// Adds the amount times `added` to one formula of a field.
typedef struct {
    mistake_kind coefficient;
    int entry; // of a flux, or of a tensor by rows
    const char *added;
} formula_change;

typedef struct {
    mistake_kind kind;
    const char *field; // NULL for what several fields share
    const char *term;  // the summand as the case writes it, the side, or the constant's name
    const char *what;  // "the term u*u_x of the source"
    bool is_delay;
    bool is_discrete;    // it is either there, with the amount 1, or not
    bool stays_positive; // a factor of 0 or less leaves no problem to solve

    LIST_OF(formula_change) changes; // in a coefficient
    vf_fault fault;                  // in a datum, but for its size
} mistake;

// The `term` of a mistake on the part of the boundary that the mesh does not name.
#define UNNAMED_BOUNDARY "unnamed"

typedef LIST_OF(mistake) mistake_list;

// For a run with a mesh. Of its named sides, only those that a field lists are suspects.
mistake_list mistake_list_all(const run *r);

// A run like `plain`, which is an experiment with no mistake, but with this one.
run mistake_plant(const run *plain, const mistake *m, double amount);

// Changes the coefficients or the constants of the settings. A mistake in a datum changes nothing.
void mistake_apply(settings *s, const mistake *m, double amount);
