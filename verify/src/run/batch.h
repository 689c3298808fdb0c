// Collects runs, solves each distinct problem once, and gives every run its result.
#ifndef VERIFY_BATCH_H
#define VERIFY_BATCH_H

#include "case/study.h"
#include "run/job.h"

typedef struct {
    int workers;        // 0 for one a core
    double megabytes;   // 0 for most of the machine's
    const char *vector; // NULL for the widest
    bool resume, allow_commands, fresh;
} batch_options;

typedef struct {
    run *run;
    int job;
} order_slip;

typedef struct {
    batch_options options;
    job *jobs;
    order_slip *slips;
    int job_count, slip_count;
    json_t *job_numbers;
    const char *out;
    bool save_failed;
    const char *program; // the hash of this binary
} batch;

batch batch_create(batch_options options);

// Rejects a run that needs too much memory, or a command that the user has not allowed.
void batch_add(batch *b, const study *s, run *r);
void batch_add_study(batch *b, const study *s);

// Sets each run's result, and reports failed runs on standard error. After Ctrl-C it fails, with
// the results of the finished runs set. Finished runs and VTU files are kept under `out`, unless
// that is NULL.
void batch_run(batch *b, const char *out);

// Instead of batch_run: each result also gets the "samples" of its time.
void batch_repeat(batch *b, int repeats);

#endif
