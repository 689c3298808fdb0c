// Ends all that a worker has started, also what has left its process group, as the ranks of mpirun
// do. Both ask first, with SIGTERM, and insist after a second or two.
#ifndef VERIFY_OFFSPRING_H
#define VERIFY_OFFSPRING_H

#include <sys/types.h>

// From now on, a process that this one started stays its descendant when its parent ends.
void offspring_adopt(void);

// From within. It may be called in a signal handler.
void offspring_end(void);

// From outside, for a worker that could not do it: ends what is left of its process group.
void offspring_end_group(pid_t group);

#endif
