// Times a run, and measures how long other work on the machine kept it off a core. Such work can
// slow every repeat equally, so the scatter of the repeats does not reveal it.
#pragma once

#include "model/run_result.h"

typedef struct {
    bool of_children;
    double wall, processor; // seconds
    long preemptions, waits;
} stopwatch;

// For this process, or for the programs that it starts and waits for.
stopwatch stopwatch_start(bool of_children);

// Sets the result's seconds. `as_sample` also records them as a sample, with the fraction spent on
// a core.
void stopwatch_stop(stopwatch start, run_result *result, bool as_sample);
