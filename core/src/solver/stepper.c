// The vectors and problems of a solve, its initial value, and what all schemes do in a step.
#include "solver/stepper.h"
#include "solver/null_space.h"
#include "solver/stepping.h"

_Static_assert(FACTOR_HISTORY + MOST_LEVELS <= INSTANT_FACTORS &&
                   CLOCK_PAST + SCHEME_MOST_DEPTH <= INSTANT_CLOCKS,
               "an instant holds the deepest formula");

void stepper_copy(const stepper *s, const double *from, double *to) {
    if (to != from)
        memcpy(to, from, (size_t)s->size * sizeof *to);
}

void stepper_combine(const stepper *s, const double *weights, int count, double *to) {
    if (to == s->solution) // a vector that shares the memory of U^n always equals it
        return;
    for (ptrdiff_t i = 0; i < s->size; i++)
        to[i] = weights[0] * s->solution[i];
    for (int j = 1; j < count; j++)
        for (ptrdiff_t i = 0; i < s->size; i++)
            to[i] += weights[j] * s->levels[j][i];
}

void stepper_push(const stepper *s, const double *next) {
    for (int j = s->past_count - 1; j > 0; j--)
        stepper_copy(s, s->past[j - 1], s->past[j]);
    stepper_copy(s, next, s->solution);
}

void stepper_fail_if(const stepper *s, double time, const char *cause) {
    breakdown_fail_if(&s->d, s->step, time, cause);
}

void stepper_interpolate_exact(const stepper *s, double time) {
    const double start = MPI_Wtime();
    interpolator_run(s->exact, time, s->interpolant);

    stepper_fail_if(s, time, breakdown_in_values(&s->d, "the exact solution", s->interpolant));
    s->d.statistics->seconds[VF_PHASE_ASSEMBLY] += MPI_Wtime() - start;
}

// Gives Z the Dirichlet values that it has a fraction of the way from U^n to the data at `time`.
static void impose_dirichlet(const stepper *s, double time, double fraction) {
    dirichlet_impose(s->dirichlet, time, s->unknown);
    for (ptrdiff_t k = 0; fraction < 1 && k < s->d.boundary->constraint_count; k++) {
        const ptrdiff_t i = s->d.boundary->constraints[k].index;
        s->unknown[i] = fraction * s->unknown[i] + (1 - fraction) * s->solution[i];
    }
}

static const char *solve_linear(linear_problem *problem, const instant *now, double *unknown) {
    const char *failure = linear_problem_assemble(problem, now);
    if (failure)
        return failure;
    return linear_problem_solve(problem, unknown);
}

const char *stepper_solve(const stepper *s, linear_problem *problem, const instant *now) {
    stepper_copy(s, s->state, s->unknown);
    impose_dirichlet(s, now->clocks[CLOCK_NEW], 1 / (1 + now->factors[FACTOR_REACH]));
    if (s->d.method.nonlinear != VF_IMPLICIT || (linear_problem_is_exact(problem) && !s->d.steady))
        return solve_linear(problem, now, s->unknown);
    newton iteration = s->newton;
    iteration.problem = problem;
    return newton_solve(&iteration, now);
}

instant stepper_instant(const stepper *s, double place, double length) {
    instant now = {.time = stepper_time(s, place), .clocks[CLOCK_NEW] = stepper_time(s, place)};
    for (int j = 0; j < SCHEME_MOST_DEPTH; j++)
        now.clocks[CLOCK_LEVELS + j] = now.clocks[CLOCK_PAST + j] =
            stepper_time(s, fmax(0, place - (j + 1) * length));
    return now;
}

void stepper_take_exact(const stepper *s) {
    const instant now = {.time = stepper_time(s, s->step)};
    stepper_interpolate_exact(s, now.time);
    stepper_copy(s, s->interpolant, s->unknown);
    impose_dirichlet(s, now.time, 1);
    if (s->projection)
        stepper_fail_if(s, now.time, solve_linear(s->projection, &now, s->unknown));
    stepper_push(s, s->unknown);
}

void stepper_fill_past(const stepper *s, const double *initial) {
    for (int j = 0; j < s->past_count; j++)
        stepper_copy(s, initial, s->past[j]);
    for (int j = s->scheme.depth; j < s->level_count; j++)
        stepper_copy(s, initial, s->levels[j]);
}

value_range stepper_range_of(const stepper *s, const double *values, int field) {
    const ptrdiff_t count = s->d.space->count;
    double extremes[2] = {-HUGE_VAL, -HUGE_VAL}; // the largest of u, and of -u
    for (ptrdiff_t i = field * count; i < (field + 1) * count; i++) {
        extremes[0] = fmax(extremes[0], values[i]);
        extremes[1] = fmax(extremes[1], -values[i]);
    }
    communicator_agree(s->d.space->communicator);
    communicator_reduce(s->d.space->communicator, MPI_MAX, extremes, 2);
    return (value_range){.middle = (extremes[0] - extremes[1]) / 2,
                         .width = extremes[0] + extremes[1],
                         .largest = fmax(extremes[0], extremes[1])};
}

void stepper_advance(stepper *s) {
    s->step++;
    if (s->d.steady)
        steady_solve(s);
    else if (s->scheme.tableau)
        runge_kutta_step(s);
    else
        multistep_step(s);
}

