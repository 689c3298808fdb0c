// The final solution of a run, in a form that its answer can carry to the process that compares it
// with another.
#pragma once

#include "model/values.h"

#include <verifem/function.h>

typedef struct {
    const char *name;
    const char *array; // what the file calls it
    bool is_guessed;   // that is the only array, and has another name
    bool by_cell;
    number_list values; // all finite
} solution_field;

typedef LIST_OF(solution_field) solution_fields;

// The members are those of vf_function.
typedef struct {
    double dimension, cell, degree, added, cell_count;
    number_list points, cells, owners;
    solution_fields fields;
} kept_solution;

kept_solution kept_solution_of(const vf_function *f, int dimension, int field_count);

// The result points into the kept solution.
vf_function kept_solution_function(const kept_solution *kept);
