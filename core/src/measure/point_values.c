#include "measure/point_values.h"

#include <math.h>

enum { NEWTON_STEPS = 6 };

// How far outside a cell a point may lie, in reference coordinates.
static const double reach = 0.5;

typedef struct {
    local_index cell;
    point at;
    double outside; // the most negative lambda, negated
} location;

typedef struct {
    position centre;
    double radius;
} ball;

// Newton's method for x(xi) = target, with Cramer's rule.
static location locate_in(const mesh *m, local_index cell, const double *target) {
    double xi[3] = {0.3, 0.3, 0.3};
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const point p = cell_point(m->cell, xi);
        position gap = mesh_position(m, cell, &p);
        position columns[3] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};
        for (int a = 0; a < m->dimension && a < 3; a++) {
            gap.x[a] = target[a] - gap.x[a];
            columns[a] = mesh_tangent(m, cell, a, &p);
        }
        for (int a = 0; a < m->dimension && a < 3; a++) {
            position replaced[3] = {columns[0], columns[1], columns[2]};
            replaced[a] = gap;
            xi[a] += mesh_determinant(replaced) / mesh_determinant(columns);
        }
    }
    location found = {.cell = cell, .at = cell_point(m->cell, xi), .outside = -HUGE_VAL};
    for (int k = 0; k < m->cell->facet_count; k++)
        found.outside =
            isnan(found.at.lambda[k]) ? HUGE_VAL : fmax(found.outside, -found.at.lambda[k]);
    return found;
}

static location locate(const mesh *m, const ball *balls, const double *target) {
    location best = {.outside = HUGE_VAL};
    for (local_index cell = 0; cell < m->cell_count && best.outside > 1e-12; cell++) {
        double squares = 0;
        for (int k = 0; k < m->dimension && k < 3; k++)
            squares += pow(target[k] - balls[cell].centre.x[k], 2);
        if (squares > balls[cell].radius * balls[cell].radius)
            continue;
        const location here = locate_in(m, cell, target);
        if (here.outside < best.outside)
            best = here;
    }
    return best;
}

static double value_at(const space *v, const double *values, const location *where) {
    double sum = 0;
    for (int a = 0; a < v->element->count; a++)
        sum += element_basis(v->element, a, 0, &where->at) * values[space_cell(v, where->cell)[a]];
    return sum;
}

void probe_values(const space *v, const double *values, int field_count, const double *points,
                  int count, double *results) {
    const mesh *m = v->mesh;
    scope *s = v->communicator->scope;
    ball *balls = NEW(s, ball, m->cell_count);
    location *found = NEW(s, location, count);
    double *least = NEW(s, double, count);
    communicator_agree(v->communicator);
    const point middle = cell_point(m->cell, (double[]){0.3, 0.3, 0.3});
    for (local_index cell = 0; cell < m->cell_count; cell++)
        balls[cell] =
            (ball){.centre = mesh_position(m, cell, &middle), .radius = mesh_diameter(m, cell)};
    for (ptrdiff_t i = 0; i < count; i++) {
        found[i] = locate(m, balls, points + 3 * i);
        least[i] = found[i].outside;
    }
    communicator_reduce(v->communicator, MPI_MIN, least, count);
    for (ptrdiff_t field = 0; field < field_count; field++) {
        double *own = results + field * count;
        for (int i = 0; i < count; i++) {
            own[i] = -HUGE_VAL;
            if (found[i].outside <= fmin(least[i], reach))
                own[i] = value_at(v, values + field * v->count, &found[i]);
        }
        communicator_reduce(v->communicator, MPI_MAX, own, count);
        for (int i = 0; i < count; i++)
            if (least[i] > reach)
                own[i] = (double)NAN;
    }
}
