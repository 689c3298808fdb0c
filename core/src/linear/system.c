#include "linear/system.h"

#include <float.h>
#include <math.h>
#include <string.h>

// An entry in a Dirichlet column, which moves to the right-hand side.
typedef struct {
    local_index row, entry, column;
} lifted;

struct linear_system {
    system_spec spec;
    team *team;
    solver *solver; // NULL if no rank has a free unknown
    predictor predictor;
    local_index size;
    local_index *unknowns; // [size]: where each row's unknown is in a vector
    int *fields;           // [size]
    lifted *lifts;
    int64_t lift_count;
    double *b, *x, *ax, *r, *diagonal;
};

// In Gauss-Seidel a row has to wait for its neighbour just before it. With each run of 64 unknowns
// read as the columns of a square, neighbours are 8 rows apart, and the processor overlaps the
// rows. Measured: this costs a few iterations, and pays only for the short rows of 2D.
static local_index interleaved(const space *v, local_index place) {
    const local_index within = place % 64;
    if (v->mesh->dimension != 2 || place - within + 64 > v->owned)
        return place;
    return place - within + within % 8 * 8 + within / 8;
}

static void list_unknowns(linear_system *s) {
    const space *v = s->spec.space;
    const int64_t fields = s->spec.field_count;
    if (fields * fields * (s->spec.pattern->size + 1LL) > INT32_MAX)
        scope_fail(s->team->scope, VF_BAD_INPUT,
                   "too many matrix entries for one rank; use more ranks");
    s->unknowns = NEW(s->team->scope, local_index, fields * v->owned);
    s->fields = NEW(s->team->scope, int, fields * v->owned);
    for (local_index place = 0; place < v->owned; place++)
        for (int field = 0, dof = interleaved(v, place); field < fields; field++)
            if (!s->spec.constrained[field * v->count + dof]) {
                s->unknowns[s->size] = field * v->count + dof;
                s->fields[s->size++] = field;
            }
}

// The entries of a row in all its columns, the diagonal first. Returns how many.
static int list_row(const linear_system *s, local_index row, local_index *columns,
                    local_index *entries) {
    const pattern *p = s->spec.pattern;
    const int fields = s->spec.field_count;
    const int field = s->fields[row];
    const local_index dof = s->unknowns[row] - field * s->spec.space->count;
    int count = 0;
    for (int j = 0; j < fields; j++) {
        const int other = (field + j) % fields;
        for (local_index k = p->starts[dof]; k < p->starts[dof + 1]; k++, count++) {
            columns[count] = other * s->spec.space->count + p->columns[k];
            entries[count] = (field * fields + other) * (p->size + 1) + k;
        }
    }
    return count;
}

// Room for the longest row.
typedef struct {
    local_index *columns, *entries;
    global_index *global;
} row_buffer;

static void count_entries(linear_system *s, const double *numbers, const row_buffer *row,
                          global_index first, int *owned, int *other) {
    for (local_index i = 0; i < s->size; i++)
        for (int k = 0, count = list_row(s, i, row->columns, row->entries); k < count; k++) {
            const global_index local = (global_index)numbers[row->columns[k]] - first;
            if (s->spec.constrained[row->columns[k]]) {
                RESERVE(s->team->scope, s->lifts, s->lift_count + 1);
                s->lifts[s->lift_count++] = (lifted){i, row->entries[k], row->columns[k]};
            } else {
                (local >= 0 && local < s->size ? owned : other)[i]++;
            }
        }
}

static void build_matrix(linear_system *s, const double *numbers, global_index first) {
    scope *memory = s->team->scope;
    const int64_t longest = (int64_t)s->spec.field_count * (UINT16_MAX + 1);
    const row_buffer row = {NEW(memory, local_index, longest), NEW(memory, local_index, longest),
                            NEW(memory, global_index, longest)};
    int *owned = NEW(memory, int, s->size);
    int *other = NEW(memory, int, s->size);
    count_entries(s, numbers, &row, first, owned, other);
    s->solver = solver_create(
        s->team, &(solver_layout){first, s->size, owned, other, s->spec.space->mesh->dimension,
                                  s->spec.space->element->degree, s->spec.field_count, s->fields,
                                  s->spec.symmetric, s->spec.statistics});
    for (local_index i = 0; i < s->size; i++) {
        int kept = 0;
        for (int k = 0, count = list_row(s, i, row.columns, row.entries); k < count; k++)
            if (!s->spec.constrained[row.columns[k]]) {
                row.global[kept] = (global_index)numbers[row.columns[k]];
                row.entries[kept++] = row.entries[k];
            }
        solver_add_row(s->solver, kept, row.global, row.entries);
    }
    solver_finish(s->solver);
    void *const scratch[] = {row.columns, row.entries, row.global, owned, other};
    for (size_t i = 0; i < sizeof scratch / sizeof *scratch; i++)
        scope_free(scratch[i]);
}

