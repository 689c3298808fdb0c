// Searches for what keeps a correct solver from its order in the sampler's field. Each returns a
// sentence that says what it has found and where, or NULL.
#pragma once

#include "exact/term_samples.h"

// A surface across which the exact solution, or its flux, jumps. The forcing is derived on either
// side, so it lacks the term that would sit on that surface. The search follows lines between the
// sampler's places, so it can miss a small inclusion.
const char *jump_find(const sampler *p);

// Likewise, where the diffusivity jumps inside the cells of a built-in box and the solution has a
// kink there, which no element can follow.
const char *jump_find_kink(const sampler *p);

// A boundary at which the total flux is prescribed although the flow leaves there. What the flow
// carries to it can only diffuse back, so errors grow by up to exp(a L / sigma).
const char *outflow_find(const sampler *p);

// In a field with no exact solution, an initial value that disagrees with the boundary data.
const char *compatibility_find(const sampler *p);
