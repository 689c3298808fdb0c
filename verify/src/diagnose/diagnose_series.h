// The diagnosis of one series, from the solutions that its runs have written.
#pragma once

#include "diagnose/diagnosis.h"
#include "diagnose/series.h"
#include "run/batch.h"

// Whether another level is likely to change the diagnosis. It makes no run.
bool series_needs_finer_level(const series *runs);

// The series has LIMIT_LEVELS levels or more. `found` comes as inconclusive, with the gates.
void diagnose_from_solutions(const study *s, const series *runs, batch_options options,
                             double *seconds, series_diagnosis *found);
