// Recorded timings: one results file for each machine and build, beside the baselines.
#ifndef VERIFY_TIMINGS_H
#define VERIFY_TIMINGS_H

#include "base/json.h"

const char *timings_path(const char *baselines, const json_t *document);

// Cases that the document lacks keep the timings that they have.
void timings_record(const char *path, const json_t *document);

#endif
