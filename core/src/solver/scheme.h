// The coefficients of one step of a multistep scheme, for the equation in weak_form.h.
#ifndef CORE_SOLVER_SCHEME_H
#define CORE_SOLVER_SCHEME_H

#include <private/schemes.h>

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
