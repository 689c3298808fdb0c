// What orders of convergence alone say of a solver.
#pragma once

#include "model/gate.h"

// A sentence on what a failed order gate points to; NULL if its own reason says all. `dimension` is
// 0 if it is not known. With `printed`, the solver computes its own norms, so they are suspect too.
const char *symptoms_explain(const gate *g, int dimension, bool printed);
