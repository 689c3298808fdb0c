// The runs that one entry of `expect` judges together, and the gates on them.
#pragma once

#include "judge/rate.h"
#include "model/study.h"

typedef struct {
    value_list shared; // the sweep values that they have in common
    LIST_OF(const run *) runs;
    const run *last;
    const expectation *expect; // as the last run evaluates it
    const vf_measure *measure; // of its error, in the last run
    bool other_step_cleared;   // --refine has seen that the other step size does not move the error
} run_group;

// A member `in_time` of a claim or a series converts to this.
typedef enum { OF_MESH, OF_STEP, STEP_SIZE_COUNT } step_size;

// The mesh size or the time step of a finished run.
double run_size(const run *r, step_size which);

// Whether that size differs among the runs, and the run in which it is least.
bool run_group_varies(const run_group *g, step_size which);
const run *run_group_finest(const run_group *g, step_size which);

// The level of a run, with only its label, its size and its value of the sweep variable.
rate_level run_group_level(const run_group *g, const run *r, step_size which);

// The run that the group's error is taken against in one of its runs, or NULL.
const run *run_group_reference(const run_group *g, const run *r);

// The gate on the order of convergence of an error.
void order_gate_judge(gate *result, const run_group *g);

// The gates on a quantity: rules that hold at every step, and the grid convergence study.
void quantity_gate_judge(gate *result, const run_group *g);
