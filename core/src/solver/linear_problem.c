#include "solver/linear_problem.h"
#include "linear/system.h"
#include "solver/assembly_pass.h"

struct linear_problem {
    const discretisation *d;
    weak_form form;
    int field_count;
    int group_size; // fields in one linear system: all if they are coupled, else one
    linear_system **systems;
    double *loads; // [VECTOR_COUNT][field_count][space->count], as far as they are used
    double *entries;
    int64_t load_count, entry_count;
    bool steady; // the matrix changes only with the factors, and they only with the mass
    assembly_pass matrix_pass; // of a steady matrix
    assembly_pass every_time;
    double assembled_mass;
    bool repeated;
    linear_problem *coarse; // the matrix on the elements of degree 1, or NULL
    // Without a pattern there is no matrix, and `entries` holds only its diagonal.
    pattern *pattern;
    assembly_pass product_pass;
    double *operand, *product;
    instant now; // of the latest assembly
};

static double *block_entries(const linear_problem *s, int row, int column) {
    if (!s->pattern)
        return s->entries;
    return s->entries +
           ((ptrdiff_t)row * s->group_size + column % s->group_size) * (s->pattern->size + 1);
}

static double *load_vector(const linear_problem *s, int vector, int field) {
    return s->loads + ((ptrdiff_t)vector * s->field_count + field) * s->d->space->count;
}

static bool is_in_matrix_pass(const linear_problem *s, const term *t) {
    return s->steady &&
           (t->column != TERM_LOAD ||
            (t->positive && integrand_is_steady(s->d->integrand_context, t->coefficient)));
}

static assembly_pass create_pass(const linear_problem *s, bool of_matrix) {
    term *chosen = NEW(s->d->space->communicator->scope, term, s->form.count);
    int count = 0;
    for (const term *t = s->form.terms; t < s->form.terms + s->form.count; t++)
        if (is_in_matrix_pass(s, t) == of_matrix) {
            chosen[count] = *t;
            chosen[count].target = t->column == TERM_LOAD ? load_vector(s, t->vector, t->row)
                                                          : block_entries(s, t->row, t->column);
            chosen[count++].only_diagonal = t->column != TERM_LOAD && !s->pattern;
        }
    return pass_create(s->d, s->pattern, chosen, count, s->repeated && !of_matrix);
}

static void examine_terms(linear_problem *s) {
    const discretisation *d = s->d;
    int vectors = 1;
    for (const term *t = s->form.terms; t < s->form.terms + s->form.count; t++) {
        if (t->vector != VECTOR_LOAD)
            vectors = VECTOR_COUNT;
        if (t->column != TERM_LOAD && t->column != t->row)
            s->group_size = s->field_count;
        if (t->column != TERM_LOAD)
            s->steady &= integrand_is_steady(d->integrand_context, t->coefficient);
    }
    s->load_count = (int64_t)vectors * s->field_count * d->space->count;
    s->loads = NEW(d->space->communicator->scope, double, s->load_count);
}

static const double *multiply(void *context) {
    const linear_problem *s = context;
    memset(s->product, 0, (size_t)s->d->space->count * sizeof *s->product);
    pass_run(s->d, &s->product_pass, &s->now);
    return s->product;
}

static linear_system *create_system(linear_problem *s, int field) {
    const discretisation *d = s->d;
    system_spec spec = {.space = d->space,
                        .pattern = s->pattern,
                        .kernels = d->integrand_context->machine.kernels,
                        .field_count = s->group_size,
                        .constrained =
                            d->boundary->constrained + (ptrdiff_t)field * d->space->count,
                        .entries = block_entries(s, field, 0),
                        .load = load_vector(s, VECTOR_LOAD, field),
                        .magnitudes = d->magnitudes + field,
                        .fixed_by_mean = s->form.fixed_by_mean + field,
                        .symmetric = s->form.symmetric,
                        .one_solve_a_step = d->method.nonlinear != VF_IMPLICIT,
                        .is_inexact = d->steady && !s->form.is_linear,
                        .tolerance = d->method.tolerance,
                        .coarse = s->coarse ? s->coarse->systems[field] : NULL,
                        .multiply = multiply,
                        .context = s,
                        .operand = s->operand,
                        .statistics = d->statistics};
    if (s->load_count > (int64_t)s->field_count * d->space->count) {
        spec.weights = load_vector(s, VECTOR_WEIGHTS, field);
        spec.exact = load_vector(s, VECTOR_EXACT, field);
    }
    return system_create(&spec);
}

