// Evaluates the Dirichlet data at the constrained unknowns.
#pragma once

#include "solver/weak_form.h"

typedef struct dirichlet_data dirichlet_data;

// Local to a rank, and in the scope of the space.
const dirichlet_data *dirichlet_create(const discretisation *d);

// Sets the constrained entries of values[field_count][space->count] to the data at this time.
void dirichlet_impose(const dirichlet_data *data, double time, double *values);
