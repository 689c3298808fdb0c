// Reads back the VTU file of a solve.
#ifndef TESTS_VTU_H
#define TESTS_VTU_H

#include "support/problem.h"

// Sums over the cells of all pieces, with the fields taken as linear in each cell.
typedef struct {
    int pieces, cells;
    double volume;
    double integral, error_integral; // of the arrays "u" and "u error"
} vtu_summary;

// Collective. Ranks other than 0 get zeros.
vtu_summary vtu_of(MPI_Comm comm, trial t);

#endif
