// What `diagnose` has found.
#pragma once

#include "exact/mistake.h"
#include "model/picture.h"

// From the best to the worst news.
typedef enum {
    DIAGNOSED_CORRECT,
    INCONCLUSIVE,
    DIAGNOSED_WRONG,
    DIAGNOSIS_VERDICT_COUNT
} diagnosis_verdict;

extern const char *const diagnosis_verdict_words[DIAGNOSIS_VERDICT_COUNT];

typedef struct suspect {
    mistake mistake;
    double factor;
    double delay;    // how much too early in time the solver takes it; MISSING if it has a factor
    double explains; // the share of the error's square
    LIST_OF(struct suspect) same_as; // those that no study can tell from it
} suspect;

typedef LIST_OF(suspect) suspect_list;

// Of one series of runs, from coarse to fine.
typedef struct {
    const char *name; // "along M at S=euler"
    diagnosis_verdict verdict;
    const char *reason;
    gate_list gates; // on its orders
    // Root mean squares over the nodes, relative to the solution's largest value; or MISSING.
    double finest_error, limit, uncertainty;
    suspect_list suspects;    // the best first
    bool has_second_solution; // the suspects have been tried on another exact solution too
    text_list advice;
    picture_list pictures;
} series_diagnosis;

typedef struct {
    const char *name;                 // of the case
    LIST_OF(series_diagnosis) series; // never empty
    text_list notes;
    bool run_failed;
} diagnosis;

// The first of the series with the worst verdict, which is that of the case.
const series_diagnosis *diagnosis_worst(const diagnosis *d);

// "the diffusivity times 1.0101", "the forcing taken at t - 0.031"
const char *diagnosis_describe(const suspect *s);

// With enough digits to show how far it is from 1.
const char *diagnosis_show_factor(double factor);
