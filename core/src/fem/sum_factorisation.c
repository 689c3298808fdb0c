// Integrates over a quadrilateral or hexahedron one axis at a time.
#include "fem/sum_factorisation.h"

struct tensor {
    const kernels *kernels;
    const element *element;
    tensor_kind kind;
    int points, tests, trials; // along one axis

    // [test][trial][point] along one axis, by whether the test and the trial are differentiated
    double *tables[2][2];
    double *partial_sums[2];
};

static double *tabulate(scope *s, const tensor *t, const element *line, rule gauss, int test,
                        int trial) {
    double *table = NEW(s, double, (int64_t)t->tests * t->trials * t->points);
    for (int i = 0; i < t->tests; i++)
        for (int j = 0; j < t->trials; j++)
            for (int q = 0; q < t->points; q++) {
                const point *p = &gauss.points[q];
                const int a = element_find(line, (int[]){i, 0, 0});
                const int b = t->kind == TENSOR_MATRIX ? element_find(line, (int[]){j, 0, 0}) : a;
                const double value = element_basis(line, a, test, p);
                if (t->kind == TENSOR_VALUES)
                    table[q * t->tests + i] = value;
                else
                    table[(i * t->trials + j) * t->points + q] =
                        gauss.weights[q] * value *
                        (t->kind == TENSOR_LOAD ? 1 : element_basis(line, b, trial, p));
            }
    return table;
}

const tensor *tensor_create(scope *s, const kernels *k, const element *e, int per_axis,
                            tensor_kind kind) {
    const element *line = element_create(s, cell_find(1, false), e->degree);
    const rule gauss = rule_create(s, line->cell, 2 * per_axis - 1);
    tensor *t = NEW(s, tensor, 1);
    *t = (tensor){.kernels = k,
                  .element = e,
                  .points = per_axis,
                  .tests = line->count,
                  .kind = kind,
                  .trials = kind == TENSOR_MATRIX ? line->count : 1};
    for (int test = 0; test < 2; test++)
        for (int trial = 0; trial < 2; trial++)
            t->tables[test][trial] = tabulate(s, t, line, gauss, test, trial);
    const double longest = fmax(t->points, t->tests * t->trials);
    const int64_t rows = (int64_t)pow(longest, e->cell->dimension - 1) * (t->points + t->tests);
    for (int i = 0; i < 2; i++)
        t->partial_sums[i] = NEW(s, double, LANES *rows);
    return t;
}

int tensor_entry(const tensor *t, int a, int b) {
    int entry = 0;
    for (int axis = 0; axis < t->element->cell->dimension; axis++) {
        const int trial = t->element->steps[b][axis] % t->trials;
        entry = (entry * t->tests + t->element->steps[a][axis]) * t->trials + trial;
    }
    return entry;
}

// Each axis turns in[later points][its point][earlier entries] into
// out[later points][earlier entries][its entry].
int tensor_integrate(const tensor *t, int test, int trial, const double *factor,
                     const double *scale, bool accumulate, double *out) {
    const int last = t->element->cell->dimension - 1;
    const bool is_values = t->kind == TENSOR_VALUES;
    contraction sum = {.outer = 1,
                       .m = is_values ? t->points : t->tests * t->trials,
                       .k = is_values ? t->tests : t->points,
                       .inner = 1};
    for (int axis = 0; axis < last; axis++)
        sum.outer *= sum.k;
    int work = 0;
    for (int axis = 0; axis <= last; axis++) {
        const int along =
            1 + (is_values ? last - axis : axis); // entries have the last axis fastest
        const double *table = t->tables[test == along][trial == along];
        double *result = axis == last ? out : t->partial_sums[axis];
        t->kernels->contract(sum, table, factor, axis == 0 ? scale : NULL,
                             accumulate && axis == last, result);
        work += sum.outer * sum.m * sum.k * sum.inner;
        factor = result;
        sum.outer /= sum.k;
        sum.inner *= sum.m;
    }
    return work;
}
