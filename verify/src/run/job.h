// One solve: what is asked, and the two ways to answer it.
#ifndef VERIFY_RUN_JOB_H
#define VERIFY_RUN_JOB_H

#include "model/study.h"

typedef struct {
    const run *run;
    const char *folder; // the case's
    const char *vector; // or NULL for the widest path
    const char *vtu;    // where the solution goes, or NULL
    text_list pieces;   // the path of each rank's part of it; with any, `vtu` is their .pvtu file
    bool timed;         // the answer also has its one sample, and its share of a core
} job_request;

typedef struct {
    job_request request;
    const char *label;
    double cost, megabytes; // estimates
    bool waits;             // for a later turn, so the pool passes it over
    const char *writes;     // a file that no other job may write meanwhile, or NULL
    bool quiet;             // a failure is not reported
    bool answered;
    run_result answer;
} job;

// With the core. Collective; MPI and HYPRE have been started.
run_result job_solve(MPI_Comm comm, const job_request *request);

// With the case's own command.
run_result job_call_external(const job_request *request);

#endif
