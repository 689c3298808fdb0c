// The table of the schemes in time, and the coefficients of a multistep scheme.
#include "base/core.h"

#include <private/schemes.h>

#define GAMMA_2 (1 - M_SQRT1_2)
#define GAMMA_3 0.43586652150845900
#define B1_3 (-(6 * GAMMA_3 * GAMMA_3 - 16 * GAMMA_3 + 1) / 4)
#define B2_3 ((6 * GAMMA_3 * GAMMA_3 - 20 * GAMMA_3 + 5) / 4)

// The last two are Alexander's, which are L-stable.
static const vf_tableau trapezoidal = {2, 2, {{0}, {0.5, 0.5}}, {0.5, 0.5}};
static const vf_tableau sdirk2 = {
    2, 2, {{GAMMA_2}, {1 - GAMMA_2, GAMMA_2}}, {1 - GAMMA_2, GAMMA_2}};
static const vf_tableau sdirk3 = {
    3, 3, {{GAMMA_3}, {(1 - GAMMA_3) / 2, GAMMA_3}, {B1_3, B2_3, GAMMA_3}}, {B1_3, B2_3, GAMMA_3}};

// The columns are the word, the order, the earlier values that a step reads, theta, whether the
// forcing may be old, and the tableau. They are not named, so that the compiler misses none.
const scheme_row scheme_table[SCHEME_COUNT] = {
    [VF_EULER] = {"euler", 1, 1, 1, true, NULL},
    [VF_CRANK_NICOLSON] = {"crank-nicolson", 2, 2, 0.5, false, NULL},
    [VF_BDF2] = {"bdf2", 2, 2, 1, false, NULL},
    [VF_FORWARD_EULER] = {"forward-euler", 1, 1, 0, false, NULL},
    [VF_BDF3] = {"bdf3", 3, 3, 1, false, NULL},
    [VF_BDF4] = {"bdf4", 4, 4, 1, false, NULL},
    [VF_TRAPEZOIDAL] = {"trapezoidal", 2, 1, 1, false, &trapezoidal},
    [VF_SDIRK2] = {"sdirk2", 2, 1, 1, false, &sdirk2},
    [VF_SDIRK3] = {"sdirk3", 3, 1, 1, false, &sdirk3},
};

scheme_row scheme_of(const vf_method *method) {
    if (method->tableau)
        return (scheme_row){"the tableau", method->tableau->order, 1, 1, false, method->tableau};
    return scheme_table[method->scheme];
}

// The weight of U^{n-j} in the polynomial through `depth` earlier values, at t_{n+1} - lag.
static double lagrange_weight(const double *lags, int depth, int j, double lag) {
    double weight = 1;
    for (int k = 0; k < depth; k++)
        if (k != j)
            weight *= (lags[k] - lag) / (lags[k] - lags[j]);
    return weight;
}

// m (Z - H) approximates du/dt at the time of Z, and S extrapolates the past to that time.
scheme_formula scheme_coefficients(double theta, int depth, const double *lags) {
    const bool is_centred = theta > 0 && theta < 1;
    scheme_formula f = {.depth = depth, .reach = is_centred ? 1 / theta - 1 : 0};
    for (int j = 0; j < depth; j++)
        f.state[j] = lagrange_weight(lags, depth, j, is_centred ? (1 - theta) * lags[0] : 0);
    if (is_centred) {
        f.mass = 1 / (theta * lags[0]);
        f.history[0] = 1;
        return f;
    }
    // BDF differentiates the polynomial through U^{n+1} and the earlier values, at t_{n+1}.
    for (int j = 0; j < depth; j++)
        f.mass += 1 / lags[j];
    for (int j = 0; j < depth; j++)
        f.history[j] = f.state[j] / (lags[j] * f.mass);
    return f;
}
