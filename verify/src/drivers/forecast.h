// What the runs of a changed study will cost, judging by those that have been made.
#pragma once

#include "model/study.h"

typedef struct {
    run *run;
    const char *name;
    double seconds;
} planned_run;

typedef struct {
    LIST_OF(planned_run) runs;
    double seconds; // of them all
} forecast;

// Gives the runs of `next` the results of the same runs in `done`, and lists the others. The two
// have the same readings, and all runs of `done` have finished.
forecast forecast_runs(const study *done, study *next);
