// What the order gates of a case can see: the smallest mistake in each term that would fail one.
#pragma once

#include "base/harness.h"

typedef struct {
    const char *field;              // NULL for what several fields share
    const char *kind, *term, *what; // as a mistake has them
    double detects;     // a relative mistake of this size fails a gate; MISSING if none does
    bool estimate;      // it comes from the sizes of the terms, and not from a solve
    const char *advice; // a change of the case that has been seen to test the term, or NULL
    bool is_idle; // data that are zero, or that the solution has forgotten; not stored in results
} term_sensitivity;

typedef LIST_OF(term_sensitivity) term_sensitivities;

typedef struct {
    term_sensitivities terms;
    const char *lower_order; // "caught" or "missed", of a time scheme of one order less; or NULL
} sensitivity_result;

// Whether the term could be left out unnoticed.
bool sensitivity_is_untested(const term_sensitivity *term);

// "0.12%", "3% (an estimate)", or "none".
const char *sensitivity_show(const term_sensitivity *term);

// "catches an error of 0.1% in the diffusivity, 2% in the capacity; ...". NULL if it catches none.
const char *sensitivity_describe(const sensitivity_result *found);
