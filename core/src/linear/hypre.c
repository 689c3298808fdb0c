#include "linear/hypre.h"

#include <HYPRE.h>
#include <HYPRE_parcsr_ls.h>
#include <_hypre_parcsr_mv.h>

// The preconditioners, from the fastest to the sturdiest.
typedef enum {
    GAUSS_SEIDEL_AMG,
    STURDY_AMG,    // smoothed by l1 Gauss-Seidel if symmetric, else by an incomplete factorisation
    FACTORISATION, // a nearly complete one, for unsymmetric matrices that multigrid cannot handle
} preconditioner_kind;

// Entries that follow each other both in the caller's array and in HYPRE's.
typedef struct {
    local_index source, length;
} copy_run;

struct solver {
    communicator *communicator;
    solver_layout layout;
    HYPRE_IJMatrix builder;
    HYPRE_ParCSRMatrix matrix;
    HYPRE_IJVector vector_builders[2];
    HYPRE_ParVector vectors[2]; // each takes the data of one of the caller's arrays in turn
    double *own_data[2];
    HYPRE_Solver amg, ilu;
    HYPRE_Int callers_errors; // the flag that the caller's own use of HYPRE had left
    copy_run *copy_runs[2];   // for HYPRE's diagonal and off-diagonal blocks
    local_index copy_run_counts[2];
    local_index rows_added;
    HYPRE_BigInt *row_columns;
    double *row_values;
    preconditioner_kind preconditioner;
    bool stale; // the entries have changed since the preconditioner was built
    bool fresh; // it has not been used yet
    double fresh_iterations_per_digit; // iterations for each digit, when the hierarchy was new
};

static double **data_of(HYPRE_ParVector v) {
    return &hypre_VectorData(hypre_ParVectorLocalVector(v));
}

static hypre_CSRMatrix *block_of(const solver *h, int off_diagonal) {
    if (off_diagonal)
        return hypre_ParCSRMatrixOffd(h->matrix);
    return hypre_ParCSRMatrixDiag(h->matrix);
}

static local_index entry_count(const solver *h, int off_diagonal) {
    return (local_index)hypre_CSRMatrixI(block_of(h, off_diagonal))[h->layout.rows];
}

void solver_forget_hierarchy(solver *h) {
    if (h->amg)
        HYPRE_BoomerAMGDestroy(h->amg);
    if (h->ilu)
        HYPRE_ILUDestroy(h->ilu);
    h->amg = NULL;
    h->ilu = NULL;
}

static void release(void *object) {
    solver *h = object;
    solver_forget_hierarchy(h);
    for (int i = 0; i < 2 && h->vectors[i]; i++) {
        *data_of(h->vectors[i]) = h->own_data[i];
        HYPRE_IJVectorDestroy(h->vector_builders[i]);
    }
    if (h->matrix && hypre_CSRMatrixData(block_of(h, 0)) == h->layout.entries)
        hypre_CSRMatrixData(block_of(h, 0)) = NULL;
    if (h->builder)
        HYPRE_IJMatrixDestroy(h->builder);
    hypre_error_flag = h->callers_errors;
}

