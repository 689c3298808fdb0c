// A job is one solve, by the built-in solver or by an external command. Its result is its answer.
#pragma once

#include "model/study.h"

#include <time.h>

typedef struct {
    const run *run;
    const char *folder; // where it runs: the case's folder, or the copy of a deck
    const char *case_folder;
    const char *deck;   // a folder for the copy of solver.folder, or NULL for a temporary one
    const char *vector; // or NULL for the widest path
    const char *vtu;    // where the solution goes, or NULL
    text_list pieces;   // the path of each rank's part of it; with any, `vtu` is their .pvtu file
    bool timed;         // the answer includes a timing sample, and its fraction of time on a core
} job_request;

typedef struct {
    job_request request;
    const char *label;
    const char *identity; // equal for the runs that share it
    text_list
        fields; // in the folder for output: its VTU file, or the pieces and then the .pvtu file
    const char *saved;      // the file that keeps its answer for --resume, or NULL
    double cost, megabytes; // estimates
    bool waits;             // belongs to a later forcing group, so the pool skips it
    const char *writes;     // a file that no other job may write meanwhile, or NULL
    bool quiet;             // a failure is not reported
    bool answered;
    run_result answer;
} job;

// Solves with the built-in solver. Collective; MPI and HYPRE must have been started.
run_result job_solve(MPI_Comm comm, const job_request *request);

// Solves with the case's external command.
run_result job_call_external(const job_request *request);

// Reads the run's `solver.solution`, which must have been written after `since`, and fills in the
// errors and statistics of the result. Returns NULL, or an error message that names the file.
const char *job_measure_file(const job_request *request, struct timespec since, run_result *result);
