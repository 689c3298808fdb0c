// Finds where a solve has broken down, and ends it with the step and the place. Local to a rank.
#pragma once

#include "solver/weak_form.h"

// NULL if nodal values[field_count][count] are finite; else a sentence on `what` they are.
const char *breakdown_in_values(const discretisation *d, const char *what, const double *values);

// The like, for one block of matrix entries in the rows of a field.
const char *breakdown_in_entries(const discretisation *d, const pattern *p, int field,
                                 const double *entries);

// Fails the solve unless `cause` is NULL. Step 0 is the initial value.
void breakdown_fail_if(const discretisation *d, int step, double time, const char *cause);
