// A record of the changes that --refine made to a case.
#pragma once

#include "base/harness.h"

typedef struct {
    const char *ending; // why it stopped; NULL if it had nothing to do, or was not asked for
    text_list changes;  // "added M=64"
    text_list lines;    // YAML lines, each of which replaces a key of the case
    double seconds;     // spent on the additional runs
} refine_record;

// "--refine added M=64 and halved the time step; every order is now as expected"
const char *refinement_describe(const refine_record *r);

// The sentence that is printed before the YAML lines.
extern const char refinement_paste[];
