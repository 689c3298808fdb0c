// Minimum, maximum and comparison of integers.
#pragma once

#include <stdint.h>

static inline int integer_min(int a, int b) {
    return a < b ? a : b;
}

static inline int integer_max(int a, int b) {
    return a > b ? a : b;
}

// -1, 0 or 1, as qsort wants it.
static inline int integer_compare(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

// For qsort and bsearch, on values of int64_t or on structs that start with one.
static inline int integer_compare_first(const void *a, const void *b) {
    return integer_compare(*(const int64_t *)a, *(const int64_t *)b);
}
