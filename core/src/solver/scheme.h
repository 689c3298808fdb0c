// The formulas of the schemes in time, for the stage of weak_form.h.
#ifndef CORE_SOLVER_SCHEME_H
#define CORE_SOLVER_SCHEME_H

#include <verifem/solve.h>

enum { SCHEME_MOST_DEPTH = 4 };

typedef struct {
    int depth;                         // it reads U^n to U^{n+1-depth}
    double mass;                       // m tau
    double history[SCHEME_MOST_DEPTH]; // H = sum_j history[j] U^{n-j}
    double state[SCHEME_MOST_DEPTH];   // S = sum_j state[j] U^{n-j}
    double reach;                      // U^{n+1} = Z + reach (Z - U^n)
    bool predicts;                     // it solves twice, the second time with S at the first Z
} scheme_formula;

// The formula of a scheme's regular steps, or NULL if there is no such scheme.
const scheme_formula *scheme_find(vf_scheme scheme);

// The backward differentiation formula of order 1 to 4.
const scheme_formula *scheme_bdf(int order);

// A first step with an error of order 3, which is enough to start a scheme of order 2.
const scheme_formula *scheme_first_step(void);

#endif
