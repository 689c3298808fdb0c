// Reads the solution of an external solver: a file of VTK, XDMF or Exodus, or a table of points.
// The contents decide which it is.
#pragma once

#include "model/solution.h"

#include <time.h>

typedef struct {
    const char *path;
    text_list fields;          // at least one
    solution_settings reading; // what the case says about the arrays and the columns
    int dimension;             // or 0 for the file's
    const double *lower;       // the lower corner of the domain, or NULL
    // Where a file states times, one must be this. With MISSING the last is taken.
    double time;
    number_list *times;    // if not NULL, gets all the times that the file states
    struct timespec since; // a file that has not changed from this moment on is stale
} solution_request;

// A file that is missing, stale, cut off, too large or not finite is bad input, at its place.
solution solution_file_read(const solution_request *request);
