// Makes pictures of each field and of its error from the samples that the core gives.
#ifndef VERIFY_RUN_RASTERISE_H
#define VERIFY_RUN_RASTERISE_H

#include "model/picture.h"
#include "model/settings.h"

// For a vf_problem or a vf_function; it adds to `pictures` during the call. NULL unless the case
// asks for pictures. If `points` is not 0, only the values at so many scattered points are known.
const vf_sampler *rasteriser_create(const settings *s, int dimension, int points,
                                    field_pictures *pictures);

// Collective. Gives every rank what all have painted.
void rasteriser_merge(MPI_Comm comm, field_pictures pictures);

#endif
