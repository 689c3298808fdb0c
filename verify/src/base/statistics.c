#include "base/harness.h"

int statistics_compare(double a, double b) {
    return (a > b) - (a < b);
}

static int compare_numbers(const void *left, const void *right) {
    return statistics_compare(*(const double *)left, *(const double *)right);
}

void statistics_sort(double *values, int count) {
    qsort(values, (size_t)count, sizeof *values, compare_numbers);
}

double statistics_median(double *values, int count) {
    if (count == 0)
        return MISSING;
    statistics_sort(values, count);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

summary statistics_summarise(number_list samples) {
    double *values = ALLOCATE(double, samples.count + 1);
    summary s = {0};
    FOR_EACH (const double, sample, samples)
        if (!isnan(*sample))
            values[s.count++] = *sample;
    s.median = statistics_median(values, s.count);
    s.least = values[0];
    s.most = values[s.count > 0 ? s.count - 1 : 0];
    for (int i = 0; i < s.count; i++)
        values[i] = fabs(values[i] - s.median);
    s.deviation = 1.4826 * statistics_median(values, s.count);
    memory_free(values);
    return s;
}
