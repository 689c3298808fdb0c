// Finds, reads and writes baselines. Each case has one file, for all compilers and machines.
#pragma once

#include "model/baseline.h"
#include "model/results.h"
#include "model/study.h"

// `named` is the folder of --baselines. If it is NULL, the nearest baselines/ at or above the case
// is used, or else a new one beside the case.
const char *baselines_folder(const study *s, const char *named);
const char *baselines_path(const study *s, const char *named);

// The case's baseline, or NULL. Rejects one that belongs to another case of the same name.
const baseline *baselines_read_own(const study *s, const char *named);

// Stores the study's results, and returns a message for the user.
const char *baselines_record(const study *s, const char *named);

// Timings are recorded beside the baselines, in one results file for each machine and build. The
// first returns NULL if the case has none there. The second leaves other cases as they are, and
// returns the file's path.
const case_result *timings_read(const study *s, const char *named, const environment *e);
const char *timings_record(const study *s, const char *named, const environment *e,
                           const case_result *c);
