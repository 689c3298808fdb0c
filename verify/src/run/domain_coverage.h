// Checks that a solution file covers the domain of the case. An error that was measured over a part
// of it, or over another domain, would be misleading.
#pragma once

#include "model/solution.h"
#include "model/study.h"

// Describes the mismatch, or returns NULL. The run must have a mesh. `volume` is that of the
// solution's cells.
const char *coverage_find_mismatch(const run *r, const solution *s, double volume);
