// Writes the forcing files of external solvers. Runs that need different formulas in the same file
// are made in separate groups, one group after another.
#pragma once

#include "run/pool.h"

// Bad input at `where` if the run's forcing would replace a file of the user's.
void forcing_groups_check(const run *r, const char *folder, place where);

// As pool_run, and writes each job's forcing before it starts.
bool forcing_groups_run(job *jobs, int count, const pool_options *options);

// Writes a run's forcing file again, after other formulas have been tried.
void forcing_groups_restore(const run *r, const char *folder);
