// The one table of the schemes in time, in the order of vf_scheme.
#ifndef VERIFEM_PRIVATE_SCHEMES_H
#define VERIFEM_PRIVATE_SCHEMES_H

#include <verifem/solve.h>

// The coefficients of a multistep scheme follow from its row, by polynomial interpolation.
typedef struct {
    const char *word; // in a case file
    int order;
    int depth; // how many earlier values a step reads
    // Where in the step the equation holds: 1 at its end, as in BDF, 1/2 in the middle, and 0 at
    // its start, which makes the scheme explicit.
    double theta;
    bool has_forcing_time; // whether the forcing may be taken at the old time instead
} scheme_row;

enum { SCHEME_COUNT = VF_BDF4 + 1, SCHEME_MOST_DEPTH = 6 }; // BDF7 is unstable

extern const scheme_row scheme_table[SCHEME_COUNT];

static inline bool scheme_is_explicit(vf_scheme scheme) {
    return scheme_table[scheme].theta == 0;
}

// Whether it leaves the finest modes undamped, as Crank-Nicolson does.
static inline bool scheme_is_undamped(vf_scheme scheme) {
    return scheme_table[scheme].theta == 0.5;
}

#endif
