// A process that answers jobs, so that a crash or a time-out costs only one of them.
#pragma once

#include "run/job.h"

#include <sys/types.h>

typedef struct {
    pid_t process; // 0 if there is none
    int channel;   // a socket: job numbers go out, and each answer comes back as a line
    text received;
} worker;

// Forks a worker, which gets a copy of `jobs` as they are now. Call it before MPI_Init.
worker worker_start(const job *jobs);

void worker_assign(worker *w, int job_number);

// Reads what has arrived. Returns true once there is an answer, which is a failure if the worker
// has died.
bool worker_receive(worker *w, run_result *answer);

// Ends the worker and anything that it started. `gently` lets an idle one shut MPI down first.
void worker_stop(worker *w, bool gently);
