// The tables of norms, references and reductions over time, each indexed by the core's enumeration.
#ifndef VERIFY_MODEL_NORMS_H
#define VERIFY_MODEL_NORMS_H

#include "base/vocabulary.h"

#include <verifem/solve.h>

typedef struct {
    const char *word;
    int derivatives;  // the highest derivative; each costs an order and magnifies round-off
    bool is_integral; // integrated over the domain, so it grows with the volume
    bool is_nodal;    // evaluated at the nodes, where the error may be superconvergent
} norm_row;

typedef struct {
    const char *word;
    const char *phrase; // for reports
} phrase_row;

enum {
    NORM_COUNT = VF_NODAL_RMS + 1,
    REFERENCE_COUNT = VF_ZERO + 1,
    OVER_TIME_COUNT = VF_L2_IN_TIME + 1,
};

extern const norm_row norm_table[NORM_COUNT];
extern const phrase_row norm_references[REFERENCE_COUNT];
extern const phrase_row norm_over_time[OVER_TIME_COUNT];

// One of a case's `errors`.
typedef struct {
    const char *name;
    vf_measure measure;
} error_definition;

typedef LIST_OF(error_definition) error_definitions;

// NULL if there is no such error.
const vf_measure *norm_find(error_definitions errors, const char *name);

// Whether the measure needs a second solve, for the time-discrete solution.
bool norm_needs_time_discrete(const vf_measure *measure);

// "h1-semi norm of the computed solution minus the interpolant, largest over the steps"
const char *norm_describe(const vf_measure *measure);

// "h1-semi/interpolant/max", or "l2/exact/final/relative"
const char *norm_abbreviate(const vf_measure *measure);

#endif
