// Chooses the widest instruction set that both the build and the processor have.
#include "simd/kernels.h"

#include <verifem/solve.h>

extern const kernels kernels_portable, kernels_avx2, kernels_avx512;

const kernels *kernels_select(const char *name) {
    const kernels *usable[3];
    int count = 0;
#ifdef HAVE_X86_KERNELS
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        usable[count++] = &kernels_avx512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        usable[count++] = &kernels_avx2;
#endif
    usable[count++] = &kernels_portable;
    for (int i = 0; i < count; i++)
        if (!name || strcmp(name, usable[i]->name) == 0)
            return usable[i];
    return NULL;
}

const char *vf_vector_path(const char *wanted) {
    const kernels *k = kernels_select(wanted);
    return k ? k->name : NULL;
}

const char *vf_vector_functions(const char *wanted) {
    const kernels *k = kernels_select(wanted);
    return k ? k->functions : NULL;
}
