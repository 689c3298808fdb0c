// Translates a run's settings to the core's structs, which then point into the settings.
#pragma once

#include "model/run_result.h"
#include "model/settings.h"

vf_equation_spec problem_equation_spec(const settings *s, int dimension);

// The settings must have been validated. Release the result with vf_equation_destroy.
vf_equation *problem_create_equation(const settings *s, int dimension);

// As problem_create_equation, but if `solved` is not NULL, the solver takes its coefficients from
// there, while the forcing and the boundary data still come from `s`.
vf_equation *problem_create_mistaken(const settings *s, const settings *solved, int dimension);

// The formulas as source code. One that the language cannot express is an input error at `where`.
const char *problem_export(const settings *s, int dimension, vf_language language, place where);

// `folder` holds the case file.
vf_mesh_spec problem_mesh(const settings *s, const char *folder);

vf_method problem_method(const settings *s);

// The errors of the settings, followed by their parts.
error_definitions problem_errors(const settings *s);

// What a run measures by itself. An error against another run is measured once both have finished,
// and until then the norm of the solution holds its place.
vf_measure problem_own_measure(const error_definition *error);

// Stores values of those in a result.
void problem_record_errors(const settings *s, const double *values, run_result *result);

// The caller sets the member `equation`. The measures are those of problem_errors.
vf_problem problem_of(const settings *s, const char *folder);

// Validates `problem`, which was made from `s` and may have been changed since. It calls
// vf_problem_check, or vf_problem_check_claims for an external solver.
vf_status problem_check(const settings *s, int dimension, vf_problem problem, vf_method *effective,
                        vf_error *error);

// Copies the magnitude of the solution, and that of each field, to the result.
void problem_record_magnitudes(const settings *s, const vf_statistics *statistics,
                               run_result *result);

// A square or cube is one cell, or holds d! simplices.
double problem_cells_per_cube(vf_cell cell, int dimension);

// The mesh size h for convergence orders, from the mean cell volume. It is 1/n on the built-in
// boxes. Unlike the longest edge, it varies smoothly over a sequence of unstructured meshes.
double problem_mesh_size(double cell_volume, vf_cell cell, int dimension);
