#include "measure/norm_table.h"

static const norm_kind kinds[] = {
    [VF_L2] = {.sampling = NORM_BY_QUADRATURE, .of_value = true},
    [VF_H1] = {.sampling = NORM_BY_QUADRATURE, .of_value = true, .of_gradient = true},
    [VF_H1_SEMI] = {.sampling = NORM_BY_QUADRATURE, .of_gradient = true},
    [VF_LINF] = {.sampling = NORM_ON_LATTICE, .is_maximum = true, .of_value = true},
    [VF_W1INF] = {.sampling = NORM_ON_LATTICE,
                  .is_maximum = true,
                  .of_value = true,
                  .of_gradient = true},
    [VF_NODAL_MAX] = {.sampling = NORM_AT_NODES, .is_maximum = true, .of_value = true},
    [VF_NODAL_RMS] = {.sampling = NORM_AT_NODES, .of_value = true},
};

const norm_kind *norm_kind_of(vf_norm norm) {
    if ((size_t)norm >= sizeof kinds / sizeof *kinds)
        return NULL;
    return &kinds[norm];
}
