// Compares the errors, gates and timings of two results, or the digits of many.
#pragma once

#include "model/results.h"
#include "report/text_table.h"

typedef struct {
    bool allow_changes, same_machine;
    text_table table;
    int regressions;
    int changes; // lost or changed cases, runs and gates that were allowed
    int errors_compared, timings_judged;
    text_list notes;
} comparison;

// With `allow_changes`, what is gone or has another fingerprint is only noted.
comparison compare_results(const results *before, const results *after, bool allow_changes);

// "Compared 12 errors and 3 timings.", and then "No regression."
const char *compare_extent(const comparison *c);
const char *compare_outcome(const comparison *c);

// How many digits of each error all the results share, and the fewest in each case.
typedef struct {
    text_table by_number, by_case;
    int compared;
    int beyond; // how many differ by more than their case's tolerance, or are missing
} shared_digits;

shared_digits compare_digits(const results *all, int count);
