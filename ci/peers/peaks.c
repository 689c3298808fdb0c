// What one core of this processor can do at best, for ci/bench: multiply-adds in registers, and
// reading from the last cache and from main memory. Prints one JSON line.
// Build it with -O2 -march=native -ffp-contract=fast.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#if defined(__AVX512F__)
enum { WIDTH = 8 };
#elif defined(__AVX__)
enum { WIDTH = 4 };
#else
enum { WIDTH = 2 };
#endif

// Twelve independent sums hide the latency of two pipelines.
enum { SUMS = 12, TURNS = 9, IN_CACHE = 8 << 20, IN_MEMORY = 1 << 30 };

typedef double vector __attribute__((vector_size(8 * WIDTH)));

static double seconds_now(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

// So that the compiler has to compute the sums.
static void use(const vector *sums) {
    for (int i = 0; i < SUMS; i++)
        for (int lane = 0; lane < WIDTH; lane++)
            if (sums[i][lane] < 0)
                abort();
}

static double flops_a_second(void) {
    enum { ROUNDS = 20000000 };
    const volatile double factor = 0.5;
    const vector half = (vector){0} + factor;
    vector sums[SUMS];
    for (int i = 0; i < SUMS; i++)
        sums[i] = half * (double)i;
    const double start = seconds_now();
    for (int round = 0; round < ROUNDS; round++)
#pragma GCC unroll 12
        for (int i = 0; i < SUMS; i++)
            sums[i] = sums[i] * half + half;
    use(sums);
    return 2.0 * WIDTH * SUMS * ROUNDS / (seconds_now() - start);
}

// Reads the first `bytes` of the data until it has read IN_MEMORY in all, as two streams, like the
// values and the columns of a sparse matrix.
static double bytes_a_second(const vector *data, size_t bytes) {
    const size_t half = bytes / sizeof *data / 2;
    vector sums[SUMS] = {{0}};
    const double start = seconds_now();
    for (size_t done = 0; done < IN_MEMORY; done += bytes)
        for (size_t k = 0; k < half; k += 4)
#pragma GCC unroll 4
            for (size_t i = 0; i < 4; i++)
                sums[i] += data[k + i] + data[half + k + i];
    use(sums);
    return IN_MEMORY / (seconds_now() - start);
}

static void keep_best(double *best, double rate) {
    if (rate > *best)
        *best = rate;
}

int main(void) {
    vector *data = aligned_alloc(sizeof *data, IN_MEMORY);
    if (!data)
        return EXIT_FAILURE;
    for (size_t k = 0; k < IN_MEMORY / sizeof *data; k++)
        data[k] = (vector){0} + (double)k;
    double flops = 0;
    double cache = 0;
    double memory = 0;
    for (int turn = 0; turn < TURNS; turn++) {
        keep_best(&flops, flops_a_second());
        keep_best(&cache, bytes_a_second(data, IN_CACHE));
        keep_best(&memory, bytes_a_second(data, IN_MEMORY));
    }
    free(data);
    printf("{\"flops\": %.3g, \"cache\": %.3g, \"memory\": %.3g}\n", flops, cache, memory);
    return EXIT_SUCCESS;
}
