// Checks that a solution file covers the domain of the case. An error that was measured over a part
// of it, or over another domain, would be misleading.
#ifndef VERIFY_RUN_DOMAIN_COVERAGE_H
#define VERIFY_RUN_DOMAIN_COVERAGE_H

#include "model/solution.h"
#include "model/study.h"

// The corners of the box around the points.
void coverage_find_box(const solution *s, double lower[3], double upper[3]);

// Describes the mismatch, or returns NULL. The run must have a mesh. `volume` is that of the
// solution's cells.
const char *coverage_find_mismatch(const run *r, const solution *s, double volume);

#endif
