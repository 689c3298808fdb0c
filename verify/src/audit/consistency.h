// Checks a printed table against itself. Nothing that the case declares is used, and no result.
#pragma once

#include "audit/audit_result.h"
#include "model/study.h"

// A printed value that would fit its neighbours if it were off by a power of ten.
typedef struct {
    const printed_row *row;
    const char *error;
    const char *meant;
    bool confirmed; // by a reading that gives every value of the table, and this one as meant
} misprint;

typedef LIST_OF(misprint) misprint_list;

misprint_list consistency_suspect_misprints(const study *s);

// The suspect in that cell, or NULL.
misprint *consistency_find_misprint(misprint_list suspects, const printed_row *row,
                                    const char *error);

// The misprints, and the orders and rates that are inconsistent after the confirmed ones are
// corrected.
audit_findings consistency_findings(const study *s, misprint_list suspects);
