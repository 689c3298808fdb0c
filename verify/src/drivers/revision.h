// A case with the changes that --refine has made to it. Each change is a key with a new value, as
// --set would give it, so the revised case is one that the user can write down.
#pragma once

#include "judge/run_group.h"

typedef struct {
    study study;      // its `as_written` is the case before any change
    value_list edits; // a dotted key, and its value in YAML
    int halvings[STEP_SIZE_COUNT];
} revision;

typedef LIST_OF(revision) revision_list;

// The ways to make one change, the best first. Their runs have no results.
typedef struct {
    revision_list revisions;
    const char *obstacle; // why there is none
} revision_choices;

// A revision that has no change yet. It holds a copy of the study.
revision revision_start(const study *s);

// One more value of the variable that an order gate goes along, beyond its finest or coarsest
// level.
revision_choices revision_add_level(const revision *from, const gate *g, bool finer);

// Without the levels that all order gates along that variable leave out as being at the floor.
revision_choices revision_drop_floor(const revision *from, gate_list gates, const char *along);

// The step, or the mesh size, halved in every run.
revision_choices revision_halve(const revision *from, step_size which);

// The built-in solver's tolerance at its default, if it is looser.
revision_choices revision_tighten(const revision *from);

// With `nonlinear: linearized`, unless the case has chosen how to treat those terms.
revision_choices revision_linearize(const revision *from);

// Fills in the changes and the lines.
void revision_describe(const revision *r, refine_record *record);
