#include "measure/point_values.h"

// How far outside a cell a point may lie, in reference coordinates.
static const double reach = 0.5;

static double value_at(const space *v, const double *values, const location *where,
                       int derivative) {
    double sum = 0;
    for (int a = 0; a < v->element->count; a++)
        sum += element_basis(v->element, a, derivative, &where->at) *
               values[space_cell(v, where->cell)[a]];
    return sum;
}

void point_values_evaluate(const void *context, position at, double result[4]) {
    const located_field *f = context;
    const location where = locator_find(f->locator, at);
    double slopes[3] = {0};
    for (int a = 0; a < f->space->mesh->dimension && a < 3; a++)
        slopes[a] = value_at(f->space, f->values, &where, 1 + a);
    result[0] = where.outside <= reach ? value_at(f->space, f->values, &where, 0) : (double)NAN;
    memcpy(result + 1, location_gradient(f->space->mesh, &where, slopes).x, sizeof slopes);
}

double point_values_mean(const located_field *f, position at) {
    const mesh *m = f->space->mesh;
    const double distance = 1e-3 * mesh_diameter(m, locator_find(f->locator, at).cell);
    double sum = 0;
    for (int corner = 0; corner < 1 << m->dimension; corner++) {
        position beside = at;
        for (int k = 0; k < m->dimension && k < 3; k++)
            beside.x[k] += (corner >> k & 1 ? distance : -distance) / (k + M_SQRT2);
        double result[4];
        point_values_evaluate(f, beside, result);
        sum += result[0];
    }
    return ldexp(sum, -m->dimension);
}

void probe_values(const space *v, const double *values, int field_count, const double *points,
                  int count, double *results) {
    scope *s = v->communicator->scope;
    locator *cells = locator_create(s, v->mesh);
    location *found = NEW(s, location, count);
    double *least = NEW(s, double, count);
    communicator_agree(v->communicator);
    for (ptrdiff_t i = 0; i < count; i++) {
        found[i] =
            locator_find(cells, (position){{points[3 * i], points[3 * i + 1], points[3 * i + 2]}});
        least[i] = found[i].outside;
    }
    communicator_reduce(v->communicator, MPI_MIN, least, count);
    for (ptrdiff_t field = 0; field < field_count; field++) {
        double *own = results + field * count;
        for (int i = 0; i < count; i++) {
            own[i] = -HUGE_VAL;
            if (found[i].outside <= fmin(least[i], reach))
                own[i] = value_at(v, values + field * v->count, &found[i], 0);
        }
        communicator_reduce(v->communicator, MPI_MAX, own, count);
        for (int i = 0; i < count; i++)
            if (least[i] > reach)
                own[i] = (double)NAN;
    }
}