// Vectors that are always equal share their memory, and so are gathered only once.
static void allocate_vectors(scope *memory, stepper *s) {
    const vf_equation *e = s->d.integrand_context->equation;
    const int depth = s->scheme.depth;
    s->past_count = multistep_starts_by_doubling(s) ? 2 * depth - 1 : depth;
    bool extrapolates = s->scheme.tableau != NULL;
    for (int i = 0; i < e->field_count; i++) {
        s->past_count = integer_max(s->past_count, e->fields[i].facts.old_depth);
        extrapolates |= e->fields[i].facts.extrapolates;
    }
    for (int j = 0; j < s->past_count; j++)
        s->past[j] = NEW(memory, double, s->size);
    s->solution = s->past[0];
    s->level_count = s->scheme.tableau ? 1 + s->scheme.tableau->stages : depth;
    for (int j = 0; j < s->level_count; j++)
        s->levels[j] = j < depth ? s->past[j] : NEW(memory, double, s->size);
    for (int n = 0; multistep_starts_by_doubling(s) && n < depth; n++)
        s->ahead[n] = NEW(memory, double, s->size);

    s->interpolant = NEW(memory, double, s->size);
    s->unknown = NEW(memory, double, s->size);
    s->state = s->solution;
    s->history = s->solution;
    if (depth > 1 || s->d.method.nonlinear == VF_IMPLICIT)
        s->state = NEW(memory, double, s->size);
    if (s->level_count > 1 && s->scheme.theta == 1)
        s->history = NEW(memory, double, s->size);
    s->extrapolated = extrapolates ? NEW(memory, double, s->size) : s->state;
}

// At the ends, and at a time at which no simple wave passes through zero.
static void estimate_magnitudes(stepper *s) {
    static const double times[] = {0, 0.37, 1};
    for (int k = 0; k < (s->d.steady ? 1 : 3); k++) {
        interpolator_run(s->exact, times[k] * s->end, s->interpolant);
        for (int field = 0; field < s->d.integrand_context->equation->field_count; field++) {
            const double largest = stepper_range_of(s, s->interpolant, field).largest;
            s->d.magnitudes[field] = fmax(s->d.magnitudes[field], largest);
        }
    }
}

static void create_problems(scope *memory, stepper *s) {
    const discretisation *d = &s->d;
    const vf_equation *e = d->integrand_context->equation;
    node *solutions = NEW(memory, node, e->field_count);
    for (int i = 0; i < e->field_count; i++)
        solutions[i] = e->fields[i].terms[VF_TERM_SOLUTION];
    s->exact = interpolator_create(d->integrand_context, d->space, solutions, e->field_count);
    s->dirichlet = dirichlet_create(d);
    if (e->field_count > 1)
        estimate_magnitudes(s);
    const step_vectors vectors = {.state = s->state,
                                  .extrapolated = s->extrapolated,
                                  .history = s->history,
                                  .levels = s->levels,
                                  .level_count = s->level_count,
                                  .past = s->past};
    s->problem =
        linear_problem_create(d, weak_form_of_step(d, vectors, false), s->steps > 1 || d->steady);
    for (int i = 0; s->scheme.tableau && i < s->scheme.tableau->stages; i++)
        if (s->scheme.tableau->a[i][i] == 0 && !s->explicit_stage)
            s->explicit_stage = linear_problem_create(d, weak_form_of_step(d, vectors, true), true);
    if (d->method.ritz || d->method.l2_projection)
        s->projection = linear_problem_create(d, weak_form_of_projection(d), false);
    if (d->method.nonlinear == VF_IMPLICIT)
        s->newton = (newton){.d = d,
                             .size = s->size,
                             .state = s->state,
                             .unknown = s->unknown,
                             .from = NEW(memory, double, s->size),
                             .to = NEW(memory, double, s->size)};
}

// An elliptic field with no exact solution starts from what its equation gives at t = 0. A step of
// no length finds that, and leaves the other fields as they are.
static void start_elliptic_fields(const stepper *s) {
    const vf_equation *e = s->d.integrand_context->equation;
    bool is_needed = false;
    for (int i = 0; i < e->field_count; i++)
        is_needed |= e->fields[i].facts.is_elliptic && !e->fields[i].has_exact;
    if (!is_needed || s->d.steady)
        return;
    const instant now = {
        .factors = {[FACTOR_MASS] = s->steps / (NO_LENGTH * s->end), [FACTOR_HISTORY] = 1}};
    stepper_copy(s, s->solution, s->history);
    stepper_copy(s, s->solution, s->state);
    stepper_copy(s, s->solution, s->extrapolated);
    stepper_fail_if(s, 0, stepper_solve(s, s->problem, &now));
    stepper_fill_past(s, s->unknown);
}

stepper *stepper_create(integrand_context *c, const space *v, const vf_problem *problem,
                        vf_method method, vf_statistics *statistics) {
    const double start = MPI_Wtime();
    scope *memory = v->communicator->scope;
    stepper *s = NEW(memory, stepper, 1);
    *s = (stepper){.scheme = scheme_of(&method),
                   .given = problem,
                   .steps = 1,
                   .size = (ptrdiff_t)c->equation->field_count * v->count};
    if (!problem->steady) {
        s->end = problem->end;
        s->steps = problem->steps;
    }
    integrand_set_bounds(c, v, s->end);
    const boundary *conditions = boundary_create(v, problem);

    s->d = (discretisation){.integrand_context = c,
                            .space = v,

                            .boundary = conditions,
                            .method = method,
                            .steady = problem->steady,
                            .preconditioner = problem->preconditioner,
                            .data = problem_data_create(c, conditions, problem),
                            .statistics = statistics};
    s->d.fixed_by_mean = null_space_find(&s->d, s->end);
    allocate_vectors(memory, s);
    create_problems(memory, s);

    statistics->seconds[VF_PHASE_MESH] += MPI_Wtime() - start;
    stepper_take_exact(s);
    for (ptrdiff_t i = 0; i < s->size; i++)
        s->solution[i] *= s->d.data.fields[i / v->count].initial_factor;
    stepper_fill_past(s, s->solution);
    start_elliptic_fields(s);
    return s;
}
