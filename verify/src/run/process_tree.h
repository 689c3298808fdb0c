// Terminates all descendants of a worker, including those that have left its process group, as the
// ranks of mpirun do. They get SIGTERM first, and SIGKILL a second or two later.
#pragma once

#include "base/harness.h"

#include <sys/types.h>

// From now on, a process that this one started stays its descendant when its parent ends.
void process_tree_adopt(void);

// Ends the descendants of the calling process. It may be called in a signal handler.
void process_tree_end(void);

// Ends the rest of the process group of a worker that died before it could clean up.
void process_tree_end_group(pid_t group);
