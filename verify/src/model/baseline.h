// A baseline: the stored errors of a case, which later runs must reproduce on any build or machine.
#pragma once

#include "model/values.h"

typedef struct {
    const char *reading;
    value_list sweep;
    const char *fingerprint;
    value_list errors;
} stored_run;

typedef struct {
    const char *case_name;
    const char *source; // the case's path from the folder that holds baselines/, or NULL
    LIST_OF(stored_run) runs;
} baseline;
