// Makes pictures of each field and of its error from the samples that the core gives.
#pragma once

#include "model/picture.h"
#include "model/settings.h"

// A sampler for a vf_problem or a vf_function, which adds to `pictures` while the core runs. It is
// NULL unless the case asks for pictures. `points` is the size of a point cloud, or else 0.
const vf_sampler *rasteriser_create(const settings *s, int dimension, int points,
                                    field_pictures *pictures);

// Merges the pictures of all ranks, on every rank. Collective.
void rasteriser_merge(MPI_Comm comm, field_pictures pictures);
