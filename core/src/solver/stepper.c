// Takes steps by the formulas of scheme.c, and starts the schemes that look back more than one.
#include "solver/stepper.h"
#include "solver/null_space.h"

#include <math.h>
#include <private/schemes.h>
#include <string.h>

_Static_assert(FACTOR_HISTORY + SCHEME_MOST_DEPTH <= INSTANT_FACTORS &&
                   SCHEME_MOST_DEPTH + 1 <= INSTANT_CLOCKS,
               "an instant holds the deepest formula");

// Only a coarse mesh leaves an error of this share of a field's range, so a second solve is cheap.
static const double suspicious_relative_distance = 0.01;

static void copy(const stepper *s, const double *from, double *to) {
    if (to != from)
        memcpy(to, from, (size_t)s->size * sizeof *to);
}

// to = sum_j weights[j] U^{n-j}. A vector that shares the memory of U^n always equals it.
static void combine(const stepper *s, const double *weights, int depth, double *to) {
    if (to == s->solution)
        return;
    for (ptrdiff_t i = 0; i < s->size; i++)
        to[i] = weights[0] * s->solution[i];
    for (int j = 1; j < depth; j++)
        for (ptrdiff_t i = 0; i < s->size; i++)
            to[i] += weights[j] * s->past[j][i];
}

// Makes `next` the solution, and moves the others one step into the past.
static void push(const stepper *s, const double *next) {
    for (int j = s->past_count - 1; j > 0; j--)
        copy(s, s->past[j - 1], s->past[j]);
    copy(s, next, s->solution);
}

static void fail_if(const stepper *s, double time, const char *cause) {
    breakdown_fail_if(&s->d, s->step, time, cause);
}

