// A run's settings in the core's terms. The results point into the JSON.
#ifndef VERIFY_PROBLEM_H
#define VERIFY_PROBLEM_H

#include "base/json.h"

#include <verifem/solve.h>

vf_equation_spec equation_of(const json_t *settings, int dimension);
vf_mesh_spec mesh_of(const json_t *settings, const char *folder);
vf_method method_of(const json_t *settings);
vf_measure measure_of(const json_t *error);

// Without its equation. The measures are in the order of the settings' errors.
vf_problem problem_of(const json_t *settings, const char *folder);

// For settings that have been checked. Release it with vf_equation_destroy.
vf_equation *create_equation(const json_t *settings, int dimension);

// The h that orders are taken against, from the mean volume of a cell: 1/n on the built-in boxes.
// Unlike the longest edge, it does not jump from one unstructured mesh to the next.
double mesh_size(double cell_volume, int dimension);

int degree_of(const json_t *settings);
int steps_of(const json_t *settings);
double step_of(const json_t *settings);

#endif
