#include "linear/hypre.h"

#include <HYPRE.h>
#include <HYPRE_parcsr_ls.h>
#include <_hypre_parcsr_mv.h>
#include <math.h>
#include <stdlib.h>

enum { ITERATION_LIMIT = 300, RESTART = 40 };

struct solver {
    team *team;
    solver_layout layout;
    HYPRE_IJMatrix builder;
    HYPRE_ParCSRMatrix matrix;
    HYPRE_IJVector vector_builders[2];
    HYPRE_ParVector vectors[2]; // each takes the data of one of the caller's arrays in turn
    double *own_data[2];
    HYPRE_Solver krylov, amg;
    local_index *sources[2]; // for HYPRE's diagonal and off-diagonal blocks
    local_index rows_added;
    HYPRE_BigInt *row_columns;
    double *row_values;
    bool careful, stale;
    double target;
    double fresh_pace; // iterations for each digit, when the hierarchy was new
};

static double **data_of(HYPRE_ParVector v) {
    return &hypre_VectorData(hypre_ParVectorLocalVector(v));
}

static hypre_CSRMatrix *block_of(const solver *h, int off_diagonal) {
    return off_diagonal ? hypre_ParCSRMatrixOffd(h->matrix) : hypre_ParCSRMatrixDiag(h->matrix);
}

static local_index entry_count(const solver *h, int off_diagonal) {
    return (local_index)hypre_CSRMatrixI(block_of(h, off_diagonal))[h->layout.rows];
}

void solver_forget_hierarchy(solver *h) {
    if (h->amg)
        HYPRE_BoomerAMGDestroy(h->amg);
    h->amg = NULL;
}

static void release(void *object) {
    solver *h = object;
    solver_forget_hierarchy(h);
    if (h->krylov)
        (h->layout.symmetric ? HYPRE_ParCSRPCGDestroy : HYPRE_ParCSRGMRESDestroy)(h->krylov);
    for (int i = 0; i < 2 && h->vectors[i]; i++) {
        *data_of(h->vectors[i]) = h->own_data[i];
        HYPRE_IJVectorDestroy(h->vector_builders[i]);
    }
    if (h->builder)
        HYPRE_IJMatrixDestroy(h->builder);
    HYPRE_ClearAllErrors();
}

solver *solver_create(team *t, const solver_layout *layout) {
    solver *h = scope_resource(t->scope, sizeof *h, release);
    *h = (solver){.team = t, .layout = *layout};
    const global_index end = layout->first_row + layout->rows;
    if ((HYPRE_BigInt)end != end)
        scope_fail(t->scope, VF_BAD_INPUT,
                   "this many unknowns need HYPRE built with 64-bit indices");
    HYPRE_Int *sizes = NEW(t->scope, HYPRE_Int, 2 * (int64_t)layout->rows);
    int longest = 0;
    for (local_index i = 0; i < layout->rows; i++) {
        sizes[i] = layout->owned_entries[i];
        sizes[layout->rows + i] = layout->other_entries[i];
        const int length = layout->owned_entries[i] + layout->other_entries[i];
        longest = length > longest ? length : longest;
    }
    h->row_columns = NEW(t->scope, HYPRE_BigInt, longest);
    h->row_values = NEW(t->scope, double, longest);
    team_agree(t);
    const HYPRE_BigInt first = (HYPRE_BigInt)layout->first_row;
    const HYPRE_BigInt last = (HYPRE_BigInt)end - 1;
    HYPRE_IJMatrixCreate(t->comm, first, last, first, last, &h->builder);
    HYPRE_IJMatrixSetObjectType(h->builder, HYPRE_PARCSR);
    HYPRE_IJMatrixSetDiagOffdSizes(h->builder, sizes, sizes + layout->rows);
    HYPRE_IJMatrixInitialize(h->builder);
    scope_free(sizes);
    for (int i = 0; i < 2; i++) {
        HYPRE_IJVectorCreate(t->comm, first, last, &h->vector_builders[i]);
        HYPRE_IJVectorSetObjectType(h->vector_builders[i], HYPRE_PARCSR);
        HYPRE_IJVectorInitialize(h->vector_builders[i]);
        HYPRE_IJVectorAssemble(h->vector_builders[i]);
        HYPRE_IJVectorGetObject(h->vector_builders[i], (void **)&h->vectors[i]);
        h->own_data[i] = *data_of(h->vectors[i]);
    }
    return h;
}

