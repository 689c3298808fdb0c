#include "linear/cycle.h"
#include "base/integer.h"

#include <_hypre_parcsr_ls.h>
#include <string.h>

enum { CHUNK = 128 };

typedef struct {
    const HYPRE_Int *starts, *columns;
    const double *values;
} rows;

// A matrix in this rank's columns, and in those of the others.
typedef struct {
    rows own, other;
    HYPRE_Int ghost_count;
    hypre_ParCSRCommPkg *plan;
    double *ghosts, *shared; // the values of the other columns, and of ours that others need
} operator_parts;

typedef struct {
    HYPRE_Int size;
    operator_parts a, p; // the matrix, and the interpolation from the next level
    HYPRE_Int *upper;    // where each row's entries right of the diagonal start
    HYPRE_Int *reach;    // for each chunk of rows, one past the last of its columns
    double *b, *x;       // below the first level
} level;

struct cycle {
    int count;
    level levels[];
};

// Returns where the entries right of the diagonal start. The diagonal itself stays first.
static HYPRE_Int order_row(const hypre_CSRMatrix *m, HYPRE_Int row) {
    HYPRE_Int *columns = hypre_CSRMatrixJ(m);
    double *values = hypre_CSRMatrixData(m);
    HYPRE_Int upper = hypre_CSRMatrixI(m)[row] + 1;
    for (HYPRE_Int k = upper; k < hypre_CSRMatrixI(m)[row + 1]; k++) {
        const HYPRE_Int column = columns[k];
        const double value = values[k];
        if (column > row)
            continue;
        columns[k] = columns[upper];
        values[k] = values[upper];
        columns[upper] = column;
        values[upper++] = value;
    }
    return upper;
}

void cycle_order_rows(HYPRE_ParCSRMatrix matrix) {
    for (HYPRE_Int row = 0; row < hypre_ParCSRMatrixNumRows(matrix); row++)
        order_row(hypre_ParCSRMatrixDiag(matrix), row);
}

static rows rows_of(const hypre_CSRMatrix *m) {
    return (rows){.starts = hypre_CSRMatrixI(m),
                  .columns = hypre_CSRMatrixJ(m),
                  .values = hypre_CSRMatrixData(m)};
}

static HYPRE_Int shared_count(const operator_parts *m) {
    return hypre_ParCSRCommPkgSendMapStart(m->plan, hypre_ParCSRCommPkgNumSends(m->plan));
}

static operator_parts parts_of(communicator *comm, hypre_ParCSRMatrix *matrix) {
    communicator_agree(comm);
    if (!hypre_ParCSRMatrixCommPkg(matrix))
        hypre_MatvecCommPkgCreate(matrix);
    operator_parts m = {.own = rows_of(hypre_ParCSRMatrixDiag(matrix)),
                        .other = rows_of(hypre_ParCSRMatrixOffd(matrix)),
                        .ghost_count = hypre_CSRMatrixNumCols(hypre_ParCSRMatrixOffd(matrix)),
                        .plan = hypre_ParCSRMatrixCommPkg(matrix)};
    m.ghosts = NEW(comm->scope, double, m.ghost_count + shared_count(&m));
    m.shared = m.ghosts + m.ghost_count;
    return m;
}

static void index_rows(scope *memory, const hypre_CSRMatrix *own, level *l) {
    l->upper = NEW(memory, HYPRE_Int, l->size);
    l->reach = NEW(memory, HYPRE_Int, l->size / CHUNK + 1);
    for (HYPRE_Int row = 0; row < l->size; row++) {
        l->upper[row] = order_row(own, row);
        HYPRE_Int *reach = &l->reach[row / CHUNK];
        if (*reach <= row)
            *reach = row + 1;
        for (HYPRE_Int k = l->upper[row]; k < l->a.own.starts[row + 1]; k++)
            if (*reach <= l->a.own.columns[k])
                *reach = l->a.own.columns[k] + 1;
    }
}

