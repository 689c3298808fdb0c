// From a study whose runs have results to its gates. Nothing here reads a file, builds a mesh or
// makes a run. Each claim of a case ends as a gate that has passed, has failed, or is skipped.
#pragma once

#include "model/baseline.h"
#include "model/results.h"
#include "model/study.h"

// The stored results that a case is compared with.
typedef struct {
    const baseline *baseline; // NULL if there is none, or it is not to be used
    bool baseline_required;
    bool baseline_unwanted; // the user has asked to do without
    bool baseline_exists;
    // For a benchmark: this machine's recorded timings of the case, or else why there are none.
    const case_result *timings;
    const char *why_no_timings;
} references;

// All of the case's entry in the results, but for its fingerprint and its meshes.
case_result judge_study(const study *s, const references *stored);

// Fails each skipped gate, and adds a failed gate for each warning.
void judge_strictly(case_result *c);

// For one part of a sweep, where only some runs have results. It checks only that those finished.
case_result judge_part(const study *s, const sweep_part *part);

// The parts, each of which appends its gates.
void judge_expectations(const study *s, gate_list *gates);
published_result judge_published(const study *s, gate_list *gates);
void judge_baseline(const study *s, const baseline *stored, gate_list *gates);
void judge_timings(case_result *now, const references *stored);

// Appends a warning for each way in which a reading's numbers may pass and yet mean nothing.
void judge_plausibility(const reading *g, text_list *notes);

// The warning, if the solver seems to put out the exact solution in place of its own; else NULL.
const char *judge_suspects_exact_output(const reading *g);

// The baseline of the study's results, with a line in `changes` for each thing that moves. Values
// that agree stay as they are stored in `old`, which may be NULL; so do runs that --set has left
// out.
baseline judge_new_baseline(const study *s, const baseline *old, text *changes);

// How many of the study's errors are round-off.
int judge_count_round_off(const study *s);

typedef enum { TOO_FEW_SAMPLES, UNCHANGED, SLOWER, FASTER } timing_change;

timing_change judge_timing_change(summary before, summary after);
