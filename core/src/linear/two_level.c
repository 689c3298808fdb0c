#include "linear/two_level.h"

enum { POWER_ITERATIONS = 6 };

void two_level_complete(two_level *t) {
    const space *v = t->space;
    scope *s = v->communicator->scope;
    const int n = v->element->count;
    t->places = NEW(s, dof_place, v->count);
    for (local_index i = 0; i < v->mesh->cell_count * n; i++)
        t->places[v->cell_dofs[i]] = (dof_place){i - i % n, i % n * v->mesh->cell->corner_count};
    t->weights = element_tabulate(s, v->mesh->linear, 0, v->element->nodes, v->element->count);
    for (int i = 0; i < 2; i++)
        t->by_dof[i] = NEW(s, double, v->count);
    for (int i = 0; i < 3; i++)
        t->by_row[i] = NEW(s, double, t->fine.size);
}

// Power iteration approaches the eigenvalue from below, hence the margin.
void two_level_prepare(two_level *t) {
    if (t->coarse_solver && !solver_prepare(t->coarse_solver))
        return;
    double *x = t->by_row[0];
    double *y = t->by_row[1];
    for (local_index i = 0; i < t->fine.size; i++)
        x[i] = ((uint32_t)i * (uint32_t)i * 0x9E3779B1U >> 16 & 255) - 127.5;
    for (int k = 0; k < POWER_ITERATIONS; k++) {
        t->krylov->multiply(t->krylov->context, x, y);
        double squares[2] = {0, 0};
        for (local_index i = 0; i < t->fine.size; i++) {
            squares[0] += y[i] * x[i];
            x[i] = y[i] / t->diagonal[i];
            squares[1] += y[i] * x[i];
        }
        communicator_reduce(t->space->communicator, MPI_SUM, squares, 2);
        t->largest = 1.2 * fabs(squares[1] / squares[0]);
    }
}

// Lottes's smoother, by Chebyshev polynomials of the fourth kind. It improves z, and keeps
// by_row[0] its residual, but for the last step, which stays in by_row[1].
static void smooth(const two_level *t, double *z) {
    double *residual = t->by_row[0];
    double *step = t->by_row[1];
    for (int k = 0; k < t->space->element->degree; k++) {
        if (k > 0)
            t->krylov->multiply(t->krylov->context, step, t->by_row[2]);
        const double keep = (2 * k - 1.0) / (2 * k + 3);
        const double gain = (8 * k + 4.0) / (2 * k + 3) / t->largest;
        for (local_index i = 0; i < t->fine.size; i++) {
            residual[i] -= k > 0 ? t->by_row[2][i] : 0;
            step[i] = (k > 0 ? keep * step[i] : 0) + gain * residual[i] / t->diagonal[i];
            z[i] += step[i];
        }
    }
}

// residual -= A step
static void update_residual(const two_level *t) {
    t->krylov->multiply(t->krylov->context, t->by_row[1], t->by_row[2]);
    t->krylov->kernels->add_multiple(t->fine.size, -1, t->by_row[2], t->by_row[0]);
}

// Sets the values by dof to those by row, or to 0.
static void spread(const space *v, row_list rows, const double *by_row, double *by_dof) {
    memset(by_dof, 0, (size_t)v->count * sizeof *by_dof);
    for (local_index i = 0; i < rows.size; i++)
        by_dof[rows.dofs[i]] = by_row[i];
    space_update_ghosts(v, by_dof);
}

// step = P A_1^-1 P^T residual. A rank holds every cell around its vertices, so it has whole sums.
static void correct(const two_level *t) {
    const space *v = t->space;

    const int corners = v->mesh->cell->corner_count;
    double *at_vertices = memset(t->by_dof[1], 0, (size_t)v->count * sizeof(double));
    spread(v, t->fine, t->by_row[0], t->by_dof[0]);
    for (local_index dof = 0; dof < v->count; dof++) {
        const dof_place at = t->places[dof];
        const double value = t->by_dof[0][dof];
        for (int a = 0; a < corners; a++)
            at_vertices[v->cell_dofs[at.corners + a]] += t->weights[at.weights + a] * value;
    }
    for (local_index i = 0; i < t->coarse.size; i++)
        t->by_row[1][i] = at_vertices[t->coarse.dofs[i]];
    if (t->coarse_solver)
        solver_precondition(t->coarse_solver, t->by_row[1], t->by_row[2]);
    spread(v, t->coarse, t->by_row[2], at_vertices);
    for (local_index i = 0; i < t->fine.size; i++) {
        const dof_place at = t->places[t->fine.dofs[i]];
        double sum = 0;
        for (int a = 0; a < corners; a++)
            sum += t->weights[at.weights + a] * at_vertices[v->cell_dofs[at.corners + a]];
        t->by_row[1][i] = sum;
    }
}

void two_level_apply(const two_level *t, const double *r, double *z) {
    memcpy(t->by_row[0], r, (size_t)t->fine.size * sizeof *r);
    memset(z, 0, (size_t)t->fine.size * sizeof *z);
    smooth(t, z);
    update_residual(t);
    correct(t);
    t->krylov->kernels->add_multiple(t->fine.size, 1, t->by_row[1], z);
    update_residual(t);
    smooth(t, z);
}
