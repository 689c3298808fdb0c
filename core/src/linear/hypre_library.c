// Starts and stops HYPRE, and checks that the library matches its headers.
#include "linear/hypre.h"

#include <HYPRE.h>
#include <HYPRE_IJ_mv.h>
#include <HYPRE_utilities.h>

bool vf_start(void) {
    int running = 0;
    MPI_Initialized(&running);
    if (!running)
        MPI_Init(NULL, NULL);
#if HYPRE_RELEASE_NUMBER >= 22900
    HYPRE_Initialize();
#else
    HYPRE_Init();
#endif
#ifdef HYPRE_USING_GPU // Our arrays are the host's, and such a build expects the device's.
    HYPRE_SetMemoryLocation(HYPRE_MEMORY_HOST);
    HYPRE_SetExecutionPolicy(HYPRE_EXEC_HOST);
#endif
    return !running;
}

void vf_stop(bool stop_mpi) {
    HYPRE_Finalize();
    if (stop_mpi)
        MPI_Finalize();
}

const char *vf_hypre_version(void) {
    return HYPRE_RELEASE_VERSION;
}

// Each pair starts with all its bits set. A library with wider integers also writes the second of
// the pair, and one with narrower integers leaves the first negative.
void solver_check_library(scope *s) {
    HYPRE_Int version[2] = {-1, -1};
    HYPRE_VersionNumber(NULL, NULL, NULL, version);
    HYPRE_BigInt first[2] = {-1, -1};
    if (version[0] == HYPRE_RELEASE_NUMBER && version[1] == -1) {
        HYPRE_IJVector vector = NULL;
        HYPRE_IJVectorCreate(MPI_COMM_SELF, 0, 0, &vector);
        HYPRE_IJVectorSetObjectType(vector, HYPRE_PARCSR); // without which it cannot be destroyed
        HYPRE_IJVectorGetLocalRange(vector, first, (HYPRE_BigInt[2]){0});
        HYPRE_IJVectorDestroy(vector);
    }
    if (first[0] != 0 || first[1] != -1)
        scope_fail(
            s, VF_BAD_INPUT,
            "verifem was built with the headers of HYPRE %s, for %zu-bit indices, but the library "
            "that is loaded has another version or width; build it again, or mend the library path",
            HYPRE_RELEASE_VERSION, 8 * sizeof(HYPRE_BigInt));
}
