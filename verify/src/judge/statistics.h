// Robust statistics, and the test for a change in timings.
#ifndef VERIFY_STATISTICS_H
#define VERIFY_STATISTICS_H

#include "base/json.h"

// Sorts the values. NaN if there are none.
double median(double *values, int count);

typedef struct {
    int count;
    double median;
    double deviation; // 1.48 times the median absolute deviation, as a standard deviation would be
    double least, most;
} summary;

summary summarise(const json_t *samples);

// A run's repeated timings, without those that had to wait for a core; or a list of its one.
json_t *timings_of(const json_t *run);

typedef enum { TOO_FEW_SAMPLES, UNCHANGED, SLOWER, FASTER } timing_change;

timing_change compare_timings(summary before, summary after);

#endif
