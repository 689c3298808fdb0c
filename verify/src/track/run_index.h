// An index of the runs in results by name, for comparisons and histories.
#pragma once

#include "model/history.h"
#include "model/results.h"

typedef struct {
    tracked_runs runs; // of every reading, by the number of their names
    name_set names;
} tracked_index;

tracked_index tracked_index_results(const results *all);

// NULL if there is no such run.
const tracked_run *tracked_find(const tracked_index *index, const char *name);

// The relative change of an error from one run to another: 0 if both are round-off, and infinite if
// either lacks it.
double tracked_change(const tracked_run *before, const tracked_run *after, const char *error);
