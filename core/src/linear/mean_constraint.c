// The projections that hold a field to a given mean during a Krylov iteration.
#include "linear/mean_constraint.h"

void means_add(means *m, int field) {
    scope *s = m->method->communicator->scope;
    mean added = {.field = field,
                  .weights = NEW(s, double, m->method->size),
                  .direction = NEW(s, double, m->method->size),
                  .pin = -1};
    RESERVE(s, m->list, m->count + 1);
    for (local_index i = 0; i < m->method->size; i++)
        if (m->fields[i] == field)
            added.pin = i;
    communicator_agree(m->method->communicator);
    if (communicator_offset(m->method->communicator, added.pin >= 0) > 0)
        added.pin = -1;
    m->list[m->count++] = added;
}

static void remove_directions(const means *m, int count, double *r) {
    for (const mean *f = m->list; f < m->list + count; f++)
        m->method->kernels->add_multiple(m->method->size, -krylov_dot(m->method, f->direction, r),
                                         f->direction, r);
}

void means_orthonormalise(const means *m) {
    for (int k = 0; k < m->count; k++) {
        double *direction = m->list[k].direction;
        remove_directions(m, k, direction);
        const double length = sqrt(krylov_dot(m->method, direction, direction));
        for (local_index i = 0; i < m->method->size; i++)
            direction[i] /= length;
    }
}

void means_shift(const means *m, double *x, bool is_correction) {
    for (int k = 0; k < m->count; k++) {
        const mean *f = &m->list[k];
        double sums[2] = {-m->method->kernels->dot(m->method->size, f->weights, x),
                          0}; // the gap, and the volume
        if (!is_correction)
            sums[0] += f->integral;
        for (local_index i = 0; i < m->method->size; i++)
            sums[1] += f->weights[i];
        communicator_reduce(m->method->communicator, MPI_SUM, sums, 2);
        for (local_index i = 0; i < m->method->size; i++)
            if (m->fields[i] == f->field)
                x[i] += sums[0] / sums[1];
    }
}

void means_project(const means *m, double *r) {
    remove_directions(m, m->count, r);
}

void means_correct_product(const means *m, const double *x, double *y) {
    for (int k = 0; k < m->count; k++)
        if (m->list[k].pin >= 0)
            y[m->list[k].pin] -= m->list[k].penalty * x[m->list[k].pin];
    means_project(m, y);
}
