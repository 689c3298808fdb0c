// The errors of a case as series along its sweep variables, whether or not a gate judges them.
#pragma once

#include "model/results.h"

// Runs that differ in one variable, from coarse to fine.
typedef struct {
    const char *along;
    value_list shared; // the other variables
    bool in_time;      // only the step is refined
    LIST_OF(struct sweep_level) levels;
} sweep_series;

typedef struct sweep_level {
    const run_result *run;
    const char *label;
    double size; // the mesh size or the step, as the gates take it
} sweep_level;

typedef LIST_OF(sweep_series) sweep_series_list;

// The series along each variable that a gate names; without any, along one that refines. Series
// along one variable follow each other.
sweep_series_list sweep_series_find(const case_result *c);

// The order of an error between a level and the one before it, or MISSING.
double sweep_series_order(const sweep_series *s, int level, const char *error);

// Whether a run has the first values of the variables that a printed table leaves open.
bool sweep_is_shown(const case_result *c, const reading_result *g, const run_result *r);
