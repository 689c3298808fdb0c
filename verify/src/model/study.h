// A study: a case file that has been validated and expanded into its runs.
#pragma once

#include "model/published.h"
#include "model/refinement.h"
#include "model/run_result.h"
#include "model/settings.h"

enum { SAMPLE_COUNT = 16 };

typedef struct {
    const char *first, *second;
} side_pair;

// What is known of a mesh without building it at full size.
typedef struct {
    int dimension;
    vf_cell cell;
    double cells, size, volume;
    double weighted_volume; // the integral of 1, in the case's coordinates
    const char *identity;   // a hash of a mesh file's mesh, in any format; NULL if built in
    text_list sides;
    LIST_OF(vf_side_sample) side_samples; // VF_SIDE_SAMPLES for each side

    LIST_OF(side_pair) overlaps;     // the boundaries that share a facet
    double samples[SAMPLE_COUNT][3]; // points spread over the domain
    double lower[3], upper[3];       // the box around it
} mesh_summary;

// Properties of the exact solution, found by sampling it. Unknown ones are false or NULL.
typedef struct {
    bool exact_in_time;     // the scheme makes no error in time
    bool exact_after_start; // the scheme makes an error only in its first step
    bool exact_rate;        // the scheme's difference quotient equals the time derivative
    const char *jump;    // says where the solution or its flux jumps, so that the forcing is wrong
    const char *kink;    // says where two materials meet inside the cells
    const char *outflow; // says which boundary condition amplifies errors
    double magnitude;    // roughly the largest value; 0 if it is unknown
} solution_traits;

// The fingerprints that release 0.1.0 stored for a run, which nearly always equal the current one.
// That release ignored the order of overlapping boundaries, and let Jansson format the numbers.
typedef struct {
    const char *usual, *with_newer_jansson;
} released_fingerprints;

// A solve with a deliberate mistake, which shows its effect on the solution at the probe points.
typedef struct {
    settings solved; // gives the solver's coefficients; the data still come from the run
    vf_fault fault;
    number_list probes; // x, y and z of each
    bool every_step;    // the solution is probed after each step, and not only at the end
} experiment;

typedef struct run {
    value_list sweep; // each variable's value
    settings settings;
    const mesh_summary *mesh; // NULL if the case of an external solver states none
    const char *fingerprint;  // a hash of all the settings that affect the errors
    released_fingerprints released;
    solution_traits traits;
    const experiment *experiment; // or NULL
    bool is_trial;                // its failure is not reported
    bool keeps_nodal_errors;      // asks for run_result.at_nodes of a solution file
    bool keeps_solution;          // asks for run_result.kept
    // By the index of the error, the run that it is taken against or NULL. NULL if there is none.
    struct run **references;
    run_result *result; // NULL until it has run
} run;

typedef LIST_OF(run) run_list;

// The positions of these keys in the case file, for messages.
typedef struct {
    place whole, fields, mesh, command, forcing, sweep;
} reading_places;

// A reading is a variant of a case: the case as written, or the case with some keys overridden.
typedef struct {
    const char *name, *title;
    run_list runs;       // never empty
    bool has_own_expect; // else it inherits `expect`, which is not judged for it
    reading_places places;
} reading;

typedef LIST_OF(reading) reading_list;

// The name of the case's own reading.
#define MAIN_READING "main"

typedef struct study {
    const char *path, *name, *title, *description;
    const char *contents;           // of its file
    text_list sets;                 // the overrides given with --set
    value_list problem;             // the keys that state the problem, as written, by dotted path
    reading_list readings;          // the first is the case's own
    reading_list alternatives;      // readings that only an audit runs
    const printed_table *published; // or NULL
    double baseline_tolerance;
    bool narrowed;                // --set has changed the sweep
    LIST_OF(value_list) left_out; // the sweep points that --set has removed
    // After --refine.
    const struct study *as_written; // the original study, with its results; else NULL
    // The gates whose error was found not to depend on the other step size.
    text_list other_step_cleared;
    refine_record refinement;
} study;

typedef LIST_OF(study) study_list;

// The first run of the case's own reading.
const run *study_first_run(const study *s);

// The first run that has these sweep values, or NULL.
const run *study_find_run(const reading *r, value_list wanted);

// Whether --set has removed a run that has these sweep values.
bool study_has_left_out(const study *s, value_list wanted);

// An error, or a part of one. MISSING for a run that is NULL, has failed, or has not run.
double study_error(const run *r, const char *name);

// The run that an error, or a part of one, is taken against; or NULL.
const run *study_reference(const run *r, const error_definition *error);

// "M=8", "M=8 (caption)" or "the one run".
const char *study_run_name(const char *reading_name, value_list sweep);

// The mesh size of a finished run, for the order between it and `other`. Axes that have the same
// cell width in both runs are ignored.
double study_mesh_size(const run *r, const run *other);

// The mesh size or time step of a run, as a paper would use it for the rate between it and `other`.
double study_nominal_size(const run *r, const run *other);

// The side of a cube with the volume of the domain.
double study_width(const mesh_summary *mesh);

// Visits each run `r` of each reading `g` of a study.
#define FOR_EACH_RUN(g, r, s)                                                                      \
    FOR_EACH (const reading, g, (s)->readings)                                                     \
        FOR_EACH (const run, r, (g)->runs)
