// Finds, reads and writes baselines. Each case has one file, for all compilers and machines.
#pragma once

#include "model/baseline.h"
#include "model/study.h"

// `named` is the folder of --baselines. If it is NULL, the nearest baselines/ at or above the case
// is used, or else a new one beside the case.
const char *baselines_folder(const study *s, const char *named);
const char *baselines_path(const study *s, const char *named);

// The case's baseline, or NULL. Rejects one that belongs to another case of the same name.
const baseline *baselines_read_own(const study *s, const char *named);

// Stores the study's results, and returns a message for the user.
const char *baselines_record(const study *s, const char *named);
