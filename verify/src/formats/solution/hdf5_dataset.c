// Reads a dataset of an HDF5 file, if this build has found the library.
#include "formats/solution/reader.h"

#ifdef HDF5_LIBRARY
#include <hdf5.h>

#define CALL(function) ((__typeof__(&(function)))reader_function(HDF5_LIBRARY, #function))

// H5F_ACC_RDONLY, whose macro calls the library.
enum { READ_ONLY = 0 };

// Returns whether all went well. It never stops the program with the file open.
static bool read_open(hid_t set, number_array *numbers) {
    const hid_t space = CALL(H5Dget_space)(set);
    const hid_t type = CALL(H5Dget_type)(set);
    numbers->count = CALL(H5Sget_simple_extent_npoints)(space);
    if (CALL(H5Tget_class)(type) == H5T_FLOAT && CALL(H5Tget_size)(type) == sizeof(float))
        numbers->precision = SINGLE_PRECISION;
    CALL(H5Tclose)(type);
    CALL(H5Sclose)(space);
    if (numbers->count < 0 || numbers->count > SOLUTION_MOST_NODES)
        return false;
    numbers->values = ALLOCATE(double, numbers->count);
    const hid_t *as_double = reader_symbol(HDF5_LIBRARY, "H5T_NATIVE_DOUBLE_g");
    return CALL(H5Dread)(set, *as_double, H5S_ALL, H5S_ALL, H5P_DEFAULT, numbers->values) >= 0;
}

number_array hdf5_dataset_read(const solution_request *request, const char *path,
                               const char *dataset, place where) {
    reader_check_fresh(request, path);
    CALL(H5open)();
    CALL(H5Eset_auto2)(H5E_DEFAULT, NULL, NULL);
    const hid_t file = CALL(H5Fopen)(path, READ_ONLY, H5P_DEFAULT);
    if (file < 0)
        fail_input((place){.file = path}, "this is cut off, still open, or no HDF5 file");
    const hid_t set = CALL(H5Dopen2)(file, dataset, H5P_DEFAULT);
    number_array numbers = {0};
    const bool is_read = set >= 0 && read_open(set, &numbers);
    CALL(H5Dclose)(set);
    CALL(H5Fclose)(file);
    if (!is_read)
        fail_input(where, "%s has no dataset %.100s of at most %d numbers that can be read", path,
                   dataset, SOLUTION_MOST_NODES);
    return numbers;
}
#else
number_array hdf5_dataset_read(const solution_request *request, const char *path,
                               const char *dataset, place where) {
    (void)request, (void)dataset;
    fail_input(where,
               "%s needs HDF5, which this build lacks; install it (Debian: libhdf5-dev), and build "
               "verifem again",
               path);
}
#endif
