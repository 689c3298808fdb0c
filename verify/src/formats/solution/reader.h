// What the readers of solution files share. Every defect of a file is reported as bad input.
#pragma once

#include "formats/solution/solution_file.h"

enum {
    SOLUTION_MOST_MEBIBYTES = 1024,  // of one file
    SOLUTION_MOST_POINTS = 20000000, // and cells, in all the pieces together
    SOLUTION_MOST_NODES = 160000000, // of all those cells
    SOLUTION_MOST_FILES = 10000,
};

// The relative rounding of a number of 32 bits.
#define SINGLE_PRECISION 0x1p-24

// Rejects a file that the command has not written.
void reader_check_fresh(const solution_request *request, const char *path);

// The bytes of a fresh file, with a NUL after them.
text reader_load(const solution_request *request, const char *path);

// Reads a number as C or Fortran print it, and moves `*at` past it. Returns false if there is none.
// `*digits` is raised to the number of its significant digits.
bool reader_scan_number(const char **at, double *value, int *digits);

// The relative rounding of a column of numbers, of which the longest has so many digits.
double reader_precision(int digits);

// The one of these times that the request asks for. MISSING if there are none.
double reader_choose_time(const solution_request *request, number_list times, place where);

// The address of a function or a variable of an optional library, which is loaded on first use.
// Loading netCDF and HDF5 at every start would double the time of a small case.
typedef void any_function(void);
void *reader_symbol(const char *library, const char *name);
any_function *reader_function(const char *library, const char *name);

typedef struct {
    double *values; // the caller may free them
    int64_t count;
    double precision; // their relative rounding
} number_array;

// Reads the numbers from the start of a text, up to `most` of them, and moves `*at` past them.
number_array reader_scan_numbers(const char **at, int64_t most);

// All the numbers of a dataset, by rows, if this build has found HDF5. `where` names the dataset.
number_array hdf5_dataset_read(const solution_request *request, const char *path,
                               const char *dataset, place where);

// Reads a table of points, and frees `contents`.
solution reader_of_table(const solution_request *request, text contents);
