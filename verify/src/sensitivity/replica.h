// A replica is the problem of a run, solved by the core on a small mesh. The difference
// between solves with and without a mistake is the error that this mistake causes.
#pragma once

#include "drivers/driver.h"
#include "exact/mistake.h"

// Where errors are compared. A function there is a list [field][point], in which each field is
// divided by its magnitude.
typedef struct {
    number_list places;     // x, y and z of each point
    number_list magnitudes; // by field
    bool every_step;        // the solution is probed after each step, and not only at the end
} comparison_points;

// To compare the shapes of errors takes a finer replica than to compare their sizes.
typedef enum { FOR_SHAPES, FOR_SIZES } replica_purpose;

typedef struct {
    const study *study;
    batch_options options;
    comparison_points points;
    run plain;           // with no mistake
    text change;         // how a variation has changed the case, as a clause
    const char *failure; // why there is no replica, or NULL
} replica;

// Solves the plain problem of a run, on finer meshes until that is accurate. If the run has a mesh,
// `plain` has its settings even after a failure.
replica replica_create(const study *s, const run *original, comparison_points points,
                       replica_purpose purpose, batch_options options);

// Makes the plain run an experiment with no mistake, after its settings have been changed.
void replica_reset(replica *r);

// A run like the plain one, whose settings may be changed before it is made.
run replica_vary(const replica *r);

void replica_make(const replica *r, run_list runs);

// The values of a run at the points. The list is empty if the run has failed or has not been made.
number_list replica_solution(const run *r);

// The solution of a run less the plain one. The list is empty if either has no solution.
number_list replica_effect(const replica *r, const run *changed);

// A solve of a replica with one mistake in it.
typedef struct {
    mistake mistake;
    double amount;
    void *owner;                  // lets the caller find what the trial was made for
    number_list solution, effect; // as replica_solution and replica_effect give them
    double share; // its term's size beside the largest of the equation, or MISSING; see response.h
} trial;

typedef LIST_OF(trial) trial_list;

// Solves the trials in one batch, with the plain run if that has not been made. It solves nothing
// if there are no trials, or if the replica has a failure.
void replica_try(replica *r, trial_list trials);
