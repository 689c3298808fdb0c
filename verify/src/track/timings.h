// Recorded timings: one results file for each machine and build, beside the baselines.
#pragma once

#include "model/results.h"

const char *timings_path(const char *baselines, const environment *e);

// Records the timings. Cases that are absent from the results keep their earlier timings.
void timings_record(const char *path, const results *all);
