#include <private/norms.h>

// The rows name no members, so that the compiler reports one that lacks a value.
const norm_row norm_table[NORM_COUNT] = {
    [VF_L2] = {"l2", NORM_BY_QUADRATURE, false, true, 0},
    [VF_H1] = {"h1", NORM_BY_QUADRATURE, false, true, 1},
    [VF_H1_SEMI] = {"h1-semi", NORM_BY_QUADRATURE, false, false, 1},
    [VF_LINF] = {"linf", NORM_ON_LATTICE, true, true, 0},
    [VF_W1INF] = {"w1inf", NORM_ON_LATTICE, true, true, 1},
    [VF_NODAL_MAX] = {"nodal-max", NORM_AT_NODES, true, true, 0},
    [VF_NODAL_RMS] = {"nodal-rms", NORM_AT_NODES, false, true, 0},
};
