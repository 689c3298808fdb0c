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
    bool has_forcing_time;     // whether the forcing may be taken at the old time instead
    const vf_tableau *tableau; // of a Runge-Kutta scheme, which has depth 1 and theta 1
} scheme_row;

enum { SCHEME_COUNT = VF_SDIRK3 + 1, SCHEME_MOST_DEPTH = 6 }; // BDF7 is unstable

extern const scheme_row scheme_table[SCHEME_COUNT];

// The method's row of the table, or a row for its own tableau.
scheme_row scheme_of(const vf_method *method);

// The least order of accuracy of the stages. Order reduction can leave a scheme with one more.
int scheme_stage_order(scheme_row scheme);

// Whether it leaves the finest modes undamped, as Crank-Nicolson does.
bool scheme_is_undamped(scheme_row scheme);

static inline bool scheme_is_explicit(vf_scheme scheme) {
    return scheme_table[scheme].theta == 0;
}

// The coefficients of one step of a multistep scheme, for the equation in solver/weak_form.h.
typedef struct {
    int depth;                         // it reads U^n to U^{n+1-depth}
    double mass;                       // m
    double history[SCHEME_MOST_DEPTH]; // H = sum_j history[j] U^{n-j}
    double state[SCHEME_MOST_DEPTH];   // S = sum_j state[j] U^{n-j}
    double reach;                      // U^{n+1} = Z + reach (Z - U^n)
} scheme_formula;

// For a scheme with this theta and depth, as in its row. lags[j] is t_{n+1} - t_{n-j}.
scheme_formula scheme_coefficients(double theta, int depth, const double *lags);

#endif
