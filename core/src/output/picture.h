// Cuts a discrete function and its error into linear pieces, for a picture.
#pragma once

#include "measure/norms.h"

// Collective. Serves the request with fields[field_count], on a mesh of so many cells over all
// ranks. Does nothing if it is NULL, or in 3D.
void picture_of_fields(const vf_sampler *request, const vf_equation *equation,
                       const discrete_field *fields, int64_t cells, double time);
