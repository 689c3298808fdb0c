// Whether a solution that was read lies on the domain of the case. Errors over a part of it, or
// over another, would pass for what they are not.
#ifndef VERIFY_RUN_DOMAIN_COVERAGE_H
#define VERIFY_RUN_DOMAIN_COVERAGE_H

#include "model/solution.h"
#include "model/study.h"

// The corners of the box around the points.
void coverage_find_box(const solution *s, double lower[3], double upper[3]);

// What is wrong, or NULL. The run must have a mesh. `volume` is that of the solution's cells.
const char *coverage_find_fault(const run *r, const solution *s, double volume);

#endif
