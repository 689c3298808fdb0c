#define _GNU_SOURCE // for sched_getaffinity and RTLD_DEFAULT

#include "run/resource_limits.h"
#include "base/input.h"

#include <dlfcn.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

// The `index`-th number in a file, from 0. Infinite if there is none, or it is "max" or -1.
static double read_limit(const char *folder, const char *name, int index) {
    const text file = input_read_system(text_format("%s/%s", folder, name));
    char *rest = text_format("%s", text_of(&file));
    double limit = 0;
    for (int i = 0; i <= index; i++)
        limit = strtod(rest, &rest);
    return limit > 0 ? limit : HUGE_VAL;
}

// A control group has only the files of its own version. fmin ignores the NaN of infinity over
// infinity.
static void tighten(group_limits *limits, const char *folder) {
    static const char *const memory[] = {"memory.max", "memory.high", "memory.limit_in_bytes"};
    for (int i = 0; i < COUNT(memory); i++)
        limits->bytes = fmin(limits->bytes, read_limit(folder, memory[i], 0));
    limits->cores =
        fmin(limits->cores, read_limit(folder, "cpu.max", 0) / read_limit(folder, "cpu.max", 1));
    limits->cores = fmin(limits->cores, read_limit(folder, "cpu.cfs_quota_us", 0) /
                                            read_limit(folder, "cpu.cfs_period_us", 0));
}

// Each line is NUMBER:CONTROLLERS:GROUP. Version 1 has a tree for each list of controllers, and
// version 2 one tree and an empty list. In a container the group's folder may be missing, since the
// top of the tree stands for it.
group_limits limit_of_cgroups(const char *root) {
    const memory_scope scope = memory_open();
    group_limits limits = {.cores = HUGE_VAL, .bytes = HUGE_VAL};
    char *lines = input_read_system(text_format("%s/proc/self/cgroup", root)).bytes;
    for (char *group = strsep(&lines, "\n"); group; group = strsep(&lines, "\n")) {
        strsep(&group, ":");
        const char *controllers = strsep(&group, ":");
        for (char *end = group ? strchr(group, '\0') : NULL; end; end = strrchr(group, '/')) {
            *end = '\0';
            tighten(&limits, text_format("%s/sys/fs/cgroup/%s%s", root, controllers, group));
        }
    }
    memory_close(scope);
    return limits;
}

int resource_limit_cores(void) {
    double cores = (double)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef __linux__
    cpu_set_t allowed[8]; // for up to 8192 processors
    if (sched_getaffinity(0, sizeof allowed, allowed) == 0)
        cores = CPU_COUNT_S(sizeof allowed, allowed);
#endif
    return (int)fmax(1, fmin(cores, ceil(limit_of_cgroups("").cores)));
}

double resource_limit_megabytes(int sharers) {
    const double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double bytes = fmin(physical, limit_of_cgroups("").bytes) / sharers;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = fmin(bytes, (double)limit.rlim_cur);
    return bytes / 1e6;
}

// OpenMP has read its variables when the program was loaded, so setting one now would be too late.
void resource_use_one_thread(void) {
    const void *found = dlsym(RTLD_DEFAULT, "omp_set_num_threads");
    void (*set_threads)(int) = NULL;
    memcpy(&set_threads, &found, sizeof set_threads);
    if (set_threads)
        set_threads(1);
}

// A solve allocates and frees many large arrays, above all in HYPRE. By default glibc maps each one
// afresh in small pages, and the page faults cost a tenth of a short run. So one region of the
// heap, in huge pages, serves them all. It reserves address space, but takes memory only as it is
// used.
void resource_prepare_heap(double megabytes) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    enum { PAGE = 1 << 12, WORTH_IT = 40 };
    if (megabytes < WORTH_IT)
        return;
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    const size_t bytes = (size_t)(1e6 * megabytes);
    char *region = malloc(bytes);
    if (region)
        madvise(region + -(uintptr_t)region % PAGE, bytes - PAGE, MADV_HUGEPAGE);
    free(region);
#else
    (void)megabytes;
#endif
}
