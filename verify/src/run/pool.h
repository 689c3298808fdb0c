// Hands jobs to workers, within the limits on cores, memory and time.
#pragma once

#include "run/batch.h"

// Answers the batch's jobs that have no answer and do not wait, the largest first, and calls
// `finished` for each. It uses worker processes or, under mpirun, all ranks for one job at a time.
// After Ctrl-C it stops the workers and returns false. Once it has returned, Ctrl-C ends the
// program with the batch's message and the status RUN_FAILED.
bool pool_run(batch *b, void (*finished)(batch *b, job *j));
