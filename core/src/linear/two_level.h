// The preconditioner for elements of degree 2 and more: Chebyshev smoothing, which needs only
// products and the diagonal, around one BoomerAMG cycle on the elements of degree 1.
#pragma once

#include "linear/hypre.h"
#include "linear/krylov.h"

// The rows of a system of one field.
typedef struct {
    local_index size;
    const local_index *dofs; // of each row
} row_list;

// Where cell_dofs holds the corners of a cell that has the dof, and where their weights are.
typedef struct {
    local_index corners, weights;
} dof_place;

// Fill in the first members, and call two_level_complete.
typedef struct {
    const space *space;
    const krylov *krylov; // gives the product
    const double *diagonal;
    row_list fine, coarse;
    solver *coarse_solver; // NULL if no vertex is free

    double largest;    // eigenvalue of D^-1 A
    dof_place *places; // by dof
    double *weights;   // [node][corner] of the basis of degree 1
    double *by_dof[2], *by_row[3];
} two_level;

// Local to a rank, in the scope of the space.
void two_level_complete(two_level *t);

// Both are collective. The first builds the hierarchy if there is none, and the second needs it.
void two_level_prepare(two_level *t);
void two_level_apply(const two_level *t, const double *r, double *z);
