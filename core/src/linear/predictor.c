// The least-squares first guess from earlier solutions.
#include "linear/predictor.h"

// Long vectors are taken in chunks, so that all the products read each from memory only once.
enum { DEPTH = PREDICTOR_DEPTH, CHUNK = 512 };

predictor predictor_create(const krylov *method) {
    predictor p = {.method = method};
    for (int i = 0; i < DEPTH; i++) {
        p.x[i] = NEW(method->communicator->scope, double, method->size);
        p.ax[i] = NEW(method->communicator->scope, double, method->size);
    }
    return p;
}

// Each stored difference becomes the next higher one, up to sign, and the highest is dropped.
static void push(const predictor *p, double **differences, const double *newest) {
    double *recycled = differences[p->count - 1];
    memmove(differences + 1, differences, (size_t)(p->count - 1) * sizeof *differences);
    differences[0] = memcpy(recycled, newest, (size_t)p->method->size * sizeof *newest);
    for (int i = 1; i < p->count; i++)
        p->method->kernels->add_multiple(p->method->size, -1, differences[i - 1], differences[i]);
}

void predictor_remember(predictor *p, const double *x, const double *ax) {
    p->count += p->count < DEPTH;
    push(p, p->x, x);
    push(p, p->ax, ax);
}

// A zero pivot marks a column that is left out.
static double over_pivot(double value, double pivot) {
    return pivot > 0 ? value / pivot : 0;
}

// Cholesky's factor of the Gram matrix. A column that adds no new direction gets a zero pivot.
static void factor_gram(const predictor *p, double l[DEPTH][DEPTH]) {
    for (local_index first = 0; first < p->method->size; first += CHUNK) {
        double *chunks[DEPTH];
        for (int i = 0; i < p->count; i++) {
            chunks[i] = p->ax[i] + first;
            p->method->kernels->add_dots(integer_min(p->method->size - first, CHUNK), i + 1, chunks,
                                         chunks[i], l[i]);
        }
    }
    communicator_reduce(p->method->communicator, MPI_SUM, l[0], DEPTH * DEPTH);
    for (int i = 0; i < p->count; i++)
        for (int j = 0; j <= i; j++) {
            double rest = l[i][j];
            for (int k = 0; k < j; k++)
                rest -= l[i][k] * l[j][k];
            if (j < i)
                l[i][j] = over_pivot(rest, l[j][j]);
            else if (rest > 1e-13 * l[i][i] && rest > 1e-30 * l[0][0] * l[0][0])
                l[i][i] = sqrt(rest);
            else
                l[i][i] = 0;
        }
}

// Takes from r its projection on the products, and adds the coefficients to `total`.
static void project(const predictor *p, double l[DEPTH][DEPTH], double *r, double *total) {
    double c[DEPTH] = {0};
    p->method->kernels->add_dots(p->method->size, p->count, p->ax, r, c);
    communicator_reduce(p->method->communicator, MPI_SUM, c, DEPTH);
    for (int i = 0; i < p->count; i++) {
        for (int k = 0; k < i; k++)
            c[i] -= l[i][k] * c[k];
        c[i] = over_pivot(c[i], l[i][i]);
    }
    for (int i = p->count - 1; i >= 0; i--) {
        for (int k = i + 1; k < p->count; k++)
            c[i] -= l[k][i] * c[k];
        c[i] = over_pivot(c[i], l[i][i]);
        total[i] += c[i];
    }
    for (int i = 0; i < p->count; i++)
        c[i] = -c[i];
    p->method->kernels->add_multiples(p->method->size, p->count, c, p->ax, r);
}

void predictor_renew_products(predictor *p) {
    for (int i = 0; i < p->count; i++)
        p->method->multiply(p->method->context, p->x[i], p->ax[i]);
}

double predictor_guess(const predictor *p, const double *b, double *x, double *r) {
    double l[DEPTH][DEPTH] = {{0}};
    double coefficients[DEPTH] = {0};
    factor_gram(p, l);
    memcpy(r, b, (size_t)p->method->size * sizeof *r);
    // The second projection wins back the digits that the normal equations lose.
    project(p, l, r, coefficients);
    project(p, l, r, coefficients);
    memset(x, 0, (size_t)p->method->size * sizeof *x);
    p->method->kernels->add_multiples(p->method->size, p->count, coefficients, p->x, x);
    return sqrt(krylov_dot(p->method, r, r));
}
