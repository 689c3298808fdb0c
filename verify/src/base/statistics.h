// Robust statistics of a list of numbers.
#pragma once

#include "base/memory.h"

#include <math.h>

// Stands for a missing number throughout the harness.
#define MISSING ((double)NAN)

typedef LIST_OF(double) number_list;

// -1, 0 or 1, as qsort wants it.
int statistics_compare(double a, double b);

void statistics_sort(double *values, int count);

// Sorts the values. MISSING if there are none.
double statistics_median(double *values, int count);

typedef struct {
    int count;
    double median;
    double deviation; // 1.48 times the median absolute deviation, a robust standard deviation
    double least, most;
} summary;

// Summarises the samples that are not missing.
summary statistics_summarise(number_list samples);
