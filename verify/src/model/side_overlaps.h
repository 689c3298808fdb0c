// Finds named boundaries that overlap and have different conditions. The later key of the case
// wins.
#pragma once

#include "model/study.h"

typedef struct {
    const char *field;
    const side_settings *winner, *loser;
} side_contest;

typedef LIST_OF(side_contest) side_contests;

// The pairs of boundaries that share a facet, and on which a field has different conditions.
side_contests sides_contested(const run *r);

// A sentence for each such pair among the runs of a study.
text_list sides_notes(const study *s);
