// A distributed matrix with its preconditioner.
// Every call but solver_add_row is collective, and vectors are plain arrays of the owned rows.
#pragma once

#include "fem/space.h"
#include <verifem/solve.h>

typedef struct solver solver;

typedef struct {
    global_index first_row;
    local_index rows;
    double *entries;                          // where solver_load finds them
    const int *owned_entries, *other_entries; // [rows]: in this rank's columns, and in the others
    int dimension, degree, field_count;
    const int *fields; // [rows]
    bool symmetric;

    vf_statistics *statistics;
} solver_layout;

// The communicator's scope releases HYPRE's objects when it ends.
solver *solver_create(communicator *comm, const solver_layout *layout);

// Gives the next row: its columns, the diagonal first, and the index at which solver_load will find
// each entry. solver_finish follows the last.
void solver_add_row(solver *h, int count, const global_index *columns, const local_index *sources);
void solver_finish(solver *h);

// Takes new entries on the same pattern. It may rearrange them and go on using them in place. The
// multigrid hierarchy stays for as long as it works well.
void solver_load(solver *h);
void solver_forget_hierarchy(solver *h);

// y = A x. HYPRE asks for writable arrays, but changes only its results.
void solver_multiply(solver *h, double *x, double *y);

// Builds the preconditioner if there is none, and returns whether it did. The next call needs it.
bool solver_prepare(solver *h);

// z = M^-1 r.
void solver_precondition(solver *h, double *r, double *z);

// Drops a preconditioner that has aged, as these iterations for these digits show.
void solver_record(solver *h, int iterations, double digits);

// After a solve that stalled: renews the preconditioner, or if it was new, moves on to a slower and
// sturdier kind. Returns false if there is none left.
bool solver_try_harder(solver *h);

// Whether that has come to the last kind.
bool solver_is_last_resort(const solver *h);

// Whether the entries have changed since the preconditioner was built.
bool solver_is_stale(const solver *h);

// Fails the call if the library that is running is not that of the headers. It would crash.
void solver_check_library(scope *s);
