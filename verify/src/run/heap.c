#include "run/heap.h"

#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

// A solve allocates and frees many large arrays, above all in HYPRE. By default glibc maps each one
// afresh in small pages, and the page faults cost a tenth of a short run. So one region of the
// heap, in huge pages, serves them all. It reserves address space, but takes memory only as it is
// used.
void heap_prepare(double megabytes) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    enum { PAGE = 1 << 12, WORTH_IT = 40 };
    if (megabytes < WORTH_IT)
        return;
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    const size_t bytes = (size_t)(1e6 * megabytes);
    char *stretch = malloc(bytes);
    if (stretch)
        madvise(stretch + -(uintptr_t)stretch % PAGE, bytes - PAGE, MADV_HUGEPAGE);
    free(stretch);
#else
    (void)megabytes;
#endif
}