// The sources go in as the entries, so that HYPRE's own arrays show where it put each one.
void solver_add_row(solver *h, int count, const global_index *columns, const local_index *sources) {
    for (int k = 0; k < count; k++) {
        h->row_columns[k] = (HYPRE_BigInt)columns[k];
        h->row_values[k] = sources[k];
    }
    HYPRE_Int length = count;
    const HYPRE_BigInt row = (HYPRE_BigInt)(h->layout.first_row + h->rows_added++);
    HYPRE_IJMatrixSetValues(h->builder, 1, &length, &row, h->row_columns, h->row_values);
}

// Every choice is pinned, since the defaults change between versions of HYPRE.
static void build_hierarchy(solver *h) {
    const double start = MPI_Wtime();
    HYPRE_BoomerAMGCreate(&h->amg);
    HYPRE_BoomerAMGSetTol(h->amg, 0);
    HYPRE_BoomerAMGSetMaxIter(h->amg, 1);
    HYPRE_BoomerAMGSetCoarsenType(h->amg, 10); // HMIS
    HYPRE_BoomerAMGSetInterpType(h->amg, 6);   // ext+i
    HYPRE_BoomerAMGSetPMaxElmts(h->amg, 4);
    // Measured: aggressive coarsening of the first level pays for P1 only, and only if it is mild.
    const bool linear = h->layout.degree == 1;
    HYPRE_BoomerAMGSetStrongThreshold(h->amg, h->layout.dimension == 3 && !linear ? 0.5 : 0.25);
    HYPRE_BoomerAMGSetAggNumLevels(h->amg, h->layout.dimension > 1 && linear);
    HYPRE_BoomerAMGSetNumPaths(h->amg, 2);
    HYPRE_BoomerAMGSetAggInterpType(h->amg, 4); // multipass
    HYPRE_BoomerAMGSetMaxRowSum(h->amg, 0.9);
    HYPRE_BoomerAMGSetMaxCoarseSize(h->amg, 9);
    HYPRE_BoomerAMGSetRelaxOrder(h->amg, 0);
    HYPRE_BoomerAMGSetKeepTranspose(h->amg, 1);
    // Symmetric Gauss-Seidel serves where coarsening stalls, as it does with small steps. The other
    // levels sweep forward going down and backward going up. Unlike the l1 smoother, these keep
    // nothing of the finest matrix, so they stay valid when it changes.
    HYPRE_BoomerAMGSetRelaxType(h->amg, h->careful ? 8 : 6);
    HYPRE_BoomerAMGSetCycleRelaxType(h->amg, h->careful ? 8 : 3, 1);
    HYPRE_BoomerAMGSetCycleRelaxType(h->amg, h->careful ? 8 : 4, 2);
    if (h->layout.field_count > 1) {
        HYPRE_Int *fields = hypre_CTAlloc(HYPRE_Int, (size_t)h->layout.rows + 1, HYPRE_MEMORY_HOST);
        for (local_index i = 0; i < h->layout.rows; i++)
            fields[i] = h->layout.fields[i];
        HYPRE_BoomerAMGSetNumFunctions(h->amg, h->layout.field_count);
        HYPRE_BoomerAMGSetDofFunc(h->amg, fields); // which now owns them
    }
    HYPRE_BoomerAMGSetup(h->amg, h->matrix, h->vectors[0], h->vectors[1]);
    h->stale = false;
    h->layout.statistics->amg_setups++;
    h->layout.statistics->seconds[VF_PHASE_AMG_SETUP] += MPI_Wtime() - start;
    h->layout.statistics->seconds[VF_PHASE_SOLVE] -= MPI_Wtime() - start;
}

// PCG preconditions each residual before it tests it. The last cycle would be thrown away, and
// with a good first guess that is one cycle in two or three.
static HYPRE_Int precondition(HYPRE_Solver self, HYPRE_ParCSRMatrix a, HYPRE_ParVector r,
                              HYPRE_ParVector z) {
    const solver *h = (const solver *)self;
    if (h->layout.symmetric && hypre_ParVectorInnerProd(r, r) < 0.999 * h->target * h->target)
        return HYPRE_ParVectorCopy(r, z);
    return HYPRE_BoomerAMGSolve(h->amg, a, r, z);
}

static HYPRE_Int already_set_up(HYPRE_Solver self, HYPRE_ParCSRMatrix a, HYPRE_ParVector b,
                                HYPRE_ParVector x) {
    (void)self, (void)a, (void)b, (void)x;
    return 0;
}

