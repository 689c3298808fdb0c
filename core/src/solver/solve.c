// vf_solve: checks a problem, steps through time, and reduces the norms.
#include "linear/hypre.h"
#include "measure/norms.h"
#include "measure/point_values.h"
#include "measure/quantities.h"
#include "output/gather.h"
#include "output/picture.h"
#include "output/vtu.h"
#include "solver/breakdown.h"
#include "solver/stepper.h"
#include "solver/validate.h"

typedef struct {
    const vf_problem *problem;
    double *errors;
    vf_statistics statistics;
    stepper *computed, *time_discrete;
    // Each is [2][measure_count]: the norms of the errors, and then those of the exact solution.
    // `norms` are of the current step, and `reduced` are accumulated over time.
    double *norms, *reduced;
} job;

// The same scheme in time, with an error in space that is smaller by a factor of order h^2.
static vf_method time_discrete_method(vf_method m) {
    m.degree += 2;
    m.quadrature =
        integer_max(m.quadrature < VF_RULE_VERTICES ? m.quadrature : 0, 2 * m.degree + 2);
    m.lumped = false;
    m.nodal_diffusivity = false;
    m.nodal_forcing = false;
    return m;
}

static void measure_mesh(const space *v, int fields, vf_statistics *statistics) {
    norms_describe_mesh(v->communicator, v->mesh, statistics);
    double unknowns = (double)fields * v->owned;
    communicator_reduce(v->communicator, MPI_SUM, &unknowns, 1);
    statistics->dofs = (int64_t)unknowns;
}

static bool needs_time_discrete(const vf_problem *p) {
    for (int i = 0; i < p->measure_count; i++)
        if (p->measures[i].of_time_discrete || p->measures[i].against == VF_TIME_DISCRETE)
            return true;
    return false;
}

static void set_up(communicator *comm, job *j) {
    const vf_problem *p = j->problem;
    const double start = MPI_Wtime();
    solver_check_library(comm->scope);
    const vf_method method = check_options(comm->scope, p);
    mesh *m = mesh_build(comm, &p->mesh, method.degree);
    check_on_mesh(comm->scope, p, m);
    const double cache = 1e6 * (p->cache_megabytes != 0 ? p->cache_megabytes : VF_DEFAULT_CACHE);
    integrand_context *c =
        integrand_create(comm->scope, p->equation, kernels_select(p->vector_path), cache);
    const space *v = space_create(comm, m, method.degree);
    if (!needs_time_discrete(p))
        space_share_with_mesh(v, m);
    measure_mesh(v, p->equation->field_count, &j->statistics);
    j->statistics.seconds[VF_PHASE_MESH] += MPI_Wtime() - start;
    j->computed = stepper_create(c, v, p, method, &j->statistics);
    if (needs_time_discrete(p)) {
        const vf_method finer = time_discrete_method(method);
        j->time_discrete =
            stepper_create(c, space_create(comm, m, finer.degree), p, finer, &j->statistics);
    }
}

static const discrete_field *fields_of(scope *s, const stepper *of) {
    const int count = of->d.integrand_context->equation->field_count;
    const space *v = of->d.space;
    discrete_field *fields = NEW(s, discrete_field, count);
    for (ptrdiff_t i = 0; i < count; i++)
        fields[i] = (discrete_field){.space = v,
                                     .values = of->solution + i * v->count,
                                     .interpolant = of->interpolant + i * v->count};
    return fields;
}

static norms_subject subject_of(scope *s, const job *j) {
    const stepper *finest = j->time_discrete ? j->time_discrete : j->computed;
    return (norms_subject){.integrand_context = j->computed->d.integrand_context,
                           .computed = fields_of(s, j->computed),
                           .time_discrete = fields_of(s, finest),
                           .quadrature = finest->d.method.quadrature,
                           .measures = j->problem->measures,
                           .measure_count = j->problem->measure_count};
}

static norm_set *create_norms(scope *s, const job *j, bool every_step) {
    bool *chosen = NEW(s, bool, j->problem->measure_count);
    for (int i = 0; i < j->problem->measure_count; i++)
        chosen[i] =
            (j->problem->observer || j->problem->measures[i].over_time != VF_FINAL) == every_step;
    return norms_create(subject_of(s, j), chosen, every_step && j->computed->steps > 1);
}

static void reduce_over_time(const job *j) {
    const stepper *s = j->computed;
    const int count = j->problem->measure_count;
    for (int i = 0; i < 2 * count; i++) {
        const vf_over_time kind = j->problem->measures[i % count].over_time;
        if (s->step == 0 && !j->problem->measures[i % count].from_start)
            continue;
        if (!isfinite(j->norms[i]))
            breakdown_fail_if(
                &s->d, s->step, stepper_time(s, s->step),
                "a norm is not finite: the solution blew up, or the exact solution or its "
                "gradient has no value at a sample point");
        if (kind == VF_L2_IN_TIME) // sqrt(sum tau norm^2)
            j->reduced[i] = hypot(j->reduced[i],
                                  sqrt(time_grid_interval(j->problem, s->step, 1)) * j->norms[i]);
        else if (kind == VF_MAX)
            j->reduced[i] = fmax(j->reduced[i], j->norms[i]);
        else
            j->reduced[i] = j->norms[i];
    }
}

