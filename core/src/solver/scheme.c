// With a local error of the scheme's own order, (Z - H) m approximates du/dt at the time of Z, and
// S extrapolates the past to it. That time is t_n + tau / (1 + reach).
#include "solver/scheme.h"

static const scheme_formula formulas[] = {
    [VF_EULER] = {.depth = 1, .mass = 1, .history = {1}, .state = {1}},
    [VF_FORWARD_EULER] = {.depth = 1, .mass = 1, .history = {1}, .state = {1}},
    [VF_CRANK_NICOLSON] = {.depth = 2, .mass = 2, .history = {1}, .state = {1.5, -0.5}, .reach = 1},
    [VF_BDF2] = {.depth = 2, .mass = 1.5, .history = {4.0 / 3, -1.0 / 3}, .state = {2, -1}},
    [VF_BDF3] = {.depth = 3,
                 .mass = 11.0 / 6,
                 .history = {18.0 / 11, -9.0 / 11, 2.0 / 11},
                 .state = {3, -3, 1}},
    [VF_BDF4] = {.depth = 4,
                 .mass = 25.0 / 12,
                 .history = {48.0 / 25, -36.0 / 25, 16.0 / 25, -3.0 / 25},
                 .state = {4, -6, 4, -1}},
};

const scheme_formula *scheme_find(vf_scheme scheme) {
    if ((size_t)scheme >= sizeof formulas / sizeof *formulas)
        return NULL;
    return &formulas[scheme];
}

const scheme_formula *scheme_bdf(int order) {
    static const vf_scheme by_order[] = {VF_EULER, VF_BDF2, VF_BDF3, VF_BDF4};
    return &formulas[by_order[order - 1]];
}

// Crank-Nicolson, with nothing yet to extrapolate from.
const scheme_formula *scheme_first_step(void) {
    static const scheme_formula first = {
        .depth = 1, .mass = 2, .history = {1}, .state = {1}, .reach = 1, .predicts = true};
    return &first;
}