static void interpolate_exact(const stepper *s, double time) {
    const double start = MPI_Wtime();
    interpolator_run(s->exact, time, s->interpolant);

    fail_if(s, time, breakdown_in_values(&s->d, "the exact solution", s->interpolant));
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

// Finds Z from S, or returns what went wrong.
static const char *solve(const stepper *s, const instant *now) {
    copy(s, s->state, s->unknown);
    impose_dirichlet(s, now->clocks[0], 1 / (1 + now->factors[FACTOR_REACH]));
    if (s->d.method.nonlinear == VF_IMPLICIT)
        return newton_solve(&s->newton, now);
    return solve_linear(s->problem, now, s->unknown);
}

// `place` is where the step ends, and `length` how long it is, both in regular steps.
static instant instant_of(const stepper *s, const scheme_formula *f, double place, double length) {
    instant now = {.time = stepper_time(s, place - length * f->reach / (1 + f->reach))};
    if (s->d.method.old_forcing || scheme_is_explicit(s->d.method.scheme))
        now.time = stepper_time(s, place - length);
    now.factors[FACTOR_MASS] = f->mass;
    now.factors[FACTOR_REACH] = f->reach;
    memcpy(now.factors + FACTOR_HISTORY, f->history, sizeof f->history);
    for (int j = 0; j <= SCHEME_MOST_DEPTH; j++)
        now.clocks[j] = stepper_time(s, fmax(0, place - j * length));
    return now;
}

// A step that reads `depth` earlier values. With nothing yet to extrapolate from, a centred step
// solves twice, the second time with S at the first Z, so that its error has order 3.
static void take_step(const stepper *s, double theta, int depth, double place, double length) {
    double lags[SCHEME_MOST_DEPTH];
    for (int j = 0; j < depth; j++)
        lags[j] = (j + 1) * stepper_time(s, length);
    const scheme_formula f = scheme_coefficients(theta, depth, lags);
    const instant now = instant_of(s, &f, place, length);
    interpolate_exact(s, stepper_time(s, place));
    combine(s, f.history, depth, s->history);
    combine(s, f.state, depth, s->state);
    if (f.reach != 0 && depth == 1) {
        fail_if(s, now.time, solve(s, &now));
        copy(s, s->unknown, s->state);
    }
    fail_if(s, now.time, solve(s, &now));
    for (ptrdiff_t i = 0; f.reach != 0 && i < s->size; i++)
        s->unknown[i] += f.reach * (s->unknown[i] - s->solution[i]);
    fail_if(s, stepper_time(s, place), breakdown_in_values(&s->d, "the solution", s->unknown));
    push(s, s->unknown);
}

// Takes the solution from the exact one: its interpolant, or its Ritz projection.
static void take_exact(const stepper *s) {
    const instant now = {.time = stepper_time(s, s->step)};
    interpolate_exact(s, now.time);
    copy(s, s->interpolant, s->unknown);
    impose_dirichlet(s, now.time, 1);
    if (s->projection)
        fail_if(s, now.time, solve_linear(s->projection, &now, s->unknown));
    push(s, s->unknown);
}

// A formula gives no weight to what lies before the start, but a storage must have a value there.
static void fill_past(const stepper *s, const double *initial) {
    for (int j = 0; j < s->past_count; j++)
        copy(s, initial, s->past[j]);
}

static bool starts_by_doubling(const stepper *s) {
    return s->scheme->depth > 2 && s->d.method.start == VF_SAME_ORDER;
}

// BDF of order k starts itself. It begins with Euler at a step so short that the error, its square,
// is tau^k/1000. Each k - 1 further steps then give the k values for a step twice as long.
// Unlike a one-step method of high order, this loses no order to stiffness or to boundary data.
static void start_by_doubling(const stepper *s) {
    const int k = s->scheme->depth;
    const int halvings = (int)ceil(log2(s->steps) * (k - 2) / 2) + 5;
    for (int n = 1; n < k; n++)
        take_step(s, 1, n, ldexp(n, -halvings), ldexp(1, -halvings));
    for (int level = halvings; level > 0; level--) {
        for (int n = k; n <= 2 * (k - 1); n++)
            take_step(s, 1, k, ldexp(n, -level), ldexp(1, -level));
        for (ptrdiff_t j = 1; j < k; j++)
            copy(s, s->past[2 * j], s->past[j]);
    }
    for (int n = 0; n < k; n++)
        copy(s, s->past[k - 1 - n], s->ahead[n]);
    fill_past(s, s->ahead[0]);
}

static void take_starting_step(const stepper *s) {
    if (starts_by_doubling(s)) {
        if (s->step == 1)
            start_by_doubling(s);
        interpolate_exact(s, stepper_time(s, s->step));
        push(s, s->ahead[s->step]);
    } else if (s->d.method.start == VF_EXACT_START) {
        take_exact(s);
    } else if (s->d.method.start == VF_EULER_START) {
        take_step(s, 1, s->step, s->step, 1);
    } else {
        take_step(s, 0.5, 1, s->step, 1);
    }
}

typedef struct {
    double middle, width;
} value_range;

static value_range range_of(const stepper *s, const double *values, int field) {
    const ptrdiff_t count = s->d.space->count;
    double extremes[2] = {-HUGE_VAL, -HUGE_VAL}; // the largest of u, and of -u
    for (ptrdiff_t i = field * count; i < (field + 1) * count; i++) {
        extremes[0] = fmax(extremes[0], values[i]);
        extremes[1] = fmax(extremes[1], -values[i]);
    }
    communicator_agree(s->d.space->communicator);
    communicator_reduce(s->d.space->communicator, MPI_MAX, extremes, 2);
    return (value_range){.middle = (extremes[0] - extremes[1]) / 2,
                         .width = extremes[0] + extremes[1]};
}

static double largest_in(value_range r) {
    return fabs(r.middle) + r.width / 2;
}

// Each field starts constant, in the middle of its range, where its coefficients should have
// values. That suits a diffusivity in the gradient; with the Dirichlet values it suits one in the
// field.
static bool solve_cold(const stepper *s, bool with_sides) {
    const ptrdiff_t count = s->d.space->count;
    for (int field = 0; field < s->d.integrand_context->equation->field_count; field++) {
        const double middle = range_of(s, s->interpolant, field).middle;
        for (ptrdiff_t i = field * count; i < (field + 1) * count; i++)
            s->state[i] = with_sides && s->d.boundary->constrained[i] ? s->solution[i] : middle;
    }
    return solve(s, &(instant){0}) == NULL;
}

static const char *solve_warm(const stepper *s) {
    copy(s, s->interpolant, s->state);
    return solve(s, &(instant){0});
}

// How far Z is from the interpolant, in widths of a field's range. It uses S as its workspace.
static double relative_distance(const stepper *s) {
    for (ptrdiff_t i = 0; i < s->size; i++)
        s->state[i] = s->unknown[i] - s->interpolant[i];
    double farthest = 0;
    for (int field = 0; field < s->d.integrand_context->equation->field_count; field++) {
        const value_range gap = range_of(s, s->state, field);
        const double width = range_of(s, s->interpolant, field).width;
        if (width > 0)
            farthest = fmax(farthest, largest_in(gap) / width);
    }
    return farthest;
}

// A cold start fails if the equation degenerates without a gradient, and of several solutions it
// may find one that the case does not mean. The interpolant is then the start. Only the residual
// ever says that the problem is solved.
static void solve_steady(const stepper *s) {
    vf_statistics *statistics = s->d.statistics;
    const bool tries_cold = s->d.method.start != VF_EXACT_START;
    if (!tries_cold || !(solve_cold(s, false) || solve_cold(s, true))) {
        statistics->warm_start = tries_cold;
        fail_if(s, 0, solve_warm(s));
        push(s, s->unknown);
        return;
    }
    push(s, s->unknown);
    const double cold = statistics->solves > 1 ? relative_distance(s) : 0; // or else it is linear
    if (cold > suspicious_relative_distance && !solve_warm(s) && relative_distance(s) < cold / 2) {
        statistics->warm_start = true;
        push(s, s->unknown);
    }
}

void stepper_advance(stepper *s) {
    s->step++;
    if (s->d.steady)
        solve_steady(s);
    else if (s->step < s->scheme->depth)
        take_starting_step(s);
    else
        take_step(s, s->scheme->theta, s->scheme->depth, s->step, 1);
}

// Vectors that always equal U^n share its memory, and so are gathered only once.
static void allocate_vectors(scope *memory, stepper *s) {
    const int depth = s->scheme->depth;
    s->past_count = starts_by_doubling(s) ? 2 * depth - 1 : depth;
    s->solution = NEW(memory, double, s->size);
    s->past[0] = s->solution;
    for (int j = 1; j < s->past_count; j++)
        s->past[j] = NEW(memory, double, s->size);
    for (int n = 0; starts_by_doubling(s) && n < depth; n++)
        s->ahead[n] = NEW(memory, double, s->size);
    s->interpolant = NEW(memory, double, s->size);
    s->unknown = NEW(memory, double, s->size);
    s->state = s->solution;
    s->history = s->solution;
    if (depth > 1 || s->d.method.nonlinear == VF_IMPLICIT)
        s->state = NEW(memory, double, s->size);
    if (depth > 1 && s->scheme->theta == 1)
        s->history = NEW(memory, double, s->size);
}

// At the ends, and at a time at which no simple wave passes through zero.
static void estimate_magnitudes(stepper *s) {
    static const double times[] = {0, 0.37, 1};
    for (int k = 0; k < (s->d.steady ? 1 : 3); k++) {
        interpolator_run(s->exact, times[k] * s->end, s->interpolant);
        for (int field = 0; field < s->d.integrand_context->equation->field_count; field++) {
            const double largest = largest_in(range_of(s, s->interpolant, field));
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
    const step_vectors vectors = {
        .state = s->state, .history = s->history, .past = s->past, .depth = s->scheme->depth};
    s->problem = linear_problem_create(d, weak_form_of_step(d, vectors), s->steps > 1 || d->steady);
    if (d->method.ritz)
        s->projection = linear_problem_create(d, weak_form_of_ritz(d), false);
    if (d->method.nonlinear == VF_IMPLICIT)
        s->newton = (newton){.d = d,
                             .problem = s->problem,
                             .size = s->size,
                             .state = s->state,
                             .unknown = s->unknown,
                             .from = NEW(memory, double, s->size),
                             .to = NEW(memory, double, s->size)};
}

stepper *stepper_create(integrand_context *c, const space *v, const vf_problem *problem,
                        vf_method method, vf_statistics *statistics) {
    const double start = MPI_Wtime();
    scope *memory = v->communicator->scope;
    stepper *s = NEW(memory, stepper, 1);
    *s = (stepper){.scheme = &scheme_table[method.scheme],
                   .steps = 1,
                   .size = (ptrdiff_t)c->equation->field_count * v->count};
    if (!problem->steady) {
        s->end = problem->end;
        s->steps = problem->steps;
    }
    integrand_set_bounds(c, v, s->end);
    const boundary *conditions = boundary_create(v, problem);
    pattern *sparsity = pattern_create(v);
    s->d = (discretisation){.integrand_context = c,
                            .space = v,
                            .pattern = sparsity,
                            .boundary = conditions,
                            .method = method,
                            .steady = problem->steady,
                            .preconditioner = problem->preconditioner,
                            .data = problem_data_create(c, conditions, problem),
                            .statistics = statistics};
    s->d.fixed_by_mean = null_space_find(&s->d, s->end);
    allocate_vectors(memory, s);
    create_problems(memory, s);
    pattern_free_columns(sparsity);
    statistics->seconds[VF_PHASE_MESH] += MPI_Wtime() - start;
    take_exact(s);
    for (ptrdiff_t i = 0; i < s->size; i++)
        s->solution[i] *= s->d.data.fields[i / v->count].initial_factor;
    fill_past(s, s->solution);
    return s;
}
