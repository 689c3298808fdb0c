// One solve, described and answered in JSON so that it can cross to another process.
//
// A request has "settings", "mesh", the path "folder", and perhaps "vector" and the path "vtu". An
// answer has "status", which is "ok" or "failed", and then "errors" and the run's figures, or
// "message".
#ifndef VERIFY_JOB_H
#define VERIFY_JOB_H

#include "base/json.h"

#include <mpi.h>

typedef struct {
    json_t *request, *answer;
    const char *label;
    double cost, megabytes; // estimates
} job;

// Collective; MPI and HYPRE have been started.
json_t *solve_request(MPI_Comm comm, const json_t *request);

// Readies the process's heap for a solve of about this size.
void prepare_heap(double megabytes);

// Calls the case's own command.
json_t *call_outside(const json_t *request);

json_t *failed_answer(const char *message);

static inline bool succeeded(const json_t *answer) {
    return equal(get_text(answer, "status"), "ok");
}

// In the order of vf_phase.
extern const char *const phase_names[];

typedef struct {
    int workers;
    double megabytes; // for all workers together
    bool fresh;       // a new process for each job, so that its peak memory is its own
    void (*finished)(job *j, void *context);
    void *context;
} pool_options;

// Answers the jobs that have no answer, the largest first, in worker processes or, under mpirun,
// one by one on all ranks. After Ctrl-C it stops the workers and returns false.
bool run_jobs(job *jobs, int count, const pool_options *options);

// Under mpirun, rank 0 runs the command and the other ranks only solve what it sends them. They
// never return from this call.
void ranks_join(void);

// How many ranks mpirun started, or 0 without it.
int ranks_count(void);

// A solve on all ranks cannot be stopped alone, so one that passes its time limit ends the program.
json_t *ranks_solve(const job *j);

// Ends MPI, after which other programs may be started safely.
void ranks_dismiss(void);

#endif
