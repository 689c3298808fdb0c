// Describes what was read from a solution file, for the results.
#pragma once

#include "model/solution.h"

// The members of run_result.measured. `size` is the mesh size that orders are taken against.
value_list measured_describe(const solution *s, const char *file, double size);

// The mean extent of the cells along each axis. It is empty if there are none.
number_list measured_cell_widths(const solution *s);