linear_system *system_create(const system_spec *spec) {
    const space *v = spec->space;
    scope *memory = v->team->scope;
    linear_system *s = NEW(memory, linear_system, 1);
    *s = (linear_system){.spec = *spec, .team = v->team};
    list_unknowns(s);
    double **const vectors[] = {&s->b, &s->x, &s->ax, &s->r, &s->diagonal};
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++)
        *vectors[i] = NEW(memory, double, s->size);
    s->predictor = predictor_create(s->team, spec->kernels, s->size);

    // The global numbers travel to the ghosts as doubles, which hold them exactly.
    double *numbers = NEW(memory, double, (int64_t)spec->field_count * v->count);
    team_agree(s->team);
    const global_index first = team_offset(s->team, s->size);
    for (local_index i = 0; i < s->size; i++)
        numbers[s->unknowns[i]] = (double)(first + i);
    for (ptrdiff_t field = 0; field < spec->field_count; field++)
        space_update_ghosts(v, numbers + field * v->count);
    double total = s->size;
    team_reduce(s->team, MPI_SUM, &total, 1);
    if (total > 0)
        build_matrix(s, numbers, first);
    scope_free(numbers);
    return s;
}

void system_reload(linear_system *s, bool rescaled) {
    if (!s->solver)
        return;
    if (rescaled)
        solver_forget_hierarchy(s->solver);
    solver_load(s->solver, s->spec.entries);
    s->predictor.matrix_changed = true;
    const pattern *p = s->spec.pattern;
    for (local_index i = 0; i < s->size; i++) {
        const local_index block = s->fields[i] * (s->spec.field_count + 1) * (p->size + 1);
        s->diagonal[i] =
            s->spec
                .entries[block + p->starts[s->unknowns[i] - s->fields[i] * s->spec.space->count]];
    }
}

static double norm(const linear_system *s, const double *values) {
    double squared = s->spec.kernels->dot(s->size, values, values);
    team_reduce(s->team, MPI_SUM, &squared, 1);
    return sqrt(squared);
}

// HYPRE's own verdict cannot be trusted in every case, so the residual is computed afresh.
static double true_residual(const linear_system *s) {
    solver_multiply(s->solver, s->x, s->ax);
    memcpy(s->r, s->b, (size_t)s->size * sizeof *s->r);
    s->spec.kernels->add_multiple(s->size, -1, s->ax, s->r);
    return norm(s, s->r);
}

// Rounding x alone leaves a residual of about eps |A| |x|, so no tolerance can ask for less.
// But when that nears |b|, the matrix is singular to working precision and x means nothing.
static double attainable(const linear_system *s, double b_norm) {
    for (local_index i = 0; i < s->size; i++)
        s->r[i] = s->diagonal[i] * s->x[i];
    return fmax(s->spec.tolerance * b_norm, fmin(4 * DBL_EPSILON * norm(s, s->r), 1e-2 * b_norm));
}

static bool converge(linear_system *s, double b_norm, double *residual) {
    *residual = predictor_guess(&s->predictor, s->solver, s->b, s->x, s->r);
    double target = attainable(s, b_norm);
    if (*residual <= target)
        *residual = true_residual(s);
    for (int attempt = 0; attempt < 5 && isfinite(*residual) && *residual > target; attempt++) {
        if (attempt == 2)
            solver_forget_hierarchy(s->solver);
        solver_iterate(s->solver, s->b, s->x, *residual, attempt == 0 ? target : target / 2,
                       attempt >= 3);
        *residual = true_residual(s);
        if (*residual > target)
            target = attainable(s, b_norm);
    }
    return *residual <= target;
}

solve_outcome system_solve(linear_system *s, const double *load, double *solution, bool test_first,
                           double *residual) {
    if (!s->solver)
        return WAS_SOLVED;
    for (local_index i = 0; i < s->size; i++) {
        s->b[i] = load[s->unknowns[i]];
        s->x[i] = solution[s->unknowns[i]];
    }
    for (int64_t k = 0; k < s->lift_count; k++)
        s->b[s->lifts[k].row] -= s->spec.entries[s->lifts[k].entry] * solution[s->lifts[k].column];
    const double b_norm = norm(s, s->b);
    // The margin allows for the round-off of assembling the same system again.
    if (test_first && true_residual(s) <= 4 * attainable(s, b_norm))
        return WAS_SOLVED;
    if (s->predictor.count == 0)
        predictor_remember(&s->predictor, s->x, s->ax);
    const bool converged = converge(s, b_norm, residual);
    *residual /= b_norm;
    s->spec.statistics->solves++;
    predictor_remember(&s->predictor, s->x, s->ax);
    for (local_index i = 0; i < s->size; i++)
        solution[s->unknowns[i]] = s->x[i];
    for (ptrdiff_t field = 0; field < s->spec.field_count; field++)
        space_update_ghosts(s->spec.space, solution + field * s->spec.space->count);
    return converged ? SOLVED : NOT_SOLVED;
}
