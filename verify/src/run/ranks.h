// Starts MPI, alone or under a launcher such as mpirun, and solves on all its ranks.
#pragma once

#include "run/job.h"

// Returns whether this process is to run the command, whose `words` start with the program's name.
// Under a launcher, if the command `solves`, rank 0 runs it, and the other ranks only solve what it
// sends them. Copies that cannot share their solves, or have different commands, each work alone.
bool ranks_join(char *const *words, bool solves);

// Stops if ranks_join has found a launcher that belongs to another MPI.
void ranks_check(void);

// Starts MPI and HYPRE for this process alone, whatever launcher or scheduler is around it.
void ranks_start_alone(void);

// The number of ranks that share each solve, or 0 if workers solve; and the number on this machine.
int ranks_count(void);
int ranks_on_this_machine(void);

// One worker for each core that this process may use.
int ranks_default_workers(void);

// "Open MPI v4.1.4". It starts no MPI.
const char *ranks_library(void);

// A solve on all ranks cannot be stopped alone, so one that passes its time limit ends the program.
run_result ranks_solve(const job *j);

// Ends MPI, after which other programs may be started safely.
void ranks_dismiss(void);
