// Conjugate gradients, and restarted GMRES preconditioned on the right. HYPRE's own take only a
// stored matrix, and the operator of a field that is fixed by its mean is none.
#pragma once

#include "mesh/mesh.h"
#include "simd/kernels.h"

enum { GMRES_LONGEST_CYCLE = 200 };

// out = A in, or M^-1 in. Collective; it must leave `in` as it is.
typedef void krylov_operator(void *context, double *in, double *out);

// Fill in the first members, and leave the rest zero: vectors are allocated as they are needed.
typedef struct {
    communicator *communicator;
    const kernels *kernels;
    local_index size;
    krylov_operator *multiply, *precondition;
    void *context;
    double *basis[GMRES_LONGEST_CYCLE + 1], *work;
    double (*hessenberg)[GMRES_LONGEST_CYCLE + 1]; // by columns
} krylov;

// Collective. The inner product of two vectors of the owned rows.
double krylov_dot(const krylov *g, const double *x, const double *y);

// Collective. One cycle of at most `length` iterations, from x with the residual r, which is not
// zero. It ends early when its estimate of the residual is below `target`. Returns the iterations.
int krylov_gmres_cycle(krylov *g, const double *r, double *x, double target, int length);

// Collective, for a symmetric positive definite operator. Improves x and its residual r until that
// is below `target`, or for `limit` iterations. Returns the iterations, or `limit` on a breakdown.
int krylov_pcg(krylov *g, double *r, double *x, double target, int limit);
