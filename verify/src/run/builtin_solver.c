// Runs a job with the built-in solver.
#include "exact/estimate.h"
#include "model/problem.h"
#include "run/job.h"
#include "run/rasterise.h"
#include "run/resource_limits.h"
#include "run/solve_with_vtu.h"
#include "run/stopwatch.h"

#include <sys/resource.h>

enum { HISTORY_POINTS = 250 };

typedef struct {
    run_result *result;
    const run *run;
    int steps;
    number_list probed; // at the latest step of an experiment
} recorder;

// A long run is thinned to evenly spaced steps that include the last.
static void record_step(void *context, int step, double time, const double *norms) {
    const recorder *r = context;
    if ((r->steps - step) % (r->steps / HISTORY_POINTS + 1) != 0)
        return;
    *PUSH(r->result->times) = time;
    for (int i = 0; i < r->result->history.count; i++)
        if (r->run->settings.errors.items[i].reference.count == 0)
            *PUSH(r->result->history.items[i].values) = norms[i];
}

static double peak_megabytes(MPI_Comm comm) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    const double bytes_per_unit = 1;
#else
    const double bytes_per_unit = 1024;
#endif
    double megabytes = (double)usage.ru_maxrss * bytes_per_unit / 1e6;
    MPI_Allreduce(MPI_IN_PLACE, &megabytes, 1, MPI_DOUBLE, MPI_MAX, comm);
    return round(megabytes);
}

static const char *name_preconditioners(const vf_statistics *s) {
    if (s->used_boomeramg)
        return s->used_ilu ? "boomeramg + ilu" : "boomeramg";
    return s->used_ilu ? "ilu" : "none";
}

static void add_statistics(run_result *result, const vf_statistics *s, const run *r) {
    result->h = s->h;
    result->size = s->size;
    result->dofs = (double)s->dofs;
    result->cells = (double)s->cells;
    result->volume = r->mesh->weighted_volume;
    result->width = study_width(r->mesh);
    result->warm_start = s->warm_start;
    problem_record_magnitudes(&r->settings, s, result);
    result->solves = (double)s->solves;
    result->iterations = (double)s->iterations;
    result->amg_setups = (double)s->amg_setups;
    result->assembly_flops = s->assembly_flops;
    result->solve_bytes = s->solve_bytes;
    result->preconditioner = name_preconditioners(s);
    result->matrix_free = s->used_matrix_free;
    for (int phase = 0; phase < VF_PHASE_COUNT; phase++)
        result->phases[phase] = round(1e6 * s->seconds[phase]) / 1e6;
}

static void record_probes(void *context, int step, double time, const double *norms) {
    (void)step;
    (void)time;
    (void)norms;
    const recorder *r = context;
    EXTEND(r->result->probed, r->probed);
}

static void keep_solution(void *context, const vf_function *computed) {
    const recorder *r = context;
    *PUSH(r->result->kept) =
        kept_solution_of(computed, r->run->mesh->dimension, r->run->settings.fields.count);
}

static void set_up_experiment(const run *r, vf_problem *problem, recorder *history) {
    problem->fault = r->experiment->fault;
    problem->probes = r->experiment->probes.items;
    problem->probe_count = r->experiment->probes.count / 3;
    history->probed.count = problem->probe_count * r->settings.fields.count;
    history->probed.items = problem->probed = ALLOCATE(double, history->probed.count);
    if (r->experiment->every_step)
        problem->observer = record_probes;
    else
        history->result->probed = history->probed;
}

run_result job_solve(MPI_Comm comm, const job_request *request) {
    const stopwatch start = stopwatch_start(false);
    const run *r = request->run;
    int ranks = 1;
    MPI_Comm_size(comm, &ranks);
    resource_prepare_heap(estimate_megabytes(r) / ranks);

    run_result result = result_create();
    const settings *solved = r->experiment ? &r->experiment->solved : NULL;
    vf_equation *equation = problem_create_mistaken(&r->settings, solved, r->mesh->dimension);
    vf_problem problem = problem_of(&r->settings, request->folder);
    recorder history = {.result = &result, .run = r, .steps = problem.steps};
    problem.equation = equation;
    problem.vector_path = request->vector;
    problem.observer_context = &history;
    if (!request->timed && !r->experiment)
        problem.sampler = rasteriser_create(&r->settings, r->mesh->dimension, 0, &result.pictures);
    if (r->experiment)
        set_up_experiment(r, &problem, &history);
    if (r->settings.output.history) {
        problem.observer = record_step;

        FOR_EACH (const error_definition, definition, r->settings.errors)
            *PUSH(result.history) = (error_history){.name = definition->name};
    }

    if (r->keeps_solution)
        problem.receiver = keep_solution;
    const int64_t quantity_values =
        (int64_t)problem.quantity_count * (problem.steps + !problem.steady);
    problem.quantity_values = ALLOCATE(vf_quantity_value, quantity_values);
    double *errors = ALLOCATE(double, problem.measure_count);
    vf_statistics statistics = {0};
    const char *cause = solve_with_vtu(comm, request, &problem, errors, &statistics);
    result.megabytes = peak_megabytes(comm);
    vf_equation_destroy(equation);
    if (cause)
        return result_of_failure(cause);
    rasteriser_merge(comm, result.pictures);

    problem_record_errors(&r->settings, errors, &result);
    for (int64_t i = 0; i < quantity_values; i++) {
        const int index = (int)(i % problem.quantity_count);
        result_add_quantity(&result, index, r->settings.quantities.items[index].name,
                            problem.quantity_values[i]);
    }
    add_statistics(&result, &statistics, r);
    stopwatch_stop(start, &result, request->timed);
    return result;
}