cycle *cycle_create(communicator *comm, HYPRE_ParCSRMatrix matrix, HYPRE_ParCSRMatrix interpolation,
                    HYPRE_Solver hierarchy) {
    const hypre_ParAMGData *amg = (hypre_ParAMGData *)hierarchy;
    const int above = interpolation != NULL; // the levels above the hierarchy
    const int count = amg ? above + (int)hypre_ParAMGDataNumLevels(amg) : 1;
    cycle *c = scope_allocate(comm->scope, 1, sizeof *c + (size_t)count * sizeof(level));
    c->count = count;
    for (int i = 0; i < count; i++) {
        level *l = &c->levels[i];
        if (i > 0)
            matrix = hypre_ParAMGDataAArray(amg)[i - above];
        l->size = hypre_ParCSRMatrixNumRows(matrix);
        l->a = parts_of(comm, matrix);
        if (i + 1 < count)
            l->p =
                parts_of(comm, i < above ? interpolation : hypre_ParAMGDataPArray(amg)[i - above]);
        index_rows(comm->scope, hypre_ParCSRMatrixDiag(matrix), l);
        if (i > 0) {
            l->b = NEW(comm->scope, double, 2 * (int64_t)l->size);
            l->x = l->b + l->size;
        }
    }
    communicator_agree(comm);
    return c;
}

void cycle_free(cycle *c) {
    for (int i = 0; c && i < c->count; i++) {
        scope_free(c->levels[i].a.ghosts);
        scope_free(c->levels[i].p.ghosts);
        scope_free(c->levels[i].upper);
        scope_free(c->levels[i].reach);
        scope_free(c->levels[i].b);
    }
    scope_free(c);
}

static void fetch_ghosts(const operator_parts *m, const double *x) {
    for (HYPRE_Int k = 0; k < shared_count(m); k++)
        m->shared[k] = x[hypre_ParCSRCommPkgSendMapElmt(m->plan, k)];
    hypre_ParCSRCommHandleDestroy(hypre_ParCSRCommHandleCreate(1, m->plan, m->shared, m->ghosts));
}

static void add_ghosts_to_owners(const operator_parts *m, double *x) {
    hypre_ParCSRCommHandleDestroy(hypre_ParCSRCommHandleCreate(2, m->plan, m->ghosts, m->shared));
    for (HYPRE_Int k = 0; k < shared_count(m); k++)
        x[hypre_ParCSRCommPkgSendMapElmt(m->plan, k)] += m->shared[k];
}

// Two sums, so that an addition need not wait for the one before.
static inline double sum_entries(const rows *m, ptrdiff_t k, ptrdiff_t end, const double *x) {
    double even = 0;
    double odd = 0;
    for (; k + 1 < end; k += 2) {
        even += m->values[k] * x[m->columns[k]];
        odd += m->values[k + 1] * x[m->columns[k + 1]];
    }
    if (k < end)
        even += m->values[k] * x[m->columns[k]];
    return even + odd;
}

// A sweep that goes backward through long rows must read each backward too, or the processor sees
// no stream to fetch ahead.
static inline double sum_backward(const rows *m, ptrdiff_t first, ptrdiff_t end, const double *x) {
    double even = 0;
    double odd = 0;
    for (; end - 1 > first; end -= 2) {
        even += m->values[end - 1] * x[m->columns[end - 1]];
        odd += m->values[end - 2] * x[m->columns[end - 2]];
    }
    if (end > first)
        even += m->values[first] * x[m->columns[first]];
    return even + odd;
}

static inline double sum_ghosts(const operator_parts *m, HYPRE_Int row) {
    if (m->ghost_count == 0)
        return 0;
    return sum_entries(&m->other, m->other.starts[row], m->other.starts[row + 1], m->ghosts);
}

static inline void spread_row(const rows *m, HYPRE_Int row, double factor, double *y) {
    for (ptrdiff_t k = m->starts[row]; k < m->starts[row + 1]; k++)
        y[m->columns[k]] += m->values[k] * factor;
}

// A row with a zero diagonal is left out.
static inline double over_diagonal(const rows *a, HYPRE_Int row) {
    const double diagonal = a->values[a->starts[row]];
    return diagonal != 0 ? 1 / diagonal : 0;
}

static void sweep_forward(const level *l, HYPRE_Int first, HYPRE_Int end, const double *b,
                          double *x) {
    const rows a = l->a.own;
    for (HYPRE_Int i = first; i < end; i++)
        x[i] = (b[i] - sum_entries(&a, a.starts[i] + 1, l->upper[i], x)) * over_diagonal(&a, i);
}

static void sweep_backward(const level *l, const double *b, double *x) {
    const rows a = l->a.own;
    for (HYPRE_Int i = l->size - 1; i >= 0; i--) {
        const double rest = b[i] - sum_ghosts(&l->a, i);
        x[i] =
            (rest - sum_backward(&a, a.starts[i] + 1, a.starts[i + 1], x)) * over_diagonal(&a, i);
    }
}