static void create_systems(linear_problem *s, bool with_matrix) {
    const space *v = s->d->space;
    scope *memory = v->communicator->scope;
    s->pattern = with_matrix ? pattern_create(v) : NULL;
    s->entry_count =
        with_matrix ? (int64_t)s->field_count * s->group_size * (s->pattern->size + 1) : v->count;
    s->entries = NEW(memory, double, s->entry_count);
    s->assembled_mass = -1;
    s->matrix_pass = create_pass(s, true);
    s->every_time = create_pass(s, false);
    if (!with_matrix) {
        s->operand = NEW(memory, double, v->count);
        s->product = NEW(memory, double, v->count);
        s->product_pass = pass_of_product(s->d, &s->form, s->operand, s->product);
    }
    s->systems = NEW(memory, linear_system *, s->field_count);
    for (int field = 0; field < s->field_count; field += s->group_size)
        s->systems[field] = create_system(s, field);
    if (with_matrix)
        pattern_free_columns(s->pattern);
}

// It is only a preconditioner, so a rule of degree 2 will do.
static linear_problem *
create_coarse(const linear_problem *s) { // NOLINT(misc-no-recursion): degree 1 has none
    const space *v = s->d->space;
    scope *memory = v->communicator->scope;
    discretisation *d = NEW(memory, discretisation, 1);
    *d = *s->d;
    d->space = space_of_vertices(v);
    d->method.quadrature = 2;
    boundary *b = NEW(memory, boundary, 1);
    *b = *d->boundary;
    b->constrained = NEW(memory, bool, (int64_t)s->field_count * v->count);
    memset(b->constrained, true, (size_t)s->field_count * (size_t)v->count);
    for (ptrdiff_t first = 0; first < (ptrdiff_t)s->field_count * v->count; first += v->count)
        for (int64_t i = 0; i < (int64_t)v->mesh->cell_count * d->space->element->count; i++)
            b->constrained[first + d->space->cell_dofs[i]] =
                d->boundary->constrained[first + d->space->cell_dofs[i]];
    d->boundary = b;

    weak_form form = {.terms = NEW(memory, term, s->form.count),
                      .symmetric = s->form.symmetric,
                      .fixed_by_mean = s->form.fixed_by_mean};
    for (const term *t = s->form.terms; t < s->form.terms + s->form.count; t++)
        if (t->column != TERM_LOAD)
            form.terms[form.count++] = *t;
    return linear_problem_create(d, form, s->repeated);
}

// Measured: products without a matrix always pay from 64 nodes a cell. They pay from 25 if the rule
// has at most two points for each node, as the rule for uniform coefficients does.
static bool needs_matrix(const linear_problem *s) {
    const element *e = s->d->space->element;
    const int per_axis = s->d->method.quadrature / 2 + 1;
    const bool has_few_points =
        pow(per_axis, e->cell->dimension) <= 2 * e->count || pass_is_uniform(s->d, &s->form);
    return !s->coarse || s->field_count > 1 || !e->cell->is_box ||
           e->count < (has_few_points ? 25 : 64);
}

// NOLINTNEXTLINE(misc-no-recursion)
linear_problem *linear_problem_create(const discretisation *d, weak_form form, bool repeated) {
    linear_problem *s = NEW(d->space->communicator->scope, linear_problem, 1);
    *s = (linear_problem){.d = d,
                          .form = form,
                          .field_count = d->integrand_context->equation->field_count,
                          .group_size = 1,
                          .steady = true,
                          .repeated = repeated};
    examine_terms(s);
    const bool has_means = s->load_count > (int64_t)s->field_count * d->space->count;
    if (d->space->element->degree > 1 && d->preconditioner == VF_AUTOMATIC && s->group_size == 1 &&
        !has_means)
        s->coarse = create_coarse(s);
    create_systems(s, needs_matrix(s));
    return s;
}

