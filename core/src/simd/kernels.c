// The interpreter of formulas, small matrix products and vector operations, for one instruction
// set. The build defines PATH (portable, avx2 or avx512) and WIDTH, the doubles in a register.
#include "simd/kernels.h"

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "These flags remove the tests for NaN. Build without -ffast-math and its like."
#endif

#define JOIN(a, b) a##b
#define EXPAND_JOIN(a, b) JOIN(a, b)
#define QUOTE(a) #a
#define EXPAND_QUOTE(a) QUOTE(a)

typedef double vector __attribute__((vector_size(8 * WIDTH), may_alias));
typedef double unaligned __attribute__((vector_size(8 * WIDTH), aligned(8), may_alias));
typedef int64_t mask __attribute__((vector_size(8 * WIDTH)));
typedef uint64_t bits __attribute__((vector_size(8 * WIDTH)));

enum { PER_ROW = LANES / WIDTH };

#define CHOOSE(test, yes, no)                                                                      \
    ((vector)(((mask)(test) & (mask)(yes)) | (~(mask)(test) & (mask)(no))))
#define MAGNITUDE(v) ((vector)((mask)(v)&INT64_MAX))
#define INLINE static inline __attribute__((always_inline))
#define ALL(number) ((vector){0} + (number))
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name
#define EACH_OF_FOUR(i) _Pragma("GCC unroll 4") for (int i = 0; i < 4; i++)

// An operand's row, and how many doubles it is to the next.
typedef struct {
    const vector *row;
    int stride;
} cursor;

// Sets every vector of the result to an expression in A, B, C and D. The operands are located here,
// so that the compiler drops those that the expression lacks.
#define MAP(expression)                                                                            \
    for (cursor a = locate(bases, now->a), b = locate(bases, now->b), c = locate(bases, now->c),   \
                d = locate(bases, now->d);                                                         \
         out < end; out += PER_ROW, advance(&a), advance(&b), advance(&c), advance(&d))            \
    _Pragma("GCC unroll 4") for (int i = 0; i < PER_ROW; i++) out[i] = (expression)
#define A a.row[i]
#define B b.row[i]
#define C c.row[i]
#define D d.row[i]

// A case for each of the 64 forms of an arithmetic instruction.
// NOLINTBEGIN(bugprone-macro-parentheses): one argument is an operator
#define FORM(op, left, right)                                                                      \
    ((((op)-OP_ADD) * 4 + (left)-OPERAND_PLAIN) * 4 + (right)-OPERAND_PLAIN)
#define RIGHT_CASES(op, sign, left, x)                                                             \
    case FORM(op, left, OPERAND_PLAIN): MAP((x)sign C); break;                                     \
    case FORM(op, left, OP_ADD): MAP((x)sign(C + D)); break;                                       \
    case FORM(op, left, OP_SUB): MAP((x)sign(C - D)); break;                                       \
    case FORM(op, left, OP_MUL):                                                                   \
        MAP((x)sign(C *D));                                                                        \
        break
#define CASES(op, sign)                                                                            \
    RIGHT_CASES(op, sign, OPERAND_PLAIN, A);                                                       \
    RIGHT_CASES(op, sign, OP_ADD, A + B);                                                          \
    RIGHT_CASES(op, sign, OP_SUB, A - B);                                                          \
    RIGHT_CASES(op, sign, OP_MUL, (A)*B)
// NOLINTEND(bugprone-macro-parentheses)

// glibc's libmvec, by the names that the x86-64 vector ABI gives its functions.
#ifdef LIBMVEC_PREFIX
#define WIDE(name) EXPAND_JOIN(LIBMVEC_PREFIX, v_##name)
#define WIDE2(name) EXPAND_JOIN(LIBMVEC_PREFIX, vv_##name)
vector WIDE(exp)(vector), WIDE(log)(vector);
vector WIDE2(pow)(vector, vector);
#endif

#if defined(LIBMVEC_2_35)
#define FUNCTIONS "sin cos exp log pow tan asin acos atan atan2 erf expm1"
vector WIDE(tan)(vector), WIDE(asin)(vector), WIDE(acos)(vector), WIDE(atan)(vector);
vector WIDE2(atan2)(vector, vector), WIDE(erf)(vector), WIDE(expm1)(vector);

static inline vector exp_minus_one(vector x) {
    return WIDE(expm1)(x);
}
#elif defined(LIBMVEC_PREFIX)
#define FUNCTIONS "sin cos exp log pow"

// For x >= 0, by Kahan's formula: the rounding of e = exp(x) cancels in (e - 1) / log(e).
static inline vector exp_minus_one(vector x) {
    const vector e = WIDE(exp)(x);
    const vector corrected = CHOOSE(e > 1, (e - 1) * (x / WIDE(log)(e)), x);
    return CHOOSE(x > 1, e - 1, corrected);
}
#else
#define FUNCTIONS "none"
#endif

