// The state and the functions that the steps of loading one case share.
#pragma once

#include "formats/case/schema.h"
#include "model/study.h"

typedef struct {
    const char *path;
    const tree *file;              // as written
    LIST_OF(const tree *) changes; // from --set
    text_list open;                // the sweep variables that a printed table leaves open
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

// Checks the keys of an external solver: its forcing file, its deck and its solution file. Notes
// the values that the templates use.
void validate_external(loader *l, const tree *keys, value_list names, run *r);

// Checks that the equation, the mesh, the method and the errors are compatible, and chooses the
// default of method.nonlinear.
void validate_soundness(loader *l, const tree *keys, run *r);

// Checks that a field with an `equation` has an external solver, and none of the terms.
void validate_stated_equations(const tree *keys, const settings *s);

// Checks that a reading's `expect` entries name errors and sweep variables that exist.
void validate_expectations(const study *s, const reading *r, const tree *keys);

// Checks that each name in an `at` map is a sweep variable, and that some run has those values.
void validate_filter(const study *s, const reading *r, const tree *given, value_list at);

// Rejects a name, which may be NULL, that is not among `known`. `kind` is a noun for the message.
void validate_name(const tree *name, vocabulary known, const char *kind);

// The same for each key of a map, which may be NULL.
void validate_keys(const tree *map, vocabulary known, const char *kind);

// The sweep variables that no row of the printed table gives.
text_list printed_open_variables(const tree *keys);

// The printed table among the case's keys, checked against its runs; or NULL.
const printed_table *printed_read(const loader *l, const study *s, const tree *keys);

// Checks the shape and the order of a tableau in method.scheme.
void validate_tableau(const tree *keys, const settings *s);

// Checks the initial values, the errors against other runs, and the quantities.
void validate_without_exact(const tree *keys, run *r);

// Sets method.splits_at_first_order.
void validate_splitting(run *r);