// This rank's share of the assembly, and the first failure in it.
static const char *assemble(const linear_problem *s, const instant *now, bool new_matrix) {
    if (s->form.interpolator)
        interpolator_run(s->form.interpolator, now->time, s->form.nodal);
    memset(s->loads, 0, (size_t)s->load_count * sizeof *s->loads);
    const char *failure = NULL;
    if (new_matrix) {
        memset(s->entries, 0, (size_t)s->entry_count * sizeof *s->entries);
        for (int i = 0; i < s->product_pass.count; i++)
            assembler_forget(s->product_pass.list[i]);
        failure = pass_run(s->d, &s->matrix_pass, now);
    }
    if (!failure)
        failure = pass_run(s->d, &s->every_time, now);
    if (!failure)
        failure = breakdown_in_values(s->d, "the right-hand side", s->loads);
    for (int field = 0; new_matrix && field < s->field_count; field++)
        for (int column = 0; !failure && column < s->group_size; column++)
            failure = s->pattern ? breakdown_in_entries(s->d, s->pattern, field,
                                                        block_entries(s, field, column))
                                 : breakdown_in_values(s->d, "the matrix", s->entries);
    return failure;
}

bool linear_problem_is_exact(const linear_problem *s) {
    return s->form.is_linear;
}

static const char *assemble_and_load(linear_problem *s, const instant *now) {
    const double start = MPI_Wtime();
    s->now = *now;
    const double mass = now->factors[FACTOR_MASS];
    const bool new_matrix = mass != s->assembled_mass || !s->steady;
    // A multigrid hierarchy outlasts a small change of the step, as between graded steps.
    const bool rescaled = fabs(mass - s->assembled_mass) > 0.2 * mass;
    const char *failure =
        communicator_first_text(s->d->space->communicator, assemble(s, now, new_matrix));
    if (!failure)
        s->assembled_mass = now->factors[FACTOR_MASS];
    for (int field = 0; !failure && new_matrix && field < s->field_count; field += s->group_size)
        system_reload(s->systems[field], rescaled);
    s->d->statistics->seconds[VF_PHASE_ASSEMBLY] += MPI_Wtime() - start;
    return failure;
}

const char *linear_problem_assemble(linear_problem *s, const instant *now) {
    const char *failure = assemble_and_load(s, now);
    bool uses_coarse = false;
    for (int field = 0; field < s->field_count; field += s->group_size)
        uses_coarse |= system_uses_coarse(s->systems[field]);
    return !failure && uses_coarse ? assemble_and_load(s->coarse, now) : failure;
}

double linear_problem_residual(linear_problem *s, const double *solution, bool *solved) {
    const double start = MPI_Wtime();
    double total = 0;
    *solved = true;
    for (int field = 0; field < s->field_count; field += s->group_size) {
        const double *own = solution + (ptrdiff_t)field * s->d->space->count;
        bool small = false;
        total = hypot(total, system_residual(s->systems[field], own, &small));
        *solved &= small;
    }
    s->d->statistics->seconds[VF_PHASE_SOLVE] += MPI_Wtime() - start;
    return total;
}

static const char *solve_systems(linear_problem *s, double *solution) {
    const discretisation *d = s->d;
    const double start = MPI_Wtime();
    const char *failure = NULL;
    for (int field = 0; !failure && field < s->field_count; field += s->group_size) {
        double residual = 0;
        if (system_solve(s->systems[field], solution + (ptrdiff_t)field * d->space->count,
                         &residual))
            continue;
        const char *advice =
            d->steady ? "the problem may have no unique solution" : "try a smaller step";
        if (s->form.is_projection)
            advice = "this is the initial projection, for which the quadrature may be too weak";

        failure = scope_format(d->space->communicator->scope,
                               "the linear solver for %s stopped at a relative residual of %.2g, "
                               "above the tolerance %.2g; %s",
                               d->integrand_context->equation->fields[field].name, residual,
                               d->method.tolerance, advice);
        communicator_agree(d->space->communicator);
    }
    d->statistics->seconds[VF_PHASE_SOLVE] += MPI_Wtime() - start;
    return failure;
}

const char *linear_problem_solve(linear_problem *s, double *solution) {
    const char *failure = solve_systems(s, solution);
    s->d->statistics->used_matrix_free |= !s->pattern && !failure;
    if (!failure || s->pattern)
        return failure;
    s->coarse = NULL;
    create_systems(s, true);
    failure = assemble_and_load(s, &s->now);
    return failure ? failure : solve_systems(s, solution);
}
