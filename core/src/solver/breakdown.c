#include "solver/breakdown.h"

void breakdown_fail_if(const discretisation *d, int step, double time, const char *cause) {
    scope *s = d->space->communicator->scope;
    if (!cause)
        return;
    if (d->steady)
        scope_fail(s, VF_SOLVE_FAILED, "steady solve: %s", cause);
    if (step == 0)
        scope_fail(s, VF_SOLVE_FAILED, "initial value: %s", cause);
    scope_fail(s, VF_SOLVE_FAILED, "step %d (t = %.6g): %s", step, time, cause);
}

// The index of the first NaN, or else of the largest value; -1 if all is well. Values beyond 1e154
// count as infinite, since no norm of them can be taken.
static local_index find_worst(const discretisation *d, const double *values, local_index count) {
    if (isfinite(d->integrand_context->machine.kernels->dot(count, values, values)))
        return -1;
    local_index worst = 0;
    for (local_index i = 0; i < count && !isnan(values[worst]); i++)
        if (!(fabs(values[i]) <= fabs(values[worst])))
            worst = i;
    return worst;
}

static const char *describe(const discretisation *d, const char *what, int field, local_index dof) {
    scope *s = d->space->communicator->scope;
    return scope_format(
        s, "%s of %s is not finite near %s: the solution blew up, or a formula has no value there",
        what, d->integrand_context->equation->fields[field].name,
        mesh_describe_position(s, d->space->mesh, d->space->positions[dof]));
}

const char *breakdown_in_values(const discretisation *d, const char *what, const double *values) {
    for (int field = 0; field < d->integrand_context->equation->field_count; field++) {
        const local_index dof =
            find_worst(d, values + (ptrdiff_t)field * d->space->count, d->space->count);
        if (dof >= 0)
            return describe(d, what, field, dof);
    }
    return NULL;
}

const char *breakdown_in_entries(const discretisation *d, const pattern *p, int field,
                                 const double *entries) {
    const local_index entry = find_worst(d, entries, p->size);
    if (entry < 0)
        return NULL;
    local_index row = 0;
    while (p->starts[row + 1] <= entry)
        row++;
    return describe(d, "the matrix", field, row);
}
