// Gaussian elimination with partial pivoting.
#include "base/dense.h"

// The smallest ratio of a pivot to the largest entry. Below it, fewer than three digits of the
// solution would be correct.
static const double least_pivot = 1e-13;

static void swap(double *a, double *b) {
    const double first = *a;
    *a = *b;
    *b = first;
}

static void raise_pivot(ptrdiff_t n, double *matrix, double *vectors, int count, ptrdiff_t k) {
    ptrdiff_t best = k;
    for (ptrdiff_t i = k + 1; i < n; i++)
        if (fabs(matrix[i * n + k]) > fabs(matrix[best * n + k]))
            best = i;
    for (ptrdiff_t j = 0; j < n; j++)
        swap(&matrix[k * n + j], &matrix[best * n + j]);
    for (ptrdiff_t v = 0; v < count; v++)
        swap(&vectors[v * n + k], &vectors[v * n + best]);
}

static void substitute_back(ptrdiff_t n, const double *upper, double *x) {
    for (ptrdiff_t i = n - 1; i >= 0; i--) {
        for (ptrdiff_t j = i + 1; j < n; j++)
            x[i] -= upper[i * n + j] * x[j];
        x[i] /= upper[i * n + i];
    }
}

bool dense_solve(int n, double *matrix, double *vectors, int count) {
    double largest = 0;
    for (int i = 0; i < n * n; i++)
        largest = fmax(largest, fabs(matrix[i]));
    for (ptrdiff_t k = 0; k < n; k++) {
        raise_pivot(n, matrix, vectors, count, k);
        if (!(fabs(matrix[k * n + k]) > least_pivot * largest))
            return false;
        for (ptrdiff_t i = k + 1; i < n; i++) {
            const double factor = matrix[i * n + k] / matrix[k * n + k];
            for (ptrdiff_t j = k; j < n; j++)
                matrix[i * n + j] -= factor * matrix[k * n + j];
            for (ptrdiff_t v = 0; v < count; v++)
                vectors[v * n + i] -= factor * vectors[v * n + k];
        }
    }
    for (ptrdiff_t v = 0; v < count; v++)
        substitute_back(n, matrix, vectors + v * n);
    return true;
}
