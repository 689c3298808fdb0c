// Sets results documents side by side.
#ifndef VERIFY_COMPARE_H
#define VERIFY_COMPARE_H

#include "base/json.h"
#include "report/sheet.h"

typedef struct {
    sheet table;
    int regressions;
    json_t *notes; // as keys
} comparison;

comparison compare_results(const json_t *before, const json_t *after);

// The slowdowns alone, in the runs that both have.
comparison compare_speeds(const json_t *before, const json_t *after);

// How many digits of each error all the documents share, and the fewest in each case.
// Returns how many errors differ by more than their case's tolerance, or are missing.
int shared_digits(const json_t *documents, sheet *by_number, sheet *by_case);

#endif
