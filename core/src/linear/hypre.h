// A distributed matrix with PCG or GMRES and BoomerAMG. Only hypre.c includes HYPRE.
// Every call but solver_add_row is collective, and vectors are plain arrays of the owned rows.
#ifndef CORE_HYPRE_H
#define CORE_HYPRE_H

#include "mesh/mesh.h"

#include <verifem/solve.h>

typedef struct solver solver;

typedef struct {
    global_index first_row;
    local_index rows;
    const int *owned_entries, *other_entries; // [rows]: in this rank's columns, and in the others
    int dimension, degree, field_count;
    const int *fields; // [rows]
    bool symmetric;
    vf_statistics *statistics;
} solver_layout;

solver *solver_create(team *t, const solver_layout *layout);

// Gives the next row: its columns, the diagonal first, and the index at which solver_load will find
// each entry. solver_finish follows the last.
void solver_add_row(solver *h, int count, const global_index *columns, const local_index *sources);
void solver_finish(solver *h);

// New entries on the same pattern. The multigrid hierarchy stays for as long as it works well.
void solver_load(solver *h, const double *entries);
void solver_forget_hierarchy(solver *h);

// y = A x. HYPRE asks for writable arrays, but changes only its results.
void solver_multiply(solver *h, double *x, double *y);

// Improves x, whose residual has the norm `residual`, until HYPRE's estimate is below `target`.
// `careful` takes a slower smoother that always converges. The caller checks the true residual.
void solver_iterate(solver *h, double *b, double *x, double residual, double target, bool careful);

#endif