static void track_magnitudes(const stepper *s, double *magnitudes) {
    const ptrdiff_t count = s->d.space->count;
    for (int field = 0; field < s->d.integrand_context->equation->field_count; field++) {
        double largest = magnitudes[field];
        const double *values = s->d.integrand_context->equation->fields[field].has_exact
                                   ? s->interpolant
                                   : s->solution;
        for (ptrdiff_t i = field * count; i < (field + 1) * count; i++)
            if (fabs(values[i]) > largest)
                largest = fabs(values[i]);
        magnitudes[field] = largest;
    }
}

static void measure_start(const job *j, const norm_set *every_step,
                          const quantity_set *quantities) {
    bool has_start = false;
    for (int i = 0; i < j->problem->measure_count; i++)
        has_start |= j->problem->measures[i].from_start;
    communicator_agree(j->computed->d.space->communicator);
    if (has_start)
        norms_read(every_step, 0, j->norms);
    reduce_over_time(j);
    quantities_read(quantities, 0, j->problem->quantity_values);
}

static void write_solution(communicator *comm, const job *j) {
    const vf_problem *p = j->problem;
    const discrete_field *fields = fields_of(comm->scope, j->computed);
    const double end = stepper_time(j->computed, j->computed->steps);
    double wanted[2] = {comm->rank == 0 && p->vtu, comm->rank == 0 && p->receiver};
    communicator_agree(comm);
    communicator_reduce(comm, MPI_MAX, wanted, 2);
    if (wanted[0] > 0)
        vtu_write(p->equation, fields, p->vtu);
    if (p->vtu_piece)
        vtu_write_own(p->equation, fields, p->vtu_piece);
    if (wanted[1] > 0)
        gather_solution(p, fields, end);
    communicator_agree(comm);
    picture_of_fields(p->sampler, p->equation, fields, j->statistics.cells, end);
}

static void solve(communicator *comm, void *argument) {
    job *j = argument;
    const vf_problem *p = j->problem;

    set_up(comm, j);
    const norm_set *every_step = create_norms(comm->scope, j, true);
    const norm_set *last_step = create_norms(comm->scope, j, false);
    j->norms = NEW(comm->scope, double, 2 * (int64_t)p->measure_count);
    j->reduced = NEW(comm->scope, double, 2 * (int64_t)p->measure_count);
    double *observed = NEW(comm->scope, double, p->measure_count);
    const quantity_set quantities =
        quantities_create(subject_of(comm->scope, j), p->quantities, p->quantity_count, true);
    measure_start(j, every_step, &quantities);
    for (int step = 1; step <= j->computed->steps; step++) {
        stepper_advance(j->computed);
        if (j->time_discrete)
            stepper_advance(j->time_discrete);
        communicator_agree(comm);
        const double start = MPI_Wtime();
        const double time = stepper_time(j->computed, step);
        norms_read(every_step, time, j->norms);
        if (step == j->computed->steps)
            norms_read(last_step, time, j->norms);
        reduce_over_time(j);
        if (p->quantity_count > 0)
            quantities_read(&quantities, time,
                            p->quantity_values +
                                (ptrdiff_t)(p->steady ? 0 : step) * p->quantity_count);
        track_magnitudes(j->computed, j->statistics.magnitudes);
        j->statistics.seconds[VF_PHASE_NORMS] += MPI_Wtime() - start;
        if (p->probe_count > 0 && (p->observer || step == j->computed->steps))
            probe_values(j->computed->d.space, j->computed->solution, p->equation->field_count,
                         p->probes, p->probe_count, p->probed);
        if (p->observer) {
            norms_make_relative(every_step, j->norms, observed);
            p->observer(p->observer_context, step, time, observed);
        }
    }
    norms_check_relative(last_step, j->reduced);
    norms_make_relative(last_step, j->reduced, j->errors);

    communicator_reduce(comm, MPI_SUM, &j->statistics.assembly_flops, 1);
    communicator_reduce(comm, MPI_SUM, &j->statistics.solve_bytes, 1);
    communicator_reduce(comm, MPI_MAX, j->statistics.magnitudes, p->equation->field_count);
    for (int field = 0; field < p->equation->field_count; field++)
        j->statistics.magnitude = fmax(j->statistics.magnitude, j->statistics.magnitudes[field]);
    write_solution(comm, j);
}

vf_status vf_solve(MPI_Comm comm, const vf_problem *problem, double *errors,
                   vf_statistics *statistics, vf_error *error) {
    job j = {.problem = problem, .errors = errors};

    const vf_status status = communicator_run(comm, solve, &j, error);
    for (int i = 0; status != VF_OK && i < problem->measure_count; i++)
        errors[i] = (double)NAN;
    if (statistics)
        *statistics = j.statistics;
    return status;
}
