// Collects runs, solves each distinct problem once, and gives every run its result.
#pragma once

#include "formats/folder.h"
#include "run/job.h"

typedef struct {
    int workers;        // 0 for one a core
    double megabytes;   // 0 for most of the machine's
    const char *vector; // NULL for the widest
    bool resume, allow_commands;
    bool timed;  // each run gets a new process, to measure its peak memory, and writes no VTU
    folder *out; // receives finished runs and VTU files; or NULL
} batch_options;

// A run, and the job that answers it.
typedef struct {
    run *run;
    int job;
} batch_member;

typedef struct {
    batch_options options;
    int round; // distinguishes the repeats of a timed run
    LIST_OF(job) jobs;
    name_set identities; // of the jobs
    LIST_OF(batch_member) members;
    const char *interrupted; // the message after Ctrl-C, which must last as long as the program
    bool save_failed;
} batch;

batch batch_create(batch_options options, int round);

// Rejects a case with a run that needs too much memory, or a command that the user has not allowed.
void batch_check(batch_options options, const study *s);

// Adds a run, with the checks of batch_check. The run must not move until the batch has run. The
// returned job is valid until the next call.
job *batch_add(batch *b, const study *s, run *r);

// Sets each run's result, and reports failed runs on standard error. After Ctrl-C it fails, with
// the results of the finished runs set.
void batch_run(batch *b);
