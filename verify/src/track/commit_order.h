// Orders the history entries of one machine and build by the ancestry of their commits. Dates
// cannot give that order: a rebase leaves them equal, and clocks differ.
#pragma once

#include "model/history.h"

typedef LIST_OF(int) position_list;

typedef struct {
    const history_entry *entry;
    position_list parents; // the positions of the nearest earlier entries that it descends from
    bool known;            // git knows its commit; otherwise it is placed by its date
    bool abandoned;        // no branch or tag holds its commit, as after a rebase
} commit_order_node;

typedef struct {
    const char *configuration;
    LIST_OF(commit_order_node) nodes; // each after its parents
} commit_order;

// `entries` are in the order of their dates. Git is asked in the working folder, or else in
// `folder`.
commit_order commit_order_trace(history_entries entries, const char *folder);
