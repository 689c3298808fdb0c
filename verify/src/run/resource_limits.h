// The cores and the memory that this process may use, and how a solve uses them. In a cluster job
// or a container, they are only a part of the machine.
#pragma once

#include "base/harness.h"

// From the processor affinity and the control groups; at least 1.
int resource_limit_cores(void);

// The memory for each of `sharers` processes, from the control groups and the process limits.
double resource_limit_megabytes(int sharers);

// A limit that is not set is infinite.
typedef struct {
    double cores, bytes;
} group_limits;

// The tightest limits of this process's control groups, of version 1 or 2, and of their parents.
// `root` goes before /proc and /sys, and is "" for the real ones.
group_limits limit_of_cgroups(const char *root);

// Restricts a HYPRE built with OpenMP to one thread. The cores are taken by workers or ranks, and
// the errors would depend on the number of threads. External solvers keep the user's
// OMP_NUM_THREADS.
void resource_use_one_thread(void);

// Tunes the C library's heap for a solve of about this size.
void resource_prepare_heap(double megabytes);
