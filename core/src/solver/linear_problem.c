#include "solver/linear_problem.h"
#include "linear/system.h"

#include <math.h>
#include <string.h>

typedef struct {
    assembler **list;
    int count;
} pass;

struct linear_problem {
    const discretisation *d;
    weak_form form;
    int field_count;
    int group_size; // fields in one linear system: all if they are coupled, else one
    linear_system **systems;
    double *loads; // [VECTOR_COUNT][field_count][space->count], as far as they are used
    double *entries;
    int64_t load_count, entry_count;
    bool steady;      // the matrix changes only with the factors, and they only with the mass
    pass matrix_pass; // of a steady matrix
    pass every_time;
    double assembled_mass;
};

static double *block_entries(const linear_problem *s, int row, int column) {
    return s->entries +
           ((ptrdiff_t)row * s->group_size + column % s->group_size) * (s->d->pattern->size + 1);
}

static double *load_vector(const linear_problem *s, int vector, int field) {
    return s->loads + ((ptrdiff_t)vector * s->field_count + field) * s->d->space->count;
}

static rule rule_for(const discretisation *d, int domain, int facet) {
    scope *memory = d->space->communicator->scope;
    const reference_cell *cell = d->space->mesh->cell;
    if (facet >= 0)
        return rule_on_facet(memory, cell, d->method.quadrature, facet);
    if (domain == DOMAIN_VERTICES)
        return rule_at_corners(memory, cell);
    return rule_create(memory, cell, d->method.quadrature);
}

static const pass *pass_of(const linear_problem *s, const term *t) {
    const bool steady_check =
        t->positive && integrand_is_steady(s->d->integrand_context, t->coefficient);
    if (s->steady && (t->column != TERM_LOAD || steady_check))
        return &s->matrix_pass;
    return &s->every_time;
}

static int list_regions(const discretisation *d, int domain, region regions[REGION_LIMIT]) {
    communicator *t = d->space->communicator;
    if (domain < DOMAIN_FIRST_PART)
        return region_list_cells(t, d->space->mesh, false, regions);
    const boundary_part *part = &d->boundary->parts[domain - DOMAIN_FIRST_PART];
    return region_list_facets(t->scope, d->space->mesh, part->facets, part->facet_count, regions);
}

// Adds to a pass the terms of one domain that belong to it.
static void add_assemblers(linear_problem *s, pass *p, int domain, bool repeated) {
    const discretisation *d = s->d;
    scope *memory = d->space->communicator->scope;
    term *chosen = NEW(memory, term, s->form.count);
    int count = 0;
    for (int i = 0; i < s->form.count; i++)
        if (s->form.terms[i].domain == domain && pass_of(s, &s->form.terms[i]) == p)
            chosen[count++] = s->form.terms[i];
    region regions[REGION_LIMIT];
    const int region_count = count > 0 ? list_regions(d, domain, regions) : 0;
    p->list = scope_reserve(memory, p->list, p->count + region_count, sizeof(assembler *));
    for (int r = 0; r < region_count; r++)
        p->list[p->count++] =
            assembler_create(d->integrand_context, d->space, d->pattern, regions[r],
                             rule_for(d, domain, regions[r].facet), chosen, count, repeated);
    scope_free(chosen);
}

static void allocate_targets(linear_problem *s) {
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
    s->entry_count = (int64_t)s->field_count * s->group_size * (d->pattern->size + 1);
    s->loads = NEW(d->space->communicator->scope, double, s->load_count);
    s->entries = NEW(d->space->communicator->scope, double, s->entry_count);
    for (term *t = s->form.terms; t < s->form.terms + s->form.count; t++)
        if (t->column == TERM_LOAD)
            t->target = load_vector(s, t->vector, t->row);
        else
            t->target = block_entries(s, t->row, t->column);
}

static linear_system *create_system(const linear_problem *s, int field) {
    const discretisation *d = s->d;
    system_spec spec = {.space = d->space,
                        .pattern = d->pattern,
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
                        .tolerance = d->method.tolerance,
                        .preconditioner = d->preconditioner,
                        .statistics = d->statistics};
    if (s->load_count > (int64_t)s->field_count * d->space->count) {
        spec.weights = load_vector(s, VECTOR_WEIGHTS, field);
        spec.exact = load_vector(s, VECTOR_EXACT, field);
    }
    return system_create(&spec);
}

linear_problem *linear_problem_create(const discretisation *d, weak_form form, bool repeated) {
    scope *memory = d->space->communicator->scope;
    linear_problem *s = NEW(memory, linear_problem, 1);
    *s = (linear_problem){.d = d,
                          .form = form,
                          .field_count = d->integrand_context->equation->field_count,
                          .group_size = 1,
                          .steady = true,
                          .assembled_mass = -1};
    allocate_targets(s);
    for (int domain = 0; domain < DOMAIN_FIRST_PART + d->boundary->part_count; domain++) {
        add_assemblers(s, &s->matrix_pass, domain, false);
        add_assemblers(s, &s->every_time, domain, repeated);
    }
    s->systems = NEW(memory, linear_system *, s->field_count);
    for (int field = 0; field < s->field_count; field += s->group_size)
        s->systems[field] = create_system(s, field);
    return s;
}

static const char *run_pass(const linear_problem *s, const pass *p, const instant *now) {
    const char *failure = NULL;
    for (int i = 0; !failure && i < p->count; i++)
        failure = assembler_run(p->list[i], now, &s->d->statistics->assembly_flops);
    return failure;
}

// This rank's share of the assembly, and the first failure in it.
static const char *assemble(const linear_problem *s, const instant *now, bool new_matrix) {
    if (s->form.interpolator)
        interpolator_run(s->form.interpolator, now->time, s->form.nodal);
    memset(s->loads, 0, (size_t)s->load_count * sizeof *s->loads);
    const char *failure = NULL;
    if (new_matrix) {
        memset(s->entries, 0, (size_t)s->entry_count * sizeof *s->entries);
        failure = run_pass(s, &s->matrix_pass, now);
    }
    if (!failure)
        failure = run_pass(s, &s->every_time, now);
    if (!failure)
        failure = breakdown_in_values(s->d, "the right-hand side", s->loads);
    for (int field = 0; new_matrix && field < s->field_count; field++)
        for (int column = 0; !failure && column < s->group_size; column++)
            failure = breakdown_in_entries(s->d, field, block_entries(s, field, column));
    return failure;
}

bool linear_problem_is_exact(const linear_problem *s) {
    return s->form.is_linear;
}

const char *linear_problem_assemble(linear_problem *s, const instant *now) {
    const double start = MPI_Wtime();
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

const char *linear_problem_solve(linear_problem *s, double *solution) {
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
