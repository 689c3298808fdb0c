// A replica is the problem of a run, solved by the core on a small mesh. The difference
// between solves with and without a mistake is the error that this mistake causes.
#pragma once

#include "drivers/driver.h"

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
    const char *failure; // why there is no replica, or NULL
} replica;

// Solves the plain problem of a run, on finer meshes until that is accurate. If the run has a mesh,
// `plain` has its settings even after a failure.
replica replica_create(const study *s, const run *original, comparison_points points,
                       replica_purpose purpose, batch_options options);

// A run like the plain one, whose settings may be changed before it is made.
run replica_vary(const replica *r);

void replica_make(const replica *r, run_list runs);

// The solution of one run less that of another. It is empty if either has failed.
number_list replica_difference(const replica *r, const run *changed, const run *plain);
