#include "base/core.h"

#include <private/norms.h>

// The rows name no members, so that the compiler reports one that lacks a value.
const norm_row norm_table[NORM_COUNT] = {
    [VF_L2] = {"l2", "L^2", NORM_BY_QUADRATURE, false, true, 0},
    [VF_H1] = {"h1", "H^1", NORM_BY_QUADRATURE, false, true, 1},
    [VF_H1_SEMI] = {"h1-semi", "H^1", NORM_BY_QUADRATURE, false, false, 1},
    [VF_LINF] = {"linf", "L^∞", NORM_ON_LATTICE, true, true, 0},
    [VF_W1INF] = {"w1inf", "W^{1,∞}", NORM_ON_LATTICE, true, true, 1},
    [VF_NODAL_MAX] = {"nodal-max", "ℓ^∞", NORM_AT_NODES, true, true, 0},
    [VF_NODAL_RMS] = {"nodal-rms", "ℓ^2", NORM_AT_NODES, false, true, 0},
};

bool norm_includes(const vf_measure *measure, const char *field) {
    for (int i = 0; i < measure->fields.count; i++)
        if (strcmp(measure->fields.items[i], field) == 0)
            return true;
    return measure->field ? strcmp(measure->field, field) == 0 : measure->fields.count == 0;
}
