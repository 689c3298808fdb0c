// The tables of references and of reductions over time, each indexed by the core's enumeration.
#pragma once

#include "model/values.h"

#include <private/norms.h>

typedef struct {
    const char *word;
    const char *phrase; // for reports
} phrase_row;

enum { REFERENCE_COUNT = VF_OTHER_FUNCTION + 1, OVER_TIME_COUNT = VF_L2_IN_TIME + 1 };

extern const phrase_row norm_references[REFERENCE_COUNT];
extern const phrase_row norm_over_time[OVER_TIME_COUNT];

// One of a case's `errors`.
typedef struct {
    const char *name;
    vf_measure measure;
    value_list reference; // the sweep values of the run that it is taken against, as formulas
} error_definition;

typedef LIST_OF(error_definition) error_definitions;

// The names of the rules from VF_RULE_VERTICES on.
#define NORM_RULE_WORDS WORDS("vertices", "edge-midpoints", "strang-fix")

// NULL if there is no such error.
const vf_measure *norm_find(error_definitions errors, const char *name);

// Whether the measure needs a second solve, for the time-discrete solution.
bool norm_needs_time_discrete(const vf_measure *measure);

// "h1-semi norm of the computed solution minus the interpolant, largest over the steps"
const char *norm_describe(const vf_measure *measure);

// "h1-semi/interpolant/max", or "l2/exact/final/relative"
const char *norm_abbreviate(const vf_measure *measure);
