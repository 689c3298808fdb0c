// Orders of convergence from errors against a size, and the verdict on them.
// Of the mesh size and the time step, one is "refined" along a series; "other" means the other one.
#pragma once

#include "model/gate.h"

typedef struct {
    const char *label;
    double size, error;
    double scale; // the size of a 100% error, where that is known
    double noise; // an error this small is round-off
    double floor; // below this, round-off or the linear solver may bend the curve
    double value; // of the sweep variable, if there is one
} rate_level;

// The error is taken as A h^expected + B h^other_order, of which either part may be the larger.
typedef struct {
    double expected; // MISSING asks only for a steady, positive order
    double within;
    bool at_least;       // the expected order is a lower bound
    bool in_time;        // the time step is refined, not the mesh
    bool has_other;      // the other step size may contribute to the error
    bool other_is_known; // it is known to contribute, with `other_order`
    double other_order;  // the order of its contribution along this series: 0 if it is fixed
    double space_order;  // the order in space, if the error in time lowers `expected`; else 0
    double theory_order; // the order that the theory gives for the built-in solver; else 0
    bool undamped;       // the error is a gradient's, with fine modes that the scheme does not damp
    const char *growth_advice; // what to change if the error grows, or NULL
    const char *cause;         // why no order can be reached, or NULL
    const char *origin;        // how the theory arrives at its order, or NULL
} rate_claim;

typedef LIST_OF(rate_claim) rate_claims;

// Whether two sizes differ by more than round-off.
bool rate_sizes_differ(double size, double other);

double rate_of_pair(const rate_level *coarse, const rate_level *fine);
double rate_by_least_squares(const rate_level *levels, int count);

// Richardson extrapolation of three levels from coarse to fine, with any ratios of sizes. The
// values may oscillate. It exists only if their changes shrink.
extrapolation rate_richardson(const rate_level *three);

// The same for the three finest errors, which must approach their limit from one side.
extrapolation rate_extrapolate(const rate_level *levels, int count);

// Sorts from coarse to fine. Returns why the sizes do not form a series, or NULL.
const char *rate_sort_sizes(rate_level *levels, int count);

// The same for a series of errors, which must also be finite and not negative.
const char *rate_sort_levels(rate_level *levels, int count);

// The series of a gate, with these levels and this claim, and with no order yet.
gate_series *rate_create_series(const rate_level *levels, int count, const rate_claim *claim);

// Appends the expected order with its band, if there is one.
void rate_describe_claim(text *reason, const rate_claim *claim);

// Returns the index of the claim to judge by, where the theory allows several. That is the first
// whose band holds the slopes. If none does it is claim 0, unless the slopes head for a higher one.
int rate_choose_claim(rate_level *levels, int count, rate_claims allowed);

// Sorts the levels from coarse to fine, and gives the gate its verdict, its series and its remedy.
void rate_judge(gate *g, rate_level *levels, int count, rate_claim claim);
