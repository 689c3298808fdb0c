// Refuses, as bad input and with the reason, a problem that cannot be solved soundly.
// Nothing here is collective or needs MPI.
#pragma once

#include "mesh/mesh.h"

#include <verifem/solve.h>

// All that needs no mesh. Returns the method with its defaults filled in.
vf_method check_options(scope *s, const vf_problem *problem);

// The part of that which concerns one measure. A reference stands in for the exact solution.
void check_measure(scope *s, const vf_problem *p, const vf_measure *m, bool has_reference);

// The rest, on the problem's mesh, a rank's part of it, or a coarser mesh of the same domain.
void check_on_mesh(scope *s, const vf_problem *problem, const mesh *m);

// Why it is unsound to take the coefficients from the past: all of them or, if `linearized`, the
// capacity and the diffusivity. NULL if it is sound.
const char *check_lagging(scope *s, const vf_problem *problem, bool linearized);
