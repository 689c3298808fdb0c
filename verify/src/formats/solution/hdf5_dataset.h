// Reads a dataset of an HDF5 file, if this build has found the library.
#ifndef VERIFY_FORMATS_SOLUTION_HDF5_DATASET_H
#define VERIFY_FORMATS_SOLUTION_HDF5_DATASET_H

#include "formats/solution/reader.h"

// All its numbers, by rows. `where` is the place that names it.
number_array hdf5_dataset_read(const solution_request *request, const char *path,
                               const char *dataset, place where);

#endif
