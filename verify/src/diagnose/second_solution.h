// Runs the solver on a second exact solution, where it takes its formulas from the case. A suspect
// that only happens to fit the first error will not fit that one too.
#pragma once

#include "diagnose/error_samples.h"
#include "diagnose/suspects.h"

typedef struct {
    error_samples samples; // of the solver, at the points of the first solution
    run plain;             // the replica's, with the second solution
} second_solution;

// Returns false if the solver does not read the case's formulas, if the runs would take more than
// `*seconds`, from which it subtracts them, or if one fails.
bool second_solution_run(const replica *r, const series *first, double *seconds,
                         second_solution *second);

// Marks those that the first error leaves open as refuted, unless they explain the second error
// with the same amount. Returns whether any is left.
bool second_solution_refute(const replica *r, const second_solution *second, error_part first_error,
                            error_part second_error, hypothesis_list ranked);
