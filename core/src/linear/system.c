#include "linear/system.h"
#include "linear/block_scaling.h"
#include "linear/mean_constraint.h"
#include "linear/two_level.h"

enum { PCG_LIMIT = 300, RESTART = 40, CYCLE_LIMIT = 20, ATTEMPT_LIMIT = 9 };

// An entry in a Dirichlet column, which moves to the right-hand side.
typedef struct {
    local_index row, entry, column;
    double value;
} dirichlet_entry;

struct linear_system {
    system_spec spec;
    communicator *communicator;
    bool is_empty;        // no rank has a free unknown
    solver *solver;       // NULL without a matrix
    two_level *two_level; // NULL if there is none, or once it has failed
    predictor predictor;
    block_scaling block_scaling;
    means means;
    krylov krylov;
    bool uses_pcg;
    bool products_are_old, products_may_serve; // the predictor's
    local_index size;
    local_index *unknowns; // [size]: where each row's unknown is in a vector
    int *fields;           // [size]
    dirichlet_entry *dirichlet_entries;
    int64_t dirichlet_count;
    double *b, *x, *ax, *r, *diagonal;
    double *scratch;
    double newton_residual; // ||b - Ax|| / ||b|| at the latest iterate of Newton's method, or 0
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
    if (s->spec.pattern && fields * fields * (s->spec.pattern->size + 1LL) > INT32_MAX)
        scope_fail(s->communicator->scope, VF_BAD_INPUT,
                   "too many matrix entries for one rank; use more ranks");
    s->unknowns = NEW(s->communicator->scope, local_index, fields * v->owned);
    s->fields = NEW(s->communicator->scope, int, fields * v->owned);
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
                *APPEND(s->communicator->scope, s->dirichlet_entries, s->dirichlet_count) =
                    (dirichlet_entry){
                        .row = i, .entry = row->entries[k], .column = row->columns[k]};
            } else if (local >= 0 && local < s->size) {
                owned[i]++;
            } else {
                other[i]++;
            }
        }
}

static void build_matrix(linear_system *s, const double *numbers, global_index first) {
    scope *memory = s->communicator->scope;
    const int64_t longest = (int64_t)s->spec.field_count * (UINT16_MAX + 1);
    const row_buffer row = {.columns = NEW(memory, local_index, longest),
                            .entries = NEW(memory, local_index, longest),
                            .global = NEW(memory, global_index, longest)};
    int *owned = NEW(memory, int, s->size);
    int *other = NEW(memory, int, s->size);
    count_entries(s, numbers, &row, first, owned, other);
    const solver_layout layout = {.first_row = first,
                                  .rows = s->size,
                                  .entries = s->spec.entries,
                                  .owned_entries = owned,
                                  .other_entries = other,
                                  .dimension = s->spec.space->mesh->dimension,
                                  .degree = s->spec.space->element->degree,
                                  .field_count = s->spec.field_count,
                                  .fields = s->fields,
                                  .symmetric = s->uses_pcg,
                                  .statistics = s->spec.statistics};
    s->solver = solver_create(s->communicator, &layout);
    for (local_index i = 0; i < s->size; i++) {
        int free_count = 0;
        for (int k = 0, count = list_row(s, i, row.columns, row.entries); k < count; k++)
            if (!s->spec.constrained[row.columns[k]]) {
                row.global[free_count] = (global_index)numbers[row.columns[k]];
                row.entries[free_count++] = row.entries[k];
            }
        solver_add_row(s->solver, free_count, row.global, row.entries);
    }
    solver_finish(s->solver);
    SCOPE_FREE(row.columns, row.entries, row.global, owned, other);
}

// Without a matrix: y = A operand, in the free rows.
static void multiply_operand(const linear_system *s, double *y) {
    const double *product = s->spec.multiply(s->spec.context);
    for (local_index i = 0; i < s->size; i++)
        y[i] = product[s->unknowns[i]];
}

static void apply_matrix(void *context, double *x, double *y) {
    const linear_system *s = context;
    if (s->solver) {
        solver_multiply(s->solver, x, y);
        means_correct_product(&s->means, x, y);
        return;
    }
    for (local_index i = 0; i < s->size; i++)
        s->spec.operand[s->unknowns[i]] = x[i];
    space_update_ghosts(s->spec.space, s->spec.operand);
    multiply_operand(s, y);
}

static void apply_preconditioner(void *context, double *r, double *z) {
    const linear_system *s = context;
    if (s->two_level)
        two_level_apply(s->two_level, r, z);
    else
        solver_precondition(s->solver, r, z);
    means_shift(&s->means, z, true);
}

