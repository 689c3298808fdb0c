// The part of the results that `history` stores and `compare` compares: named runs, with their
// errors and timings.
#pragma once

#include "model/environment.h"

typedef struct {
    const char *name; // such as "table-1 M=8"
    const char *case_name, *fingerprint;
    double tolerance;
    value_list errors;
    value_list round_off; // the round-off level of each error for which it exceeds the tolerance
    double iterations;
    number_list timings;
} tracked_run;

typedef LIST_OF(tracked_run) tracked_runs;

typedef struct {
    environment environment;
    tracked_runs runs;
    double added; // seconds since 1970, or MISSING
} history_entry;

typedef LIST_OF(history_entry) history_entries;