static inline vector square_root(vector v) {
    for (int i = 0; i < WIDTH; i++)
        v[i] = sqrt(v[i]);
    return v;
}

static inline vector lane_by_lane(operation op, vector a, vector b) {
    for (int i = 0; i < WIDTH; i++)
        a[i] = operation_value(op, a[i], b[i]);
    return a;
}

static inline bool all_set(mask m) {
    int64_t all = -1;
    for (int i = 0; i < WIDTH; i++)
        all &= m[i];
    return all;
}

static inline cursor locate(double *const *bases, operand o) {
    return (cursor){(const vector *)(bases[o.base] + o.offset), o.stride};
}

static inline void advance(cursor *c) {
    c->row = (const vector *)((const double *)c->row + c->stride);
}

static inline void run_arithmetic(const instruction *now, double *const *bases, vector *out,
                                  const vector *end) {
    switch (FORM(now->op, now->left, now->right)) {
        CASES(OP_ADD, +);
        CASES(OP_SUB, -);
        CASES(OP_MUL, *);
        CASES(OP_DIV, /);
    default: break;
    }
}

// The r with |r| <= pi/2 and sin r = sin(x + shift pi), for |x| < 1e6. The first two parts of pi
// are short, so that their multiples are exact.
static inline vector reduce_angle(vector x, double shift) {
    static const double pi[3] = {0x1.921fb544p+1, 0x1.0b4611a6p-33, 0x1.3198a2e037073p-68};
    const double rounder = 0x1.8p52; // adding it leaves an integer in the lowest bits
    const vector k = (x * M_1_PI + shift) + rounder;
    const vector turns = (k - rounder) - shift;
    const vector rest = x - turns * pi[0] - turns * pi[1] - turns * pi[2];
    return (vector)((bits)rest ^ (bits)k << 63);
}

// clang-format off
static const double factorials[] = {
    1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800, 479001600, 6227020800.,
    87178291200., 1307674368000., 20922789888000., 355687428096000., 6402373705728000.,
    121645100408832000., 2432902008176640000., 51090942171709440000.};
// clang-format on

// sum_{n < terms} (-square)^n / (first + 2n)!, for four vectors at once. Their independent
// chains of multiply-adds hide the latency, and so does summing even and odd n separately.
INLINE void taylor_series(int first, int terms, const vector *square, vector *sum) {
    vector fourth[4];
    vector odd[4];
    EACH_OF_FOUR (i) {
        fourth[i] = square[i] * square[i];
        sum[i] = ALL(1 / factorials[first + 2 * terms - 4]);
        odd[i] = ALL(1 / factorials[first + 2 * terms - 2]);
    }
#pragma GCC unroll 4
    for (int n = terms - 4; n >= 0; n -= 2)
        EACH_OF_FOUR (i) {
            sum[i] = sum[i] * fourth[i] + 1 / factorials[first + 2 * n];
            odd[i] = odd[i] * fourth[i] + 1 / factorials[first + 2 * n + 2];
        }
    EACH_OF_FOUR (i)
        sum[i] -= odd[i] * square[i];
}

// Eight terms after the first give all digits of either function for |x| <= 1, and ten those of the
// sine for |x| <= pi/2.
INLINE void sum_circular(operation op, int terms, const vector *x, vector *out, const vector *end) {
    for (; out < end; x += 4, out += 4) {
        vector square[4];
        vector rest[4];
        EACH_OF_FOUR (i)
            square[i] = x[i] * x[i];
        taylor_series(op == OP_SIN ? 3 : 2, terms, square, rest);
        EACH_OF_FOUR (i)
            out[i] = op == OP_SIN ? x[i] - x[i] * square[i] * rest[i] : 1 - square[i] * rest[i];
    }
}

static inline bool all_below(double bound, const vector *x, ptrdiff_t count) {
    mask below = ~(mask){0};
    for (ptrdiff_t i = 0; i < count; i += 4)
        EACH_OF_FOUR (j)
            below &= (mask)(MAGNITUDE(x[i + j]) < bound);
    return all_set(below);
}

static void run_circular(const instruction *now, double *const *bases, vector *out,
                         const vector *end) {
    const vector *x = locate(bases, now->a).row;
    const bool small = all_below(1, x, 4) && all_below(1, x + 4, end - out - 4);
    if (small && now->op == OP_SIN) {
        sum_circular(OP_SIN, 8, x, out, end);
    } else if (small) {
        sum_circular(OP_COS, 8, x, out, end);
    } else if (all_below(1e6, x, end - out)) {
        const double shift = now->op == OP_COS ? 0.5 : 0;
        for (ptrdiff_t i = 0; i < end - out; i++)
            out[i] = reduce_angle(x[i], shift);
        sum_circular(OP_SIN, 10, out, out, end);
    } else {
        MAP(lane_by_lane(now->op, A, A));
    }
}