// After a forward sweep from zero, the residual is what that sweep left out: on one rank, the upper
// triangle.
static inline double own_residual(const level *l, HYPRE_Int row, const double *x) {
    return -sum_entries(&l->a.own, l->upper[row], l->a.own.starts[row + 1], x);
}

// Each chunk's residual follows as soon as the sweep has passed its columns, while its rows are
// still in the cache.
static void sweep_and_restrict(const level *l, const double *b, double *x, double *coarse) {
    HYPRE_Int swept = 0;
    for (HYPRE_Int first = 0; first < l->size; first += CHUNK) {
        if (swept < l->reach[first / CHUNK]) {
            sweep_forward(l, swept, l->reach[first / CHUNK], b, x);
            swept = l->reach[first / CHUNK];
        }
        double residuals[CHUNK];
        const int length = integer_min((int)(l->size - first), CHUNK);
        for (int i = 0; i < length; i++)
            residuals[i] = own_residual(l, first + i, x);
        for (int i = 0; i < length; i++)
            spread_row(&l->p.own, first + i, residuals[i], coarse);
    }
}

static inline bool has_ghosts(const operator_parts *m, HYPRE_Int row) {
    return m->ghost_count > 0 && m->other.starts[row] < m->other.starts[row + 1];
}

// Adds what comes from other ranks' columns of the matrix, or goes to theirs of the interpolation.
static void restrict_across_ranks(const level *l, const double *x, double *coarse) {
    fetch_ghosts(&l->a, x);
    memset(l->p.ghosts, 0, (size_t)l->p.ghost_count * sizeof *l->p.ghosts);
    for (HYPRE_Int i = 0; l->a.ghost_count + l->p.ghost_count > 0 && i < l->size; i++) {
        if (has_ghosts(&l->a, i))
            spread_row(&l->p.own, i, -sum_ghosts(&l->a, i), coarse);
        if (has_ghosts(&l->p, i))
            spread_row(&l->p.other, i, own_residual(l, i, x) - sum_ghosts(&l->a, i), l->p.ghosts);
    }
    add_ghosts_to_owners(&l->p, coarse);
}

static void add_correction(const level *l, const double *coarse, double *x) {
    const rows p = l->p.own;
    fetch_ghosts(&l->p, coarse);
    for (HYPRE_Int i = 0; i < l->size; i++)
        x[i] += sum_entries(&p, p.starts[i], p.starts[i + 1], coarse) + sum_ghosts(&l->p, i);
    fetch_ghosts(&l->a, x);
}

// The last level never fetches its ghosts, so there each rank smooths its own block.
// NOLINTNEXTLINE(misc-no-recursion): once for each level
static void descend(const level *l, const level *last, const double *b, double *x) {
    if (l == last) {
        sweep_forward(l, 0, l->size, b, x);
    } else {
        const level *coarse = l + 1;
        memset(coarse->b, 0, (size_t)coarse->size * sizeof *coarse->b);
        sweep_and_restrict(l, b, x, coarse->b);
        restrict_across_ranks(l, x, coarse->b);
        descend(coarse, last, coarse->b, coarse->x);
        add_correction(l, coarse->x, x);
    }
    sweep_backward(l, b, x);
}

void cycle_apply(const cycle *c, const double *r, double *z) {
    descend(c->levels, c->levels + c->count - 1, r, z);
}

double cycle_entries(const cycle *c) {
    const level *last = c->levels + c->count - 1;
    double entries = 1.5 * last->a.own.starts[last->size];
    for (const level *l = c->levels; l < last; l++)
        entries += 2.0 * l->a.own.starts[l->size] + 2.0 * l->p.own.starts[l->size];
    return entries;
}

void cycle_multiply(const cycle *c, const double *x, double *y) {
    const level *l = c->levels;
    const rows a = l->a.own;
    fetch_ghosts(&l->a, x);
    for (HYPRE_Int i = 0; i < l->size; i++)
        y[i] = sum_entries(&a, a.starts[i], a.starts[i + 1], x) + sum_ghosts(&l->a, i);
    memset(l->a.ghosts, 0, (size_t)l->a.ghost_count * sizeof *l->a.ghosts); // as `descend` needs
}
