// Ends all that a worker has started, also what has left its process group, as the ranks of mpirun
// do. Both ask first, with SIGTERM, and insist after a second or two.
#ifndef VERIFY_RUN_PROCESS_TREE_H
#define VERIFY_RUN_PROCESS_TREE_H

#include <sys/types.h>

// From now on, a process that this one started stays its descendant when its parent ends.
void process_tree_adopt(void);

// From within. It may be called in a signal handler.
void process_tree_end(void);

// From outside, for a worker that could not do it: ends what is left of its process group.
void process_tree_end_group(pid_t group);

#endif
