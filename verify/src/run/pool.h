// Hands jobs to workers, within the limits on cores, memory and time.
#pragma once

#include "run/job.h"

typedef struct {
    int workers;
    double megabytes; // for all workers together
    bool fresh;       // each job gets a new process, to measure its peak memory
    void (*finished)(job *j, void *context);
    void *context;
    const char *interrupted; // the message for a signal, which must last as long as the program
} pool_options;

// Answers the jobs that have no answer, the largest first, in worker processes or, under mpirun,
// one by one on all ranks. After Ctrl-C it stops the workers and returns false. Once it has
// returned, Ctrl-C ends the program with the options' message and the status RUN_FAILED.
bool pool_run(job *jobs, int count, const pool_options *options);