solver *solver_create(communicator *comm, const solver_layout *layout) {
    solver *h = scope_resource(comm->scope, sizeof *h, release);
    *h = (solver){.communicator = comm, .layout = *layout, .callers_errors = hypre_error_flag};
    HYPRE_ClearAllErrors();
    const global_index end = layout->first_row + layout->rows;
    if ((HYPRE_BigInt)end != end)
        scope_fail(comm->scope, VF_BAD_INPUT,
                   "this many unknowns need HYPRE built with 64-bit indices");
    HYPRE_Int *sizes = NEW(comm->scope, HYPRE_Int, 2 * (int64_t)layout->rows);
    int longest = 0;
    for (local_index i = 0; i < layout->rows; i++) {
        sizes[i] = layout->owned_entries[i];
        sizes[layout->rows + i] = layout->other_entries[i];
        const int length = layout->owned_entries[i] + layout->other_entries[i];
        longest = integer_max(longest, length);
    }
    h->row_columns = NEW(comm->scope, HYPRE_BigInt, longest);
    h->row_values = NEW(comm->scope, double, longest);
    communicator_agree(comm);
    const HYPRE_BigInt first = (HYPRE_BigInt)layout->first_row;
    const HYPRE_BigInt last = (HYPRE_BigInt)end - 1;
    HYPRE_IJMatrixCreate(comm->comm, first, last, first, last, &h->builder);
    HYPRE_IJMatrixSetObjectType(h->builder, HYPRE_PARCSR);
    HYPRE_IJMatrixSetDiagOffdSizes(h->builder, sizes, sizes + layout->rows);
    HYPRE_IJMatrixInitialize(h->builder);
    scope_free(sizes);
    for (int i = 0; i < 2; i++) {
        HYPRE_IJVectorCreate(comm->comm, first, last, &h->vector_builders[i]);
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
static void choose_hierarchy(solver *h) {
    HYPRE_BoomerAMGCreate(&h->amg);
    HYPRE_BoomerAMGSetTol(h->amg, 0);
    HYPRE_BoomerAMGSetMaxIter(h->amg, 1);
    HYPRE_BoomerAMGSetCoarsenType(h->amg, 10); // HMIS
    HYPRE_BoomerAMGSetInterpType(h->amg, 6);   // ext+i
    HYPRE_BoomerAMGSetPMaxElmts(h->amg, 4);
    // Measured: aggressive coarsening of the first level pays for P1 only, and only if it is mild.
    const bool wide_rows = h->layout.dimension == 3 && h->layout.degree > 1;
    HYPRE_BoomerAMGSetStrongThreshold(h->amg, wide_rows ? 0.5 : 0.25);
    HYPRE_BoomerAMGSetAggNumLevels(h->amg, h->layout.dimension > 1 && h->layout.degree == 1);
    HYPRE_BoomerAMGSetNumPaths(h->amg, 2);
    HYPRE_BoomerAMGSetAggInterpType(h->amg, 4); // multipass
    HYPRE_BoomerAMGSetMaxRowSum(h->amg, 0.9);
    HYPRE_BoomerAMGSetMaxCoarseSize(h->amg, h->preconditioner == GAUSS_SEIDEL_AMG ? 1 : 9);
    HYPRE_BoomerAMGSetRelaxOrder(h->amg, 0);
    HYPRE_BoomerAMGSetKeepTranspose(h->amg, 1);
    // Symmetric Gauss-Seidel serves where coarsening stalls, as it does with small steps. The other
    // levels sweep forward going down and backward going up. Unlike the l1 smoother, these keep
    // nothing of the finest matrix, so they stay valid when it changes.
    if (h->preconditioner == STURDY_AMG && h->layout.symmetric) {
        HYPRE_BoomerAMGSetRelaxType(h->amg, 8);
    } else {
        HYPRE_BoomerAMGSetRelaxType(h->amg, 6);
        HYPRE_BoomerAMGSetCycleRelaxType(h->amg, 3, 1);
        HYPRE_BoomerAMGSetCycleRelaxType(h->amg, 4, 2);
    }
    if (h->preconditioner == GAUSS_SEIDEL_AMG)
        HYPRE_BoomerAMGSetCycleRelaxType(h->amg, 6, 3);
    if (h->preconditioner == STURDY_AMG && !h->layout.symmetric) {
        HYPRE_BoomerAMGSetSmoothType(h->amg, 5); // ILU
        HYPRE_BoomerAMGSetSmoothNumLevels(h->amg, 25);
        HYPRE_BoomerAMGSetILUType(h->amg, 0); // by levels of fill, on each rank's own block
        HYPRE_BoomerAMGSetILULevel(h->amg, 1);
        HYPRE_BoomerAMGSetILUMaxIter(h->amg, 1);
    }
}

static void build_hierarchy(solver *h) {
    choose_hierarchy(h);
    if (h->layout.field_count > 1) {
        const HYPRE_Int rows = h->layout.rows;
        HYPRE_Int *functions = hypre_CTAlloc(HYPRE_Int, (size_t)rows + 1, HYPRE_MEMORY_HOST);
        for (HYPRE_Int i = 0; i < rows; i++)
            functions[i] = h->layout.fields[i];
        HYPRE_BoomerAMGSetNumFunctions(h->amg, h->layout.field_count);
        HYPRE_BoomerAMGSetDofFunc(h->amg, functions); // which now owns them
    }

    HYPRE_BoomerAMGSetup(h->amg, h->matrix, h->vectors[0], h->vectors[1]);
}

static void build_factorisation(solver *h) {
    HYPRE_ILUCreate(&h->ilu);
    HYPRE_ILUSetType(h->ilu, 1); // by a threshold, on each rank's own block
    HYPRE_ILUSetDropThreshold(h->ilu, 1e-6);
    HYPRE_ILUSetMaxNnzPerRow(h->ilu, 200);
    HYPRE_ILUSetLocalReordering(h->ilu, 1); // reverse Cuthill-McKee
    HYPRE_ILUSetTol(h->ilu, 0);
    HYPRE_ILUSetMaxIter(h->ilu, 1);
    HYPRE_ILUSetup(h->ilu, h->matrix, h->vectors[0], h->vectors[1]);
}

// Returns whether HYPRE has reported an error on any rank.
static bool build_preconditioner(solver *h) {
    if (h->preconditioner == FACTORISATION)
        build_factorisation(h);
    else
        build_hierarchy(h);
    double failed = HYPRE_GetError() != 0;
    HYPRE_ClearAllErrors();
    communicator_reduce(h->communicator, MPI_MAX, &failed, 1);
    h->stale = false;
    h->layout.statistics->amg_setups++;
    return failed > 0;
}

bool solver_prepare(solver *h) {
    if (h->amg || h->ilu)
        return false;
    const double start = MPI_Wtime();
    // After an error the next kind takes over. The last is left to be judged by its residual.
    while (build_preconditioner(h) && solver_try_harder(h))
        continue;
    h->fresh = true;
    vf_statistics *statistics = h->layout.statistics;
    statistics->used_boomeramg |= h->amg != NULL;
    statistics->used_ilu |= h->ilu != NULL;
    statistics->seconds[VF_PHASE_AMG_SETUP] += MPI_Wtime() - start;
    statistics->seconds[VF_PHASE_SOLVE] -= MPI_Wtime() - start;
    return true;
}

// Returns whether each entry comes from further on than the one before it.
static bool list_copy_runs(solver *h, int block) {
    const double *sources = hypre_CSRMatrixData(block_of(h, block));
    local_index *count = &h->copy_run_counts[block];
    bool ascending = true;
    for (local_index k = 0, end = entry_count(h, block); k < end; k++) {
        if (k == 0 || sources[k] != sources[k - 1] + 1) {
            *APPEND(h->communicator->scope, h->copy_runs[block], *count) =
                (copy_run){.source = (local_index)sources[k]};
            ascending &= k == 0 || sources[k] > sources[k - 1];
        }
        h->copy_runs[block][*count - 1].length++;
    }
    return ascending;
}

void solver_finish(solver *h) {
    HYPRE_IJMatrixAssemble(h->builder);
    HYPRE_IJMatrixGetObject(h->builder, (void **)&h->matrix);
    if (HYPRE_GetError() != 0)
        scope_fail(h->communicator->scope, VF_SOLVE_FAILED, "HYPRE refused the matrix (error %d)",
                   (int)HYPRE_GetError());

    list_copy_runs(h, 1);
    // Such entries only have to close up, and so need no second array.
    if (list_copy_runs(h, 0)) {
        hypre_TFree(hypre_CSRMatrixData(block_of(h, 0)), HYPRE_MEMORY_HOST);
        hypre_CSRMatrixData(block_of(h, 0)) = h->layout.entries;
    }
}

// The diagonal block comes last, since it may overwrite the entries.
void solver_load(solver *h) {
    for (int block = 1; block >= 0; block--) {
        double *data = hypre_CSRMatrixData(block_of(h, block));
        for (local_index i = 0; i < h->copy_run_counts[block]; i++) {
            const copy_run next = h->copy_runs[block][i];
            for (local_index k = 0; k < next.length; k++)
                *data++ = h->layout.entries[next.source + k];
        }
    }
    h->stale = true;
    if (h->preconditioner == STURDY_AMG && h->layout.symmetric)
        solver_forget_hierarchy(h); // the l1 smoother keeps norms of the rows
}

// Measured: two sums, of which neither waits for the other, take two thirds of HYPRE's time.
static void multiply_alone(const solver *h, const double *x, double *y) {
    const HYPRE_Int *starts = hypre_CSRMatrixI(block_of(h, 0));
    const HYPRE_Int *columns = hypre_CSRMatrixJ(block_of(h, 0));
    const double *values = hypre_CSRMatrixData(block_of(h, 0));
    for (local_index row = 0; row < h->layout.rows; row++) {
        double sums[2] = {0, 0};
        ptrdiff_t k = starts[row];
        for (; k + 1 < starts[row + 1]; k += 2) {
            sums[0] += values[k] * x[columns[k]];
            sums[1] += values[k + 1] * x[columns[k + 1]];
        }
        y[row] = sums[0] + sums[1] + (k < starts[row + 1] ? values[k] * x[columns[k]] : 0);
    }
}

void solver_multiply(solver *h, double *x, double *y) {
    h->layout.statistics->solve_bytes +=
        entry_count(h, 0) * (double)(sizeof(double) + sizeof(HYPRE_Int));
    if (h->communicator->size == 1) {
        multiply_alone(h, x, y);
        return;
    }
    *data_of(h->vectors[0]) = x;
    *data_of(h->vectors[1]) = y;
    HYPRE_ParCSRMatrixMatvec(1, h->matrix, h->vectors[0], 0, h->vectors[1]);
}

void solver_precondition(solver *h, double *r, double *z) {
    *data_of(h->vectors[0]) = r;
    *data_of(h->vectors[1]) = z;
    HYPRE_ParVectorSetConstantValues(h->vectors[1], 0);
    if (h->ilu)
        HYPRE_ILUSolve(h->ilu, h->matrix, h->vectors[0], h->vectors[1]);
    else
        HYPRE_BoomerAMGSolve(h->amg, h->matrix, h->vectors[0], h->vectors[1]);
    HYPRE_ClearAllErrors();
}

void solver_record(solver *h, int iterations, double digits) {
    if (h->fresh)
        h->fresh_iterations_per_digit = iterations / digits;
    else if (h->stale && iterations > 1.5 * h->fresh_iterations_per_digit * digits + 3)
        solver_forget_hierarchy(h);
    h->fresh = false;
}

bool solver_is_last_resort(const solver *h) {
    return h->preconditioner == FACTORISATION ||
           (h->preconditioner == STURDY_AMG && h->layout.symmetric);
}

bool solver_try_harder(solver *h) {
    if (!h->stale && solver_is_last_resort(h))
        return false;
    if (!h->stale)
        h->preconditioner++;
    solver_forget_hierarchy(h);
    return true;
}

bool solver_is_stale(const solver *h) {
    return h->stale;
}
