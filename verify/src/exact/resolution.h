// Tells whether meshes are fine enough for an exact solution to show the order of the elements.
#pragma once

#include "model/study.h"

// By how much the interpolant of a smooth exact solution falls short of its order, from the mesh
// size `coarse` to `fine`. It is 0 for a singular solution, which no finer mesh would help.
double resolution_shortfall(const run *r, double coarse, double fine);