static void choose_method(linear_system *s) {
    const system_spec *spec = &s->spec;
    s->krylov = (krylov){.communicator = s->communicator,
                         .kernels = spec->kernels,
                         .size = s->size,
                         .multiply = apply_matrix,
                         .precondition = apply_preconditioner,
                         .context = s};
    s->means = (means){.method = &s->krylov, .fields = s->fields};
    for (int field = 0; field < spec->field_count; field++)
        if (spec->fixed_by_mean[field])
            means_add(&s->means, field);
    s->uses_pcg = spec->symmetric && spec->field_count == 1 && s->means.count == 0;
    s->block_scaling = block_scaling_create(spec->space, spec->pattern, spec->field_count,
                                            spec->constrained, spec->magnitudes);
    s->predictor = predictor_create(&s->krylov);
    if (!spec->coarse)
        return;
    s->two_level = NEW(s->communicator->scope, two_level, 1);
    *s->two_level = (two_level){.space = spec->space,
                                .krylov = &s->krylov,
                                .diagonal = s->diagonal,
                                .fine = {s->size, s->unknowns},
                                .coarse = {spec->coarse->size, spec->coarse->unknowns},
                                .coarse_solver = spec->coarse->solver};
    two_level_complete(s->two_level);
}

linear_system *system_create(const system_spec *spec) {
    const space *v = spec->space;
    scope *memory = v->communicator->scope;
    linear_system *s = NEW(memory, linear_system, 1);
    *s = (linear_system){.spec = *spec, .communicator = v->communicator};
    list_unknowns(s);
    double **const vectors[] = {&s->b, &s->x, &s->ax, &s->r, &s->diagonal, &s->scratch};
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++)
        *vectors[i] = NEW(memory, double, s->size);
    choose_method(s);

    // The global numbers are sent to the ghosts as doubles, which hold them exactly.
    double *numbers = NEW(memory, double, (int64_t)spec->field_count * v->count);
    communicator_agree(s->communicator);
    const global_index first = communicator_offset(s->communicator, s->size);
    for (local_index i = 0; i < s->size; i++)
        numbers[s->unknowns[i]] = (double)(first + i);
    for (ptrdiff_t field = 0; field < spec->field_count; field++)
        space_update_ghosts(v, numbers + field * v->count);
    double total = s->size;
    communicator_reduce(s->communicator, MPI_SUM, &total, 1);
    s->is_empty = total == 0;
    if (!s->is_empty && spec->pattern)
        build_matrix(s, numbers, first);
    scope_free(numbers);
    return s;
}

static local_index dof_of(const linear_system *s, local_index row) {
    return s->unknowns[row] - s->fields[row] * s->spec.space->count;
}

static double *diagonal_entry(const linear_system *s, local_index row) {
    const pattern *p = s->spec.pattern;
    if (!p)
        return s->spec.entries + s->unknowns[row];
    const local_index block = s->fields[row] * (s->spec.field_count + 1) * (p->size + 1);
    return s->spec.entries + block + p->starts[dof_of(s, row)];
}

static void reload_mean(const linear_system *s, mean *f) {
    const double *weights = s->spec.weights + (ptrdiff_t)f->field * s->spec.space->count;
    for (local_index i = 0; i < s->size; i++) {
        const local_index dof = dof_of(s, i);
        f->direction[i] =
            block_scaling_row(&s->block_scaling, dof, s->fields[i])[f->field] * weights[dof];
        if (s->fields[i] == f->field)
            f->weights[i] = weights[dof];
    }
    if (f->pin >= 0) {
        f->penalty = *diagonal_entry(s, f->pin);
        *diagonal_entry(s, f->pin) += f->penalty;
    }
}

void system_reload(linear_system *s, bool rescaled) {
    if (s->is_empty)
        return;
    const bool reweighted = block_scaling_matrix(&s->block_scaling, s->spec.entries);
    if (s->solver && (rescaled || reweighted))
        solver_forget_hierarchy(s->solver);
    for (int k = 0; k < s->means.count; k++)
        reload_mean(s, &s->means.list[k]);
    means_orthonormalise(&s->means);
    s->products_are_old = true;
    s->products_may_serve = !rescaled && s->spec.one_solve_a_step;
    for (local_index i = 0; i < s->size; i++)
        s->diagonal[i] = *diagonal_entry(s, i);
    for (int64_t k = 0; k < s->dirichlet_count; k++)
        s->dirichlet_entries[k].value = s->spec.entries[s->dirichlet_entries[k].entry];
    if (s->solver)
        solver_load(s->solver);
}

static double norm(const linear_system *s, const double *values) {
    return sqrt(krylov_dot(&s->krylov, values, values));
}

// HYPRE's own verdict cannot be trusted in every case, so the residual is computed afresh.
static double true_residual(linear_system *s) {
    apply_matrix(s, s->x, s->ax);
    memcpy(s->r, s->b, (size_t)s->size * sizeof *s->r);
    s->spec.kernels->add_multiple(s->size, -1, s->ax, s->r);
    return norm(s, s->r);
}

