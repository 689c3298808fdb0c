// Runs the solver on a second exact solution, where it takes its formulas from the case. A suspect
// that only happens to fit the first error will not fit that one too.
#pragma once

#include "diagnose/error_samples.h"
#include "diagnose/suspects.h"

// Gives the solver's errors for the second solution, at the points of the first.
// Returns false if the solver does not read the case's formulas, if the runs would take more than
// `*seconds`, from which it subtracts them, or if one fails.
bool second_solution_run(const replica *r, const series *first, double *seconds,
                         error_samples *samples);

// Marks those that the first error leaves open as refuted, unless they explain the second error
// with the same amount. Returns whether any is left.
bool second_solution_refute(const replica *r, error_part first_error, error_part second_error,
                            hypothesis_list ranked);
