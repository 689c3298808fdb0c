// A mistake in the data that a solve makes on purpose.
#ifndef CORE_SOLVER_MISTAKE_H
#define CORE_SOLVER_MISTAKE_H

#include "fem/boundary.h"
#include "fem/integrand.h"

#include <verifem/solve.h>

// Refuses a fault in something that the problem does not have.
void fault_check(scope *s, const vf_problem *problem);

// Whether the fault is in this datum of a field, or of a part of the boundary.
bool fault_is_in_field(const vf_fault *fault, vf_datum datum, int field);
bool fault_is_on_side(const vf_fault *fault, vf_datum datum, const boundary *b,
                      const boundary_part *part);

// factor formula(x, t - delay)
node fault_apply(graph *g, const vf_fault *fault, node formula);

#endif