// Rounding x alone leaves a residual of about eps |A| |x|.
static double rounding_floor(const linear_system *s) {
    for (local_index i = 0; i < s->size; i++)
        s->scratch[i] = s->diagonal[i] * s->x[i];
    return 4 * DBL_EPSILON * norm(s, s->scratch);
}

// No tolerance can ask for less than that floor. But when it nears |b|, the matrix is singular to
// working precision and x means nothing.
static double attainable(const linear_system *s, double b_norm) {
    return fmax(s->spec.tolerance * b_norm, fmin(rounding_floor(s), 1e-2 * b_norm));
}

// Returns whether the cycles ran to their end without stalling. A cycle that a poor preconditioner
// has spoilt is undone. The last preconditioner gets long cycles, and may gain less in each.
static bool run_gmres(linear_system *s, double residual, double target, int iteration_limit,
                      int *iterations) {
    const bool is_last = !s->two_level && solver_is_last_resort(s->solver);
    const int length = is_last ? GMRES_LONGEST_CYCLE : integer_min(RESTART, iteration_limit);
    const double least_gain = is_last ? 2 : 30;
    const size_t bytes = (size_t)s->size * sizeof *s->x;
    for (int cycle = 0; cycle < CYCLE_LIMIT && residual > target; cycle++) {
        const double before = residual;
        memcpy(s->scratch, s->x, bytes);
        const int taken = krylov_gmres_cycle(&s->krylov, s->r, s->x, target, length);
        *iterations += taken;
        residual = true_residual(s);
        if (!(residual < before)) {
            memcpy(s->x, s->scratch, bytes);
            return false;
        }
        if (taken < length)
            return true;
        if (residual > before / least_gain || *iterations >= iteration_limit)
            return false;
    }
    return residual <= target;
}

// Improves x, whose residual r has the given norm. Returns false if the iteration stalled.
static bool iterate(linear_system *s, double residual, double target) {
    solver *multigrid = s->two_level ? s->two_level->coarse_solver : s->solver;
    if (s->two_level)
        two_level_prepare(s->two_level);
    else
        solver_prepare(s->solver);
    const double digits = fmax(1, log10(residual / target));
    // Two levels do badly where the problem is anisotropic, and BoomerAMG's own first level well.
    const int limit = s->two_level ? (int)fmin(6 * digits + 8, 100) : INT_MAX;
    int iterations = 0;
    bool finished = false;
    if (s->uses_pcg) {
        iterations = krylov_pcg(&s->krylov, s->r, s->x, target, integer_min(limit, PCG_LIMIT));
        finished = iterations < integer_min(limit, PCG_LIMIT);
    } else {
        finished = run_gmres(s, residual, target, limit, &iterations);
    }
    s->spec.statistics->iterations += iterations;
    if (multigrid)
        solver_record(multigrid, iterations, digits);
    return finished;
}

// Where the matrix changes smoothly from step to step, the weights that combine the earlier
// right-hand sides into this one do as well for the solutions, and no product has to be made again.
// Earlier solutions have other means, so a system with fixed_by_mean fields starts from the given
// x.
static double first_guess(linear_system *s, double b_norm) {
    if (s->means.count > 0)
        return true_residual(s);
    if (s->products_are_old && s->products_may_serve && s->predictor.count > 0) {
        const double predicted = predictor_guess(&s->predictor, s->b, s->x, s->r);
        const double residual = true_residual(s);
        if (residual <= 10 * fmax(predicted, s->spec.tolerance * b_norm))
            return residual;
    }
    if (s->predictor.count == 0)
        predictor_remember(&s->predictor, s->x, s->ax);
    if (s->products_are_old)
        predictor_renew_products(&s->predictor);
    s->products_are_old = false;
    predictor_guess(&s->predictor, s->b, s->x, s->r);
    return true_residual(s);
}

// After a stall. Returns false if nothing is left to try.
static bool try_harder(linear_system *s) {
    if (!s->two_level)
        return solver_try_harder(s->solver);
    solver *multigrid = s->two_level->coarse_solver;
    if (multigrid && solver_is_stale(multigrid))
        return solver_try_harder(multigrid);
    s->two_level = NULL;
    return s->solver != NULL;
}

// A Newton step leaves a residual of about the square of the one before it, however well it is
// solved. A hundredth of that keeps the convergence quadratic (Dembo, Eisenstat and Steihaug). The
// last steps decide the digits of the result, so they are solved in full.
static double enough_for_newton(const linear_system *s, double b_norm) {
    const double residual = s->newton_residual;
    if (!s->spec.is_inexact || residual < 1e-3)
        return 0;
    return 0.01 * fmin(1, residual) * residual * b_norm;
}

