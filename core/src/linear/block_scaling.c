// Scales a coupled system by the inverses of its diagonal blocks, and weights its fields.
#include "linear/block_scaling.h"

// Below this ratio of their sizes, the smaller field has enough digits without a weight.
static const double far_apart = 512;

// The ratio of the largest size to that of this field. It is rounded down to a power of 8, so that
// multiplying by it is exact and it seldom changes.
static double coarse_ratio(const double *sizes, int count, int field) {
    double ratio = 1;
    for (int i = 0; i < count; i++)
        ratio = fmax(ratio, sizes[i] / sizes[field]);
    return isfinite(ratio) ? ldexp(1, ilogb(ratio) / 3 * 3) : 1;
}

block_scaling block_scaling_create(const space *v, const pattern *p, int field_count,
                                   const bool *constrained, const double *magnitudes) {
    block_scaling b = {.space = v,
                       .pattern = p,
                       .field_count = field_count,
                       .constrained = constrained,
                       .magnitudes = magnitudes};
    for (int i = 0; i < field_count; i++)
        b.is_weighted |= coarse_ratio(magnitudes, field_count, i) >= far_apart;
    for (int i = 0; i < field_count; i++)
        b.units[i] = b.is_weighted ? 1 / coarse_ratio(magnitudes, field_count, i) : 1;
    if (field_count > 1) {
        const int64_t block = (int64_t)field_count * field_count;
        b.factors = NEW(v->communicator->scope, double, v->owned *block);
        b.work = NEW(v->communicator->scope, double, block);
    }
    return b;
}

static void set_identity(int n, double *a) {
    for (int i = 0; i < n * n; i++)
        a[i] = i % (n + 1) == 0;
}

static void swap_rows(int n, double *a, int i, int j) {
    for (int k = 0; k < n; k++) {
        const double swapped = a[i * n + k];
        a[i * n + k] = a[j * n + k];
        a[j * n + k] = swapped;
    }
}

// Gauss and Jordan's elimination, which destroys a[n][n]. Returns |det a|^(1/n), or 0 if singular.
static double invert(int n, double *a, double *inverse) {
    double root = 1;
    set_identity(n, inverse);
    for (int k = 0; k < n; k++) {
        int largest = k;
        for (int i = k + 1; i < n; i++)
            if (fabs(a[i * n + k]) > fabs(a[largest * n + k]))
                largest = i;
        swap_rows(n, a, k, largest);
        swap_rows(n, inverse, k, largest);
        const double pivot = a[k * n + k];
        if (!isnormal(pivot))
            return 0;
        root *= n == 2 ? sqrt(fabs(pivot)) : pow(fabs(pivot), 1.0 / n);
        const double reciprocal = 1 / pivot;
        for (int j = 0; j < n; j++) {
            a[k * n + j] *= reciprocal;
            inverse[k * n + j] *= reciprocal;
        }
        for (int i = 0; i < n; i++) {
            const double factor = a[i * n + k];
            for (int j = 0; j < n && i != k; j++) {
                a[i * n + j] -= factor * a[k * n + j];
                inverse[i * n + j] -= factor * inverse[k * n + j];
            }
        }
    }
    return root;
}

// The n by n block of one entry of the pattern.
static void gather_block(const block_scaling *b, const double *entries, local_index entry) {
    for (ptrdiff_t i = 0; i < b->field_count * b->field_count; i++)
        b->work[i] = entries[i * (b->pattern->size + 1) + entry];
}

// |det D|^(1/n) D^-1, for the diagonal block D. That scale keeps neighbouring rows in proportion,
// as multigrid needs them; it counts the constrained fields too, so it does not jump at the
// boundary.
static void find_factor(const block_scaling *b, const double *entries, local_index dof,
                        double *factor) {
    const int n = b->field_count;
    gather_block(b, entries, b->pattern->starts[dof]);
    const double scale = invert(n, b->work, factor);
    gather_block(b, entries, b->pattern->starts[dof]);
    bool all_free = true;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n && b->constrained[(ptrdiff_t)i * b->space->count + dof]; j++) {
            all_free = false;
            b->work[i * n + j] = i == j;
            b->work[j * n + i] = i == j;
        }
    if (scale == 0 || (!all_free && invert(n, b->work, factor) == 0)) {
        set_identity(n, factor);
        return;
    }
    for (int i = 0; i < n * n; i++)
        factor[i] *= scale;
}

// The size of a field's equations is their largest sum of |entry| times magnitude. So a small field
// that large terms drive is not asked for more digits than those have.
static bool choose_weights(block_scaling *b, const double *entries) {
    const int n = b->field_count;
    double sizes[VF_FIELD_LIMIT] = {0};
    for (local_index dof = 0; dof < b->space->owned; dof++) {
        double sums[VF_FIELD_LIMIT] = {0};
        for (local_index k = b->pattern->starts[dof]; k < b->pattern->starts[dof + 1]; k++) {
            gather_block(b, entries, k);
            for (int i = 0; i < n * n; i++)
                sums[i / n] += fabs(b->work[i]) * b->magnitudes[i % n];
        }
        for (int i = 0; i < n; i++)
            if (!b->constrained[(ptrdiff_t)i * b->space->count + dof])
                sizes[i] = fmax(sizes[i], sums[i]);
    }
    communicator_reduce(b->space->communicator, MPI_MAX, sizes, n);
    bool changed = false;
    for (int i = 0; i < n; i++) {
        const double weight = coarse_ratio(sizes, n, i);
        changed |= weight != b->weights[i];
        b->weights[i] = weight;
    }
    return changed;
}

static void apply_weights(const block_scaling *b, double *entries) {
    const ptrdiff_t n = b->field_count;
    const ptrdiff_t size = b->pattern->size + 1;
    for (ptrdiff_t block = 0; block < n * n; block++) {
        const double weight = b->weights[block / n];
        for (ptrdiff_t k = 0; k < size; k++)
            entries[block * size + k] *= weight * b->units[block % n];
        for (ptrdiff_t dof = 0; dof < b->space->owned; dof++)
            b->factors[dof * n * n + block] *= weight;
    }
}

static inline void block_scaling_rows(ptrdiff_t n, const block_scaling *b, local_index dof,
                                      double *entries) {
    const double *factor = b->factors + dof * n * n;
    const ptrdiff_t stride = b->pattern->size + 1;
    double *restrict column = b->work;
    for (ptrdiff_t j = 0; j < n; j++)
        for (local_index k = b->pattern->starts[dof]; k < b->pattern->starts[dof + 1]; k++) {
            for (ptrdiff_t l = 0; l < n; l++)
                column[l] = entries[(l * n + j) * stride + k];
            for (ptrdiff_t i = 0; i < n; i++) {
                double sum = 0;
                for (ptrdiff_t l = 0; l < n; l++)
                    sum += factor[i * n + l] * column[l];
                entries[(i * n + j) * stride + k] = sum;
            }
        }
}

bool block_scaling_matrix(block_scaling *b, double *entries) {
    const ptrdiff_t n = b->field_count;
    for (local_index dof = 0; n > 1 && dof < b->space->owned; dof++) {
        find_factor(b, entries, dof, b->factors + dof * n * n);
        if (n == 2) // as a constant, so that the short loops are unrolled
            block_scaling_rows(2, b, dof, entries);
        else
            block_scaling_rows(n, b, dof, entries);
    }
    if (!b->is_weighted)
        return false;
    const bool changed = choose_weights(b, entries);
    apply_weights(b, entries);
    return changed;
}
