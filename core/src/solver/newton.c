#include "solver/newton.h"

enum { ITERATION_LIMIT = 50, HALVING_LIMIT = 10 };

// Armijo's rule: a step must gain this share of what the linearization promises.
static const double sufficient_decrease = 1e-4;

// What a step of this relative size leaves is about its square, far below round-off.
static const double negligible_step = 1e-10;

typedef struct {
    const char *failure;
    double residual;
    bool admissible; // S has the Dirichlet values and the means, as it does after any whole step
    bool solved;
} iterate;

static iterate evaluate(const newton *n, const instant *now, bool admissible) {
    iterate result = {.failure = linear_problem_assemble(n->problem, now),
                      .admissible = admissible};
    if (!result.failure)
        result.residual = linear_problem_residual(n->problem, n->unknown, &result.solved);
    result.solved &= admissible;
    return result;
}

// S = from + length (to - from), and Z is that with the Dirichlet values.
static iterate try_step(const newton *n, const instant *now, const iterate *before, double length) {
    for (ptrdiff_t i = 0; i < n->size; i++) {
        n->state[i] = n->to[i] + (1 - length) * (n->from[i] - n->to[i]);
        n->unknown[i] = n->d->boundary->constrained[i] ? n->to[i] : n->state[i];
    }
    return evaluate(n, now, before->admissible || length == 1);
}

static bool step_is_negligible(const newton *n) {
    const ptrdiff_t count = n->d->space->count;
    bool negligible = true;
    for (int field = 0; field < n->d->integrand_context->equation->field_count; field++) {
        double largest[2] = {0, 0}; // of the step, and of the field
        for (ptrdiff_t i = field * count; i < (field + 1) * count; i++) {
            largest[0] = fmax(largest[0], fabs(n->to[i] - n->from[i]));
            largest[1] = fmax(largest[1], fabs(n->to[i]));
        }
        communicator_reduce(n->d->space->communicator, MPI_MAX, largest, 2);
        negligible &= largest[0] <= negligible_step * largest[1];
    }
    return negligible;
}

// If no length lowers the residual, the longest that keeps the coefficients in range is taken: the
// way to the solution need not be downhill.
static iterate search_line(const newton *n, const instant *now, const iterate *before) {
    double longest = 0;
    iterate next = {0};
    for (int halvings = 0; halvings <= HALVING_LIMIT; halvings++) {
        const double length = ldexp(1, -halvings);
        next = try_step(n, now, before, length);
        if (next.failure)
            continue;
        // The residual may then be all round-off, as with a storage that is large beside its
        // changes.
        if (halvings == 0 && !next.solved && before->admissible)
            next.solved = next.residual > before->residual / 2 && step_is_negligible(n);
        if (next.solved || next.residual <= (1 - sufficient_decrease * length) * before->residual)
            return next;
        longest = fmax(longest, length);
    }
    if (longest > 0)
        return try_step(n, now, before, longest);
    return next;
}

const char *newton_solve(const newton *n, const instant *now) {
    const size_t bytes = (size_t)n->size * sizeof *n->state;
    iterate current = evaluate(n, now, false);
    for (int i = 0; i < ITERATION_LIMIT && !current.failure && !current.solved; i++) {
        const char *failure = linear_problem_solve(n->problem, n->unknown);
        if (failure)
            return failure;
        memcpy(n->from, n->state, bytes);
        memcpy(n->to, n->unknown, bytes);
        current = search_line(n, now, &current);
    }
    if (current.failure || current.solved)
        return current.failure;
    if (n->d->steady)
        return "Newton's method did not converge; try a finer mesh";
    return "Newton's method did not converge; try a smaller step";
}
