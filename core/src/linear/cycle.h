// BoomerAMG's V-cycle, on the hierarchy that BoomerAMG has built: Gauss-Seidel forward on the way
// down, backward on the way up, and both on the last level.
//
// It equals HYPRE's own cycle, but uses that each level starts from zero. The forward sweep then
// reads only the lower triangle and its residual only the upper, which saves one pass in three.
#ifndef CORE_LINEAR_CYCLE_H
#define CORE_LINEAR_CYCLE_H

#include "base/communicator.h"

#include <HYPRE_parcsr_ls.h>

typedef struct cycle cycle;

// Moves the entries of each row that are left of the diagonal before those right of it, as
// cycle_create does on every level. Doing it again moves nothing.
void cycle_order_rows(HYPRE_ParCSRMatrix matrix);

// Collective. With a NULL hierarchy, the matrix is the only level. With an interpolation, that
// leads to it from the hierarchy's finest level. The cycle goes on reading all three.
cycle *cycle_create(communicator *comm, HYPRE_ParCSRMatrix matrix, HYPRE_ParCSRMatrix interpolation,
                    HYPRE_Solver hierarchy);

// Frees it before its scope ends. Accepts NULL.
void cycle_free(cycle *c);

// Collective. z = M^-1 r.
void cycle_apply(const cycle *c, const double *r, double *z);

// The entries of matrices that one cycle reads on this rank.
double cycle_entries(const cycle *c);

// Collective. y = A x, as HYPRE computes it but sooner.
void cycle_multiply(const cycle *c, const double *x, double *y);

#endif
