// What this process may use of its machine, which in a cluster's job or a container is only a part.
#ifndef VERIFY_RUN_RESOURCE_LIMITS_H
#define VERIFY_RUN_RESOURCE_LIMITS_H

// By the processor affinity and the control groups; at least 1.
int resource_limit_cores(void);

// For each of `sharers` processes of the job, by the control groups and the limits of the process.
double resource_limit_megabytes(int sharers);

// A limit that is not set is infinite.
typedef struct {
    double cores, bytes;
} group_limits;

// The tightest limits of this process's control groups, of version 1 or 2, and of their parents.
// `root` goes before /proc and /sys, and is "" for the real ones.
group_limits limit_of_cgroups(const char *root);

// Keeps a HYPRE that has OpenMP to one thread. The cores are taken by workers or by ranks, and the
// errors would depend on the number of threads. Outside solvers keep the user's OMP_NUM_THREADS.
void resource_use_one_thread(void);

#endif
