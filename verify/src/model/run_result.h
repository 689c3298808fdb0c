// The result of one run. A number that is not available is MISSING.
#pragma once

#include "model/error_definitions.h"
#include "model/kept_solution.h"
#include "model/picture.h"
#include "model/values.h"

// The sources into which an error budget splits an error.
typedef enum { FROM_SPACE, FROM_TIME, FROM_QUADRATURE, FROM_SOLVER, SOURCE_COUNT } error_source;

extern const char *const result_source_words[SOURCE_COUNT];
extern const char *const result_phase_words[VF_PHASE_COUNT];

typedef struct {
    const char *name; // of the error
    double shares[SOURCE_COUNT];
} error_budget;

typedef struct {
    const char *name; // of the error
    number_list values;
} error_history;

// A quantity at t = 0 and after each step, or at the times that a solver's files hold.
typedef struct {
    const char *name;
    double initial, final, least, greatest;
    number_list times, values;
    number_list scales; // the largest integral or maximum of its absolute value up to each time
} quantity_result;

// The nodal errors of one field. On a large mesh, only a sample of the nodes is included.
typedef struct {
    number_list places; // x, y and z of each
    number_list errors;
    double magnitude;  // the largest value of the exact solution there
    double exact_norm; // its Euclidean norm there, which only the worker knows
} nodal_errors;

typedef struct {
    value_list sweep;
    const char *fingerprint;
    const char *failure; // why it failed, or NULL
    value_list errors;
    LIST_OF(quantity_result) quantities;
    value_list parts; // of the errors, as settings_error_parts names them; not in results.json
    double h, size, step, steps, dofs, cells;
    double volume;         // with the weight of radial coordinates
    double width;          // the side of a cube with the volume of the domain
    double magnitude;      // the largest value of the exact solution
    value_list magnitudes; // that of each field, if there are several
    // For a solution read from a file: the largest nodal error, and the relative precision of the
    // stored values.
    double nodal_error, precision;
    // The file, its arrays, their location, the time, and the cells with their degree.
    value_list measured;
    number_list cell_widths; // the mean extent of those cells along each axis

    double solves, iterations, amg_setups;
    double assembly_flops, solve_bytes;
    const char *preconditioner; // those that were used, joined by " + "; or NULL
    double seconds, phases[VF_PHASE_COUNT], megabytes;
    // For a benchmark: the seconds of each repeat, and the fraction of them that it spent on a
    // core.
    number_list samples, on_core;
    double throughput;
    number_list times; // of the history
    LIST_OF(error_history) history;
    LIST_OF(error_budget) budget;
    const char *vtu;         // the file's path, or NULL
    field_pictures pictures; // at the final time; stored only for the finest run
    // These three are computed on request, and are not written to results.json.
    LIST_OF(kept_solution) kept;    // none or one
    LIST_OF(nodal_errors) at_nodes; // by field
    number_list probed;             // [step][field][probe]: the solution of an experiment
    bool resumed;
    bool matrix_free; // some solve applied its operator without a matrix
    bool warm_start;  // a steady solve failed from zero, and began again near the solution
} run_result;

// Returns a result in which every number is MISSING.
run_result result_create(void);
run_result result_of_failure(const char *cause);

// The timings of the repeats that did not wait for a core, or the single timing of an ordinary run.
number_list result_timings(const run_result *result);

// The magnitude of the measured field. A field that is 0 picks up the round-off of the other
// fields, so it takes their magnitude.
double result_magnitude(const run_result *result, const vf_measure *measure);

// The size of a 100% error, in the units of the measure: the norm of a function that has the
// solution's magnitude and varies from cell to cell. The magnitude counts as 1 where it is unknown.
double result_scale(const run_result *result, const vf_measure *measure);

// The norm of the constant 1: the square root of the volume for an absolute integral norm, else 1.
double result_norm_of_one(const run_result *result, const vf_measure *measure);

// The error floor set by the linear solver's tolerance, or by the precision of a solution file.
double result_floor(const run_result *result, const vf_measure *measure, double tolerance);

// An error below this is round-off, and differs from build to build. Returns 0 if the magnitude of
// the solution is unknown, since a small error may then be a real one in other units.
double result_round_off(const run_result *result, const vf_measure *measure);

// Adds the next value of the quantity with this index.
void result_add_quantity(run_result *result, int index, const char *name, vf_quantity_value next);

// NULL if the run has no such quantity.
const quantity_result *result_quantity(const run_result *result, const char *name);

// How far the linear solver's tolerance, round-off and a file's digits can move the value of a
// quantity that has this index.
double result_quantity_noise(const run_result *result, const quantity_result *q, int index,
                             double tolerance);

// What baselines and comparisons hold: the errors, and the final, least and greatest value of each
// quantity. `round_off` gets for each the change that is only round-off.
value_list result_tracked_values(const run_result *result, error_definitions errors,
                                 value_list *round_off);

// |now - before| / before, or 0 if they differ by no more than round-off. Infinite if either is
// missing.
double result_change(double before, double now, double round_off);
