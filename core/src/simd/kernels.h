// The vectorised inner loops. kernels.c is compiled once for each instruction set.
//
// Their data are rows of LANES doubles: a lane for each cell of a block, and a row for each point
// of the cell. Rows start on 64-byte boundaries.
#pragma once

#include "formula/graph.h"

enum { LANES = 32 };

typedef struct {
    int32_t offset; // in doubles, from one of the bases given to `run`
    uint8_t base;
    uint8_t stride; // LANES, or 0 for one row that stands for all
} operand;

// result = (a left b) op (c right d). Storing a result costs more than computing it, so the four
// arithmetic operations accept a sum, difference or product as either argument. Where `left` or
// `right` is OPERAND_PLAIN, that argument is just a, or c.
typedef struct {
    operation op, left, right;
    operand result, a, b, c, d;
    int last_reader; // of the result, in the same list; INT_MAX if something else reads it

    // Unless NULL, machine code for this and the next instructions, on that many bytes of rows.
    void (*loop)(double *base0, double *base1, double *base2, double *base3, size_t bytes);
    int loop_length;
} instruction;

#define OPERAND_PLAIN OP_VARIABLE

// The sizes of a sum over the middle index of in[outer][k][inner], into out[outer][inner][m].
typedef struct {
    int outer, m, k, inner;
} contraction;

typedef struct {
    const char *name;
    const char *functions; // those that the C library computes on whole vectors
    int register_bytes;    // 32 or 64 if they are x86's AVX2 or AVX-512, else 0

    void (*run)(const instruction *code, int count, double *const *bases, int rows);

    // out[m][LANES] (+)= scale[LANES] * (table[m][k] in[k][LANES]); a NULL scale is 1.
    void (*product)(int m, int k, const double *table, const double *in, const double *scale,
                    bool accumulate, double *out);

    // That product for each outer and inner index.
    void (*contract)(contraction sizes, const double *table, const double *in, const double *scale,
                     bool accumulate, double *out);

    // Whether every entry of in[rows][LANES] is above zero. NaN is not.
    bool (*positive)(int rows, const double *in);

    // On plain arrays of any length and alignment: x . y, and y += c x.
    double (*dot)(int n, const double *x, const double *y);
    void (*add_multiple)(int n, double c, const double *x, double *y);

    // The same for several x at once: dots[j] += x[j] . y, and y += sum_j c[j] x[j].
    void (*add_dots)(int n, int count, double *const *x, const double *y, double *dots);
    void (*add_multiples)(int n, int count, const double *c, double *const *x, double *y);
} kernels;

// The named kernels, or with NULL the widest. NULL if the build or the processor lacks them.
const kernels *kernels_select(const char *name);
