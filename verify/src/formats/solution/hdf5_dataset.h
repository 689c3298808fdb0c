// Reads a dataset of an HDF5 file, if this build has found the library.
#pragma once

#include "formats/solution/reader.h"

// All its numbers, by rows. `where` is the place that names it.
number_array hdf5_dataset_read(const solution_request *request, const char *path,
                               const char *dataset, place where);
