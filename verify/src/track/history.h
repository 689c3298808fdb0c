// Results over commits. A history is a folder with one small file for each entry, named by its
// contents and the time of its addition: writers never touch the same file, and git merges two
// histories without a conflict. Results that were added on both sides count once.
#pragma once

#include "formats/folder.h"
#include "model/results.h"
#include "track/commit_order.h"

// Returns the path of the entry. `commit` may be NULL for that in the results.
const char *history_add(const char *path, const results *all, const char *commit);

typedef LIST_OF(commit_order) history;

// Returns the ordered entries of each machine and build. Rejects a folder that has no entry.
history history_read(const char *path);

// The same run in each entry of a commit order.
typedef struct {
    const char *name, *case_name;
    const tracked_run **by_position; // NULL where the entry lacks it
} history_series;

typedef LIST_OF(history_series) history_series_list;

history_series_list history_list_series(const commit_order *l);

// A sentence for each step in the errors or timings.
text_list history_steps(const commit_order *l);

// Says how many entries only their dates could place; "" if git placed them all.
const char *history_note(const commit_order *l);

// Returns the path of the page.
const char *history_write_page(history all, folder *out);
