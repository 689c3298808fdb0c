// The state and the functions that the steps of loading one case share.
#pragma once

#include "formats/case/schema.h"
#include "model/study.h"

typedef struct {
    const char *path;
    const tree *file, *changes; // as written, and a list of those from --set
    text_list open;             // the sweep variables that a printed table leaves open
    // What has been checked, so that the runs of a sweep do not repeat it.
    name_set mesh_names, equations, exports;
    LIST_OF(const field_settings *) fields; // with their facts, by the number of the equation
    LIST_OF(const mesh_summary *) meshes;   // by the number of the name
    name_set problems;
    LIST_OF(vf_nonlinear) treatments; // of the nonlinear terms, by the number of the problem
    double cost;                      // values resolved so far, for the limit
} loader;

// The case's keys, changed by an overlay, which may be NULL, and then by --set.
const tree *plan_keys(const loader *l, const tree *overlay);

// Expands those keys into checked runs.
reading plan_reading(loader *l, const char *name, const tree *overlay);

// Fills in the points of the file's sweep that --set has removed.
void plan_left_out(const loader *l, study *s);

// Checks a run against its mesh and the core, and completes it.
// `names` holds its constants and sweep values.
void validate_run(loader *l, const tree *keys, value_list names, run *r);

// Checks the commands, the environment and the templates, and notes the values that those use.
void validate_deck(loader *l, const tree *keys, value_list names, run *r);

// Checks that the equation, the mesh, the method and the errors are compatible, and chooses the
// default of method.nonlinear.
void validate_soundness(loader *l, const tree *keys, run *r);

// Checks that a field with an `equation` has an external solver, and none of the terms.
void validate_stated_equations(const tree *keys, const settings *s);

// Checks that `solver.forcing`, if it is given, has a reader and can be written in its language.
void validate_forcing(loader *l, const tree *keys, const run *r);

// Checks that the rest of the case has what `solver.solution` needs.
void validate_solution(const tree *keys, const settings *s);

// Checks that a reading's `expect` entries name errors and sweep variables that exist.
void validate_expectations(const study *s, const reading *r, const tree *keys);

// Checks that each name in an `at` map is a sweep variable, and that some run has those values.
void validate_filter(const study *s, const reading *r, const tree *given, value_list at);

// Rejects a name, which may be NULL, that is not among `known`. `kind` is a noun for the message.
void validate_name(const tree *name, vocabulary known, const char *kind);

// The sweep variables that no row of the printed table gives.
text_list printed_open_variables(const tree *keys);

// The printed table among the case's keys, checked against its runs; or NULL.
const printed_table *printed_read(const loader *l, const study *s, const tree *keys);

void validate_tableau(const tree *keys, const settings *s);
void validate_without_exact(const tree *keys, run *r);

// Sets method.splits_at_first_order.
void validate_splitting(run *r);
