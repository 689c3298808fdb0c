// Preconditioned conjugate gradients and GMRES.
#include "linear/krylov.h"

typedef struct {
    double cosine, sine;
} rotation;

double krylov_dot(const krylov *g, const double *x, const double *y) {
    double sum = g->kernels->dot(g->size, x, y);
    communicator_reduce(g->communicator, MPI_SUM, &sum, 1);
    return sum;
}

// Returns the length that v had.
static double normalise(const krylov *g, double *v) {
    const double length = sqrt(krylov_dot(g, v, v));
    for (local_index i = 0; length > 0 && i < g->size; i++)
        v[i] /= length;
    return length;
}

static double *basis_vector(krylov *g, int j) {
    if (!g->basis[j]) {
        g->basis[j] = NEW(g->communicator->scope, double, g->size);
        communicator_agree(g->communicator);
    }
    return g->basis[j];
}

// Arnoldi's step: A M^-1 v_j = sum_{i <= j + 1} column[i] v_i.
static void extend_basis(krylov *g, int j, double *column) {
    double *next = basis_vector(g, j + 1);
    g->precondition(g->context, g->basis[j], g->work);
    g->multiply(g->context, g->work, next);
    for (int i = 0; i <= j; i++) {
        column[i] = krylov_dot(g, g->basis[i], next);
        g->kernels->add_multiple(g->size, -column[i], g->basis[i], next);
    }
    column[j + 1] = normalise(g, next);
}

static void rotate(rotation r, double pair[2]) {
    const double first = r.cosine * pair[0] + r.sine * pair[1];
    pair[1] = r.cosine * pair[1] - r.sine * pair[0];
    pair[0] = first;
}

// x += M^-1 V y, where y solves the triangular system whose right-hand side it brings.
static void update(const krylov *g, int count, double *y, double *x) {
    double *sum = g->basis[count];
    memset(sum, 0, (size_t)g->size * sizeof *sum);
    for (int j = count - 1; j >= 0; j--) {
        y[j] /= g->hessenberg[j][j];
        for (int i = 0; i < j; i++)
            y[i] -= g->hessenberg[j][i] * y[j];
        g->kernels->add_multiple(g->size, y[j], g->basis[j], sum);
    }
    g->precondition(g->context, sum, g->work);
    g->kernels->add_multiple(g->size, 1, g->work, x);
}

// Saad and Schultz's method, with modified Gram-Schmidt and Givens rotations.
int krylov_gmres_cycle(krylov *g, const double *r, double *x, double target, int length) {
    if (!g->work) {
        g->work = NEW(g->communicator->scope, double, g->size);
        g->hessenberg =
            scope_allocate(g->communicator->scope, GMRES_LONGEST_CYCLE, sizeof *g->hessenberg);
    }
    rotation rotations[GMRES_LONGEST_CYCLE];
    double y[GMRES_LONGEST_CYCLE + 1] = {0}; // |y[count]| is the residual
    memcpy(basis_vector(g, 0), r, (size_t)g->size * sizeof *r);
    y[0] = normalise(g, g->basis[0]);
    int count = 0;
    while (count < length && fabs(y[count]) > target) {
        double *column = g->hessenberg[count];
        extend_basis(g, count, column);
        for (int i = 0; i < count; i++)
            rotate(rotations[i], column + i);
        const double radius = hypot(column[count], column[count + 1]);
        if (!(radius > 0 && isfinite(radius)))
            break; // the matrix is singular, or the preconditioner has overflowed
        rotations[count] =
            (rotation){.cosine = column[count] / radius, .sine = column[count + 1] / radius};
        rotate(rotations[count], column + count);
        rotate(rotations[count], y + count);
        count++;
    }
    update(g, count, y, x);
    return count;
}

int krylov_pcg(krylov *g, double *r, double *x, double target, int limit) {
    double *direction = basis_vector(g, 0);
    double *z = basis_vector(g, 1); // M^-1 r, and then the product with the direction
    double previous = 0;
    for (int count = 1; count <= limit; count++) {
        g->precondition(g->context, r, z);
        const double size = krylov_dot(g, r, z);
        if (count > 1)
            g->kernels->add_multiple(g->size, size / previous, direction, z);
        previous = size;
        double *spare = direction;
        direction = z;
        z = spare;
        g->multiply(g->context, direction, z);
        const double step = size / krylov_dot(g, direction, z);
        if (!isfinite(step))
            break;
        g->kernels->add_multiple(g->size, step, direction, x);
        g->kernels->add_multiple(g->size, -step, z, r);
        if (sqrt(krylov_dot(g, r, r)) <= target)
            return count;
    }
    return limit;
}
