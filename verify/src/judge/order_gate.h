// The gate on the order of convergence of a series of runs.
#pragma once

#include "model/study.h"

// The runs of one gate.
typedef struct {
    value_list shared; // the sweep values that they have in common
    LIST_OF(const run *) runs;
    const run *last;
    const expectation *expect; // as the last run evaluates it
    const vf_measure *measure; // of its error, in the last run
    bool other_step_cleared;   // --refine has seen that the other step size does not move the error
} run_group;

void order_gate_judge(gate *result, const run_group *g);

// The run that an error of this name is taken against, or NULL.
const run *order_gate_reference(const run *r, const char *error);
