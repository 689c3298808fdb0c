// Fixes a field by its mean. With m_i the integral of basis function i, the system
//
//   A x + lambda m = b,   m . x = the integral of the exact solution
//
// has one solution, though A is singular and b is compatible only up to quadrature. The iterates
// keep the right mean, and residuals are taken orthogonal to m, which eliminates lambda.
// All calls are collective, and vectors are plain arrays of the owned rows.
#pragma once

#include "linear/krylov.h"

typedef struct {
    int field;
    double *weights;   // m, and zero in the rows of other fields
    double *direction; // m after the block scaling of the equations
    double integral;   // this rank's share of that of the exact solution

    // Multigrid needs a regular matrix, so one diagonal entry is raised by `penalty`.
    local_index pin; // its row, or -1 if another rank has it
    double penalty;
} mean;

typedef struct {
    const krylov *method; // whose vectors these are
    const int *fields;    // of each row
    mean *list;
    int count;
} means;

// Adds a field, whose weights, direction, integral and penalty the caller fills in.
void means_add(means *m, int field);

// Makes the directions orthonormal, after they have been filled in.
void means_orthonormalise(const means *m);

// Adds a constant to each field, so that its mean is the exact one or, for a correction, zero.
void means_shift(const means *m, double *x, bool is_correction);

// Takes the directions out of a residual.
void means_project(const means *m, double *r);

// Turns y, the product of the pinned matrix with x, into the projected product of A.
void means_correct_product(const means *m, const double *x, double *y);
