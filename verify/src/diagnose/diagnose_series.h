// The steps of a diagnosis: making the levels of each series, and judging what they have written.
#pragma once

#include "diagnose/diagnosis.h"
#include "diagnose/series.h"
#include "run/batch.h"

// Makes those of the study's runs that have no result yet, with their nodal errors recorded.
void levels_run_sweep(study *s, batch_options options);

// Adds finer levels to a finished study while a series needs one and the seconds last. Returns
// notes on what it has added, or why it could not.
text_list levels_add_finer(study *s, batch_options options, double *seconds);

// Whether another level is likely to change the diagnosis. It makes no run.
bool series_needs_finer_level(const series *runs);

// The series has LIMIT_LEVELS levels or more. `found` comes as inconclusive, with the gates.
void diagnose_from_solutions(const study *s, const series *runs, batch_options options,
                             double *seconds, series_diagnosis *found);

// A sentence on what a failed order gate points to; NULL if its own reason says all. `dimension` is
// 0 if it is not known. With `printed`, the solver computes its own norms, so they are suspect too.
const char *symptoms_explain(const gate *g, int dimension, bool printed);
