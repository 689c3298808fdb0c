// Orders the history entries of one machine and build by the ancestry of their commits. Dates
// cannot give that order: a rebase leaves them equal, and clocks differ.
#pragma once

#include "model/history.h"

typedef LIST_OF(int) position_list;

typedef struct {
    const history_entry *entry;
    position_list parents; // the positions of the nearest earlier entries that it descends from
    const char *hash;      // NULL if git does not know its commit
    int by_git; // the commit's place in git's list, which has parents first; -1 if it is placed by
                // date
    bool dirty; // the working tree had changes
    bool abandoned; // no branch or tag holds its commit, as after a rebase
} commit_order_node;

typedef LIST_OF(commit_order_node) commit_order_nodes;

typedef struct {
    const char *configuration;
    commit_order_nodes nodes; // each after its parents
} commit_order;

// `entries` are at least one, in the order of their dates. Git is asked in the working folder, or
// else in `folder`.
commit_order commit_order_trace(history_entries entries, const char *folder);
