// A first guess from earlier solutions: the combination of them with the least residual.
#pragma once

#include "linear/krylov.h"
#include "simd/kernels.h"

enum { PREDICTOR_DEPTH = 8 };

// It stores backward differences of the solutions. They span the same space, and unlike the
// solutions of successive steps they are far from parallel.
typedef struct {
    const communicator *communicator;
    const kernels *kernels;
    local_index size;
    int count;
    double *x[PREDICTOR_DEPTH], *ax[PREDICTOR_DEPTH];
} predictor;

// For vectors of `size` owned rows. The communicator's scope owns its memory.
predictor predictor_create(communicator *comm, const kernels *k, local_index size);

// Copies a solution x and its product Ax.
void predictor_remember(predictor *p, const double *x, const double *ax);

// Collective. Multiplies the solutions that it remembers by the matrix as it is now.
void predictor_renew_products(predictor *p, const krylov *method);

// Collective; needs one solution remembered. Fills x, and r with the residual that the stored
// products predict. Returns the norm of r.
double predictor_guess(const predictor *p, const double *b, double *x, double *r);