static void run_function(const instruction *now, double *const *bases, vector *out,
                         const vector *end) {
    switch (now->op) {
    case OP_SIN:
    case OP_COS: run_circular(now, bases, out, end); break;
    case OP_ABS: MAP(MAGNITUDE(A)); break;
    case OP_SQRT: MAP(square_root(A)); break;
    case OP_COPYSIGN: MAP((vector)((mask)MAGNITUDE(A) | ((mask)C & INT64_MIN))); break;
    case OP_IF_POSITIVE: MAP(CHOOSE(A > 0, C, CHOOSE(A <= 0, ALL(0), A))); break;
    case OP_UNLESS_POSITIVE: MAP(CHOOSE(A <= 0, C, ALL(0))); break;
    case OP_PEAK: MAP(CHOOSE(A > C, A, C)); break;
#ifdef LIBMVEC_PREFIX
    case OP_EXP: MAP(WIDE(exp)(A)); break;
    case OP_LOG: MAP(WIDE(log)(A)); break;
    case OP_POW: MAP(WIDE2(pow)(A, C)); break;
    case OP_GROWTH:
        MAP(exp_minus_one(CHOOSE(MAGNITUDE(A) > GROWTH_LIMIT, ALL(GROWTH_LIMIT), MAGNITUDE(A))));
        break;
#endif
#ifdef LIBMVEC_2_35
    case OP_TAN: MAP(WIDE(tan)(A)); break;
    case OP_ASIN: MAP(WIDE(asin)(A)); break;
    case OP_ACOS: MAP(WIDE(acos)(A)); break;
    case OP_ATAN: MAP(WIDE(atan)(A)); break;
    case OP_ATAN2: MAP(WIDE2(atan2)(A, C)); break;
    case OP_ERF: MAP(WIDE(erf)(A)); break;
#endif
    default: MAP(lane_by_lane(now->op, A, C));
    }
}

static void run(const instruction *code, int count, double *const *bases, int rows) {
    for (int i = 0; i < count; i++) {
        const instruction *now = &code[i];
        vector *out = (vector *)(bases[now->result.base] + now->result.offset);
        if (now->loop) {
            now->loop(bases[0], bases[1], bases[2], bases[3], sizeof(double[LANES]) * (size_t)rows);
            i += now->loop_length - 1;
        } else if (now->op <= OP_DIV) {
            run_arithmetic(now, bases, out, out + (ptrdiff_t)rows * PER_ROW);
        } else {
            run_function(now, bases, out, out + (ptrdiff_t)rows * PER_ROW);
        }
    }
}

// Up to three rows of a product, four vectors wide: enough independent sums to fill the pipeline.
// The rows of `in` are `stride` vectors apart.
INLINE void product_tile(int height, int k, const double *table, const vector *in, ptrdiff_t stride,
                         const vector *scale, bool accumulate, vector *out) {
    vector sum[3][4] = {{{0}}};
    for (int q = 0; q < k; q++, in += stride)
        EACH_OF_FOUR (i) {
#pragma GCC unroll 3
            for (int r = 0; r < height; r++)
                sum[r][i] += table[r * k + q] * in[i];
        }
#pragma GCC unroll 3
    for (int r = 0; r < height; r++, out += PER_ROW)
        EACH_OF_FOUR (i) {
            if (scale)
                sum[r][i] *= scale[i];
            if (accumulate)
                sum[r][i] += out[i];
            out[i] = sum[r][i];
        }
}

INLINE void product_tiles(int m, int k, const double *table, const vector *in, ptrdiff_t stride,
                          const vector *scale, bool accumulate, vector *out) {
    for (int i = 0; i < PER_ROW; i += 4) {
        const vector *factor = scale ? scale + i : NULL;
        ptrdiff_t row = 0;
        for (; row + 3 <= m; row += 3)
            product_tile(3, k, table + row * k, in + i, stride, factor, accumulate,
                         out + row * PER_ROW + i);
        for (; row < m; row++)
            product_tile(1, k, table + row * k, in + i, stride, factor, accumulate,
                         out + row * PER_ROW + i);
    }
}

