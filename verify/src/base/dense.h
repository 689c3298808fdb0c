// Small dense systems of linear equations.
#pragma once

#include "base/harness.h"

// Solves A x = b for each of the vectors b[count][n], in place. `matrix` is A[n][n] by rows, and is
// overwritten. Returns false if it is singular to working precision.
bool dense_solve(int n, double *matrix, double *vectors, int count);
