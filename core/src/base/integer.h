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