// The shortest sums, which linear elements have, are unrolled.
static void strided_product(int m, int k, const double *table, const vector *in, ptrdiff_t stride,
                            const vector *scale, bool accumulate, vector *out) {
    switch (k) {
    case 1: product_tiles(m, 1, table, in, stride, scale, accumulate, out); break;
    case 3: product_tiles(m, 3, table, in, stride, scale, accumulate, out); break;
    case 4: product_tiles(m, 4, table, in, stride, scale, accumulate, out); break;
    default: product_tiles(m, k, table, in, stride, scale, accumulate, out);
    }
}

static void product(int m, int k, const double *table, const double *in, const double *scale,
                    bool accumulate, double *out) {
    strided_product(m, k, table, (const vector *)in, PER_ROW, (const vector *)scale, accumulate,
                    (vector *)out);
}

static void contract(contraction sizes, const double *table, const double *in, const double *scale,
                     bool accumulate, double *out) {
    const ptrdiff_t stride = (ptrdiff_t)sizes.inner * PER_ROW;
    for (ptrdiff_t outer = 0; outer < sizes.outer; outer++)
        for (ptrdiff_t inner = 0; inner < sizes.inner; inner++, out += (ptrdiff_t)sizes.m * LANES)
            strided_product(sizes.m, sizes.k, table,
                            (const vector *)in + outer * sizes.k * stride + inner * PER_ROW, stride,
                            (const vector *)scale, accumulate, (vector *)out);
}

static bool positive(int rows, const double *in) {
    mask above = ~(mask){0};
    for (int i = 0; i < rows * PER_ROW; i++)
        above &= (mask)(((const vector *)in)[i] > 0);
    return all_set(above);
}

static inline double sum_of_lanes(vector v) {
    double total = 0;
    for (int i = 0; i < WIDTH; i++)
        total += v[i];
    return total;
}

static double dot(int n, const double *x, const double *y) {
    vector sum[4] = {{0}};
    int i = 0;
    for (; i + 4 * WIDTH <= n; i += 4 * WIDTH)
#pragma GCC unroll 4
        for (int j = 0; j < 4; j++)
            sum[j] += ((const unaligned *)(x + i))[j] * ((const unaligned *)(y + i))[j];
    for (; i + WIDTH <= n; i += WIDTH)
        sum[0] += *(const unaligned *)(x + i) * *(const unaligned *)(y + i);
    double total = sum_of_lanes((sum[0] + sum[1]) + (sum[2] + sum[3]));
    for (; i < n; i++)
        total += x[i] * y[i];
    return total;
}

static void add_multiple(int n, double c, const double *x, double *y) {
    int i = 0;
    for (; i + WIDTH <= n; i += WIDTH)
        *(unaligned *)(y + i) += c * *(const unaligned *)(x + i);
    for (; i < n; i++)
        y[i] += c * x[i];
}

static void add_dots(int n, int count, double *const *x, const double *y, double *dots) {
    const int whole = n - n % (2 * WIDTH);
    for (; count >= 4; count -= 4, x += 4, dots += 4) {
        vector sums[4][2] = {{{0}}};
        for (int i = 0; i < whole; i += 2 * WIDTH)
            EACH_OF_FOUR (j) {
                sums[j][0] += ((const unaligned *)(x[j] + i))[0] * ((const unaligned *)(y + i))[0];
                sums[j][1] += ((const unaligned *)(x[j] + i))[1] * ((const unaligned *)(y + i))[1];
            }
        EACH_OF_FOUR (j) {
            dots[j] += sum_of_lanes(sums[j][0] + sums[j][1]);
            for (int i = whole; i < n; i++)
                dots[j] += x[j][i] * y[i];
        }
    }
    for (int j = 0; j < count; j++)
        dots[j] += dot(n, x[j], y);
}

static void add_multiples(int n, int count, const double *c, double *const *x, double *y) {
    const int whole = n - n % (4 * WIDTH);
    for (int i = 0; i < whole; i += 4 * WIDTH) {
        vector sums[4] = {{0}};
        for (int j = count - 1; j >= 0; j--)
            EACH_OF_FOUR (k)
                sums[k] += c[j] * ((const unaligned *)(x[j] + i))[k];
        EACH_OF_FOUR (k)
            ((unaligned *)(y + i))[k] += sums[k];
    }
    for (int j = count - 1; j >= 0; j--)
        add_multiple(n - whole, c[j], x[j] + whole, y + whole);
}

const kernels EXPAND_JOIN(kernels_, PATH) = {.name = EXPAND_QUOTE(PATH),
                                             .functions = FUNCTIONS,
                                             .register_bytes = WIDTH > 2 ? sizeof(vector) : 0,
                                             .run = run,
                                             .product = product,
                                             .contract = contract,
                                             .positive = positive,
                                             .dot = dot,
                                             .add_multiple = add_multiple,
                                             .add_dots = add_dots,
                                             .add_multiples = add_multiples};
