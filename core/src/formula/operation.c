// The name and the scalar meaning of each operation.
#include "formula/graph.h"

static double sech(double a) {
    return 1 / cosh(a);
}

static double sign(double a) {
    if (a == 0 || isnan(a))
        return a;
    return copysign(1, a);
}

static double growth(double a) {
    if (fabs(a) > GROWTH_LIMIT)
        return expm1(GROWTH_LIMIT);
    return expm1(fabs(a));
}

// Unlike fmin and fmax, these never hide a NaN.
static double smaller(double a, double b) {
    return a < b || isnan(a) ? a : b;
}

static double larger(double a, double b) {
    return a > b || isnan(a) ? a : b;
}

// A test that is NaN must not pass for either branch.
static double if_positive(double test, double value) {
    if (isnan(test))
        return test;
    return test > 0 ? value : 0;
}

static double unless_positive(double test, double value) {
    return test <= 0 ? value : 0;
}

static double derivative_of_number(double number, double variable) {
    (void)variable;
    return 0 * number;
}

static double unchanged(double number, double level) {
    (void)level;
    return number;
}

static const struct {
    const char *name;
    double (*unary)(double);
    double (*binary)(double, double);
} functions[OP_GROWTH + 1] = {
    [OP_POW] = {"pow", NULL, pow},
    [OP_MIN] = {"min", NULL, smaller},
    [OP_MAX] = {"max", NULL, larger},
    [OP_ATAN2] = {"atan2", NULL, atan2},
    [OP_COPYSIGN] = {NULL, NULL, copysign},
    [OP_SIN] = {"sin", sin, NULL},
    [OP_COS] = {"cos", cos, NULL},
    [OP_TAN] = {"tan", tan, NULL},
    [OP_EXP] = {"exp", exp, NULL},
    [OP_LOG] = {"log", log, NULL},
    [OP_SQRT] = {"sqrt", sqrt, NULL},
    [OP_ABS] = {"abs", fabs, NULL},
    [OP_SINH] = {"sinh", sinh, NULL},
    [OP_COSH] = {"cosh", cosh, NULL},
    [OP_TANH] = {"tanh", tanh, NULL},
    [OP_SECH] = {"sech", sech, NULL},
    [OP_ASIN] = {"asin", asin, NULL},
    [OP_ACOS] = {"acos", acos, NULL},
    [OP_ATAN] = {"atan", atan, NULL},
    [OP_ERF] = {"erf", erf, NULL},
    [OP_SIGN] = {"sign", sign, NULL},
    [OP_GROWTH] = {NULL, growth, NULL},
    [OP_IF_POSITIVE] = {NULL, NULL, if_positive},
    [OP_UNLESS_POSITIVE] = {NULL, NULL, unless_positive},
    [OP_PEAK] = {NULL, NULL, larger},
    [OP_DERIVATIVE] = {NULL, NULL, derivative_of_number},
    [OP_OLD] = {NULL, NULL, unchanged},
};

const char *operation_name(operation op) {
    return functions[op].name;
}

double operation_value(operation op, double a, double b) {
    switch (op) {
    case OP_ADD: return a + b;
    case OP_SUB: return a - b;
    case OP_MUL: return a * b;
    case OP_DIV: return a / b;
    default: break;
    }
    if (functions[op].unary)
        return functions[op].unary(a);
    return functions[op].binary(a, b);
}
