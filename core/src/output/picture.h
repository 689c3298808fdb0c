// Cuts a discrete function and its error into linear pieces, for a picture.
#ifndef CORE_OUTPUT_PICTURE_H
#define CORE_OUTPUT_PICTURE_H

#include "measure/norms.h"

// Collective. Serves the request with fields[field_count], on a mesh of so many cells over all
// ranks. Does nothing if it is NULL, or in 3D.
void picture_of_fields(const vf_sampler *request, const vf_equation *equation,
                       const discrete_field *fields, int64_t cells, double time);

#endif
