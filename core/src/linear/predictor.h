// A first guess from earlier solutions: the combination of them with the least residual.
#pragma once

#include "linear/krylov.h"

enum { PREDICTOR_DEPTH = 8 };

// It stores backward differences of the solutions. They span the same space, and unlike the
// solutions of successive steps they are far from parallel.
typedef struct {
    const krylov *method; // whose vectors and operator these are
    int count;
    double *x[PREDICTOR_DEPTH], *ax[PREDICTOR_DEPTH];
} predictor;

// The scope of the method's communicator owns its memory.
predictor predictor_create(const krylov *method);

// Copies a solution x and its product Ax.
void predictor_remember(predictor *p, const double *x, const double *ax);

// Collective. Multiplies the solutions that it remembers by the matrix as it is now.
void predictor_renew_products(predictor *p);

// Collective; needs one solution remembered. Fills x, and r with the residual that the stored
// products predict. Returns the norm of r.
double predictor_guess(const predictor *p, const double *b, double *x, double *r);
