// Our own earlier results: one file a case, for every compiler and machine.
#ifndef VERIFY_BASELINE_H
#define VERIFY_BASELINE_H

#include "case/study.h"

// In `folder`; with NULL, in the nearest baselines/ at or above the case, or else in one beside it.
const char *baseline_folder(const study *s, const char *folder);
const char *baseline_path(const study *s, const char *folder);

// NULL if there is no such file.
json_t *baseline_read(const char *path);

json_t *judge_baseline(const study *s, const json_t *baseline);

// The baseline of the study's results, with a line in `changes` for each thing that moves. Values
// within the tolerance stay as they are stored, and so do runs that --set has left out.
json_t *baseline_update(const study *s, const json_t *old, text *changes);

#endif
