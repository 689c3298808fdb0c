// Writes the forcing files of external solvers. Runs that need different formulas in the same file
// are made in separate groups, one group after another.
#pragma once

#include "run/pool.h"

// The path of the forcing file that the run has in the case's folder, or NULL. A run in a copy of
// solver.folder has none there.
const char *forcing_groups_path(const run *r, const char *case_folder);

// As pool_run, and writes each job's forcing before it starts.
bool forcing_groups_run(batch *b, void (*finished)(batch *b, job *j));

// Writes a run's forcing file again, after other formulas have been tried.
void forcing_groups_restore(const run *r, const char *case_folder);
