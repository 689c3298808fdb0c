#include "solver/scheme.h"

// The rows name no members, so that the compiler reports one that lacks a value.
const scheme_row scheme_table[SCHEME_COUNT] = {
    [VF_EULER] = {"euler", 1, 1, 1, true},
    [VF_CRANK_NICOLSON] = {"crank-nicolson", 2, 2, 0.5, false},
    [VF_BDF2] = {"bdf2", 2, 2, 1, false},
    [VF_FORWARD_EULER] = {"forward-euler", 1, 1, 0, false},
    [VF_BDF3] = {"bdf3", 3, 3, 1, false},
    [VF_BDF4] = {"bdf4", 4, 4, 1, false},
};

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
