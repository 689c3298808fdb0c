// Finds a boundary at which the total flux is prescribed although the flow leaves there. What the
// flow carries to it can only diffuse back, so errors grow by up to exp(a L / sigma).
#pragma once

#include "exact/term_samples.h"

// A sentence that names such a boundary of the sampler's field, or NULL.
const char *outflow_find(const sampler *p);