static void create_krylov(solver *h) {
    if (h->layout.symmetric) {
        HYPRE_ParCSRPCGCreate(h->team->comm, &h->krylov);
        HYPRE_ParCSRPCGSetTwoNorm(h->krylov, 1);
        HYPRE_ParCSRPCGSetTol(h->krylov, 0);
        HYPRE_ParCSRPCGSetMaxIter(h->krylov, ITERATION_LIMIT);
        HYPRE_ParCSRPCGSetPrecond(h->krylov, precondition, already_set_up, (HYPRE_Solver)h);
        HYPRE_ParCSRPCGSetup(h->krylov, h->matrix, h->vectors[0], h->vectors[1]);
    } else {
        HYPRE_ParCSRGMRESCreate(h->team->comm, &h->krylov);
        HYPRE_ParCSRGMRESSetKDim(h->krylov, RESTART);
        HYPRE_ParCSRGMRESSetTol(h->krylov, 0);
        HYPRE_ParCSRGMRESSetMaxIter(h->krylov, ITERATION_LIMIT);
        HYPRE_ParCSRGMRESSetPrecond(h->krylov, precondition, already_set_up, (HYPRE_Solver)h);
        HYPRE_ParCSRGMRESSetup(h->krylov, h->matrix, h->vectors[0], h->vectors[1]);
    }
}

void solver_finish(solver *h) {
    HYPRE_IJMatrixAssemble(h->builder);
    HYPRE_IJMatrixGetObject(h->builder, (void **)&h->matrix);
    create_krylov(h);
    if (HYPRE_GetError() != 0)
        scope_fail(h->team->scope, VF_SOLVE_FAILED, "HYPRE refused the matrix (error %d)",
                   (int)HYPRE_GetError());
    for (int block = 0; block < 2; block++) {
        h->sources[block] = NEW(h->team->scope, local_index, entry_count(h, block));
        for (local_index k = 0; k < entry_count(h, block); k++)
            h->sources[block][k] = (local_index)hypre_CSRMatrixData(block_of(h, block))[k];
    }
}

void solver_load(solver *h, const double *entries) {
    for (int block = 0; block < 2; block++) {
        double *data = hypre_CSRMatrixData(block_of(h, block));
        const local_index count = entry_count(h, block);
        for (local_index k = 0; k < count; k++)
            data[k] = entries[h->sources[block][k]];
    }
    h->stale = true;
    if (h->careful)
        solver_forget_hierarchy(h);
}

void solver_multiply(solver *h, double *x, double *y) {
    *data_of(h->vectors[0]) = x;
    *data_of(h->vectors[1]) = y;
    HYPRE_ParCSRMatrixMatvec(1, h->matrix, h->vectors[0], 0, h->vectors[1]);
}

static HYPRE_Int run_krylov(solver *h) {
    HYPRE_Int iterations = 0;
    if (h->layout.symmetric) {
        HYPRE_ParCSRPCGSetAbsoluteTol(h->krylov, h->target);
        HYPRE_ParCSRPCGSolve(h->krylov, h->matrix, h->vectors[0], h->vectors[1]);
        HYPRE_ParCSRPCGGetNumIterations(h->krylov, &iterations);
    } else {
        HYPRE_ParCSRGMRESSetAbsoluteTol(h->krylov, h->target);
        HYPRE_ParCSRGMRESSolve(h->krylov, h->matrix, h->vectors[0], h->vectors[1]);
        HYPRE_ParCSRGMRESGetNumIterations(h->krylov, &iterations);
    }
    HYPRE_ClearAllErrors();
    return iterations;
}

void solver_iterate(solver *h, double *b, double *x, double residual, double target, bool careful) {
    *data_of(h->vectors[0]) = b;
    *data_of(h->vectors[1]) = x;
    if (careful && !h->careful)
        solver_forget_hierarchy(h);
    h->careful |= careful;
    h->target = target;
    const bool fresh = !h->amg;
    if (fresh)
        build_hierarchy(h);
    const double iterations = (double)run_krylov(h);
    const double digits = fmax(1, log10(residual / target));
    h->layout.statistics->iterations += (int64_t)iterations;
    if (fresh)
        h->fresh_pace = iterations / digits;
    else if (h->stale && iterations > 1.5 * h->fresh_pace * digits + 3)
        solver_forget_hierarchy(h);
}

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
