// The elements of degree 1 within a space of higher degree. As the first coarse level of multigrid
// they cost far less to find and to cycle through than the level that BoomerAMG would choose.
#ifndef CORE_LINEAR_SUBSPACE_H
#define CORE_LINEAR_SUBSPACE_H

#include "fem/space.h"

// Its unknowns are the free ones at vertices, numbered over all ranks. Row i of the interpolation
// gives row i of the system, by the entries from starts[i] up to starts[i + 1].
typedef struct {
    global_index first; // of this rank's unknowns
    local_index count;
    int *fields; // [count]
    local_index *starts;
    global_index *columns;
    double *weights;
} subspace;

// Collective. unknowns[row] is where each of a system's rows lies in a vector
// [field_count][v->count]. Returns NULL if the degree is 1, or no vertex on any rank is free.
subspace *subspace_create(const space *v, int field_count, const local_index *unknowns,
                          local_index rows);

// Frees the interpolation early, and leaves the fields.
void subspace_free_interpolation(subspace *s);

#endif
