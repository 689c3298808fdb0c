// Results over commits. A history is a folder with one small file for each entry, named by its
// contents and the time of its addition: writers never touch the same file, and git merges two
// histories without a conflict. Results that were added on both sides count once.
#ifndef VERIFY_HISTORY_H
#define VERIFY_HISTORY_H

#include "base/json.h"

// Returns the path of the entry. `commit` may be NULL for that in the results.
const char *history_add(const char *folder, const json_t *results, const char *commit);

// For each machine and build, its entries in the order of their commits.
json_t *history_read(const char *folder);

// Of one such list: for each run's name, its appearances in order, with "commit" and "place".
json_t *history_series(const json_t *entries);

// A sentence for each step in the errors or timings of one such list.
json_t *history_steps(const json_t *entries);

// Returns the path of the page.
const char *history_report(json_t *history, const char *out);

#endif
