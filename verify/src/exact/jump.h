// Finds a surface across which an exact solution, or its flux, jumps. The forcing is derived on
// either side, so it lacks the term that would sit on that surface.
#pragma once

#include "exact/term_samples.h"

// A sentence that says what jumps in the sampler's field, and where; or NULL. It searches along
// lines between the sampler's places, so it can miss a small inclusion.
const char *jump_find(const sampler *p);

// Likewise, where the diffusivity jumps inside the cells of a built-in box and the solution has a
// kink there, which no element can follow.
const char *jump_find_kink(const sampler *p);