static bool converge(linear_system *s, double b_norm, double *residual) {
    *residual = first_guess(s, b_norm);
    if (*residual <= s->spec.tolerance * b_norm)
        return true;
    double target = fmax(attainable(s, b_norm), enough_for_newton(s, b_norm));
    for (int attempt = 0; attempt < ATTEMPT_LIMIT && isfinite(*residual) && *residual > target;
         attempt++) {
        const double before = *residual;
        // A method's own estimate of the residual drifts from the true one, so a retry aims lower.
        const bool finished = iterate(s, before, attempt == 0 ? target : target / 2);
        *residual = true_residual(s);
        if (*residual > target)
            target = fmax(attainable(s, b_norm), enough_for_newton(s, b_norm));
        const bool stalled = !finished || (attempt > 0 && *residual > before / 2);
        if (*residual > target && stalled && !try_harder(s))
            break;
    }
    return *residual <= target;
}

static void gather_vectors(const linear_system *s, const double *solution) {
    const double *load = s->spec.load;
    for (local_index i = 0; i < s->size; i++) {
        s->b[i] = load[s->unknowns[i]];
        s->x[i] = solution[s->unknowns[i]];
    }
    if (s->spec.field_count == 1)
        return;
    // The load of a coupled system is scaled as its matrix was.
    for (local_index i = 0; i < s->size; i++) {
        const local_index dof = dof_of(s, i);
        const double *factors = block_scaling_row(&s->block_scaling, dof, s->fields[i]);
        s->x[i] /= s->block_scaling.units[s->fields[i]];
        s->b[i] = 0;
        for (ptrdiff_t field = 0; field < s->spec.field_count; field++)
            s->b[i] += factors[field] * load[field * s->spec.space->count + dof];
    }
}

// Without a matrix, the Dirichlet values reach the right-hand side by one product.
static void lift_dirichlet_values(const linear_system *s, const double *solution) {
    for (local_index dof = 0; dof < s->spec.space->count; dof++)
        s->spec.operand[dof] = s->spec.constrained[dof] ? solution[dof] : 0;
    multiply_operand(s, s->scratch);
    s->spec.kernels->add_multiple(s->size, -1, s->scratch, s->b);
    memset(s->spec.operand, 0, (size_t)s->spec.space->count * sizeof *solution);
}

// Fills b and x, and returns the norm of b.
static double gather(const linear_system *s, const double *solution) {
    gather_vectors(s, solution);
    if (!s->solver)
        lift_dirichlet_values(s, solution);
    for (int64_t k = 0; k < s->dirichlet_count; k++) {
        const dirichlet_entry l = s->dirichlet_entries[k];
        const double unit = s->block_scaling.units[l.column / s->spec.space->count];
        s->b[l.row] -= l.value * (solution[l.column] / unit);
    }
    for (int k = 0; k < s->means.count; k++) {
        mean *f = &s->means.list[k];
        const double *exact = s->spec.exact + (ptrdiff_t)f->field * s->spec.space->count;
        f->integral = 0; // since the basis functions sum to 1
        for (local_index dof = 0; dof < s->spec.space->owned; dof++)
            f->integral += exact[dof] / s->block_scaling.units[f->field];
    }
    means_shift(&s->means, s->x, false);
    // A constant solution has b = 0, and A x no more than round-off. Its scale is then that of x.
    double b_norm = norm(s, s->b);
    if (s->means.count > 0)
        b_norm = fmax(b_norm, 1e3 * rounding_floor(s));
    means_project(&s->means, s->b);
    return b_norm;
}

double system_residual(linear_system *s, const double *solution, bool *solved) {
    *solved = true;
    if (s->is_empty)
        return 0;
    const double b_norm = gather(s, solution);
    const double residual = true_residual(s);
    s->newton_residual = b_norm > 0 ? residual / b_norm : 0;
    // The margin allows for the round-off of assembling the same system again.
    *solved = residual <= 4 * attainable(s, b_norm);
    return residual;
}

bool system_solve(linear_system *s, double *solution, double *residual) {
    if (s->is_empty)
        return true;
    const double b_norm = gather(s, solution);
    const bool converged = converge(s, b_norm, residual);
    *residual /= b_norm;
    if (!converged && !s->solver) // the assembled matrix takes over, from the same first guess
        return false;
    s->spec.statistics->solves++;
    if (converged && s->means.count == 0)
        predictor_remember(&s->predictor, s->x, s->ax);
    for (local_index i = 0; i < s->size; i++)
        solution[s->unknowns[i]] = s->x[i] * s->block_scaling.units[s->fields[i]];
    for (ptrdiff_t field = 0; field < s->spec.field_count; field++)
        space_update_ghosts(s->spec.space, solution + field * s->spec.space->count);
    return converged;
}

bool system_uses_coarse(const linear_system *s) {
    return s->two_level != NULL;
}
