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

static const struct {
    const char *name;
    double (*unary)(double);
    bool is_piecewise;
} functions[OP_GROWTH + 1] = {
    [OP_POW] = {.name = "pow"},
    [OP_MIN] = {"min", .is_piecewise = true},
    [OP_MAX] = {"max", .is_piecewise = true},
    [OP_ATAN2] = {"atan2", .is_piecewise = true},
    [OP_IF_POSITIVE] = {.is_piecewise = true},
    [OP_UNLESS_POSITIVE] = {.is_piecewise = true},
    [OP_SIN] = {"sin", .unary = sin},
    [OP_COS] = {"cos", .unary = cos},
    [OP_TAN] = {"tan", .unary = tan},
    [OP_EXP] = {"exp", .unary = exp},
    [OP_LOG] = {"log", .unary = log},
    [OP_SQRT] = {"sqrt", .unary = sqrt, .is_piecewise = true},
    [OP_ABS] = {"abs", .unary = fabs, .is_piecewise = true},
    [OP_SINH] = {"sinh", .unary = sinh},
    [OP_COSH] = {"cosh", .unary = cosh},
    [OP_TANH] = {"tanh", .unary = tanh},
    [OP_SECH] = {"sech", .unary = sech},
    [OP_ASIN] = {"asin", .unary = asin, .is_piecewise = true},
    [OP_ACOS] = {"acos", .unary = acos, .is_piecewise = true},
    [OP_ATAN] = {"atan", .unary = atan, .is_piecewise = true},
    [OP_ERF] = {"erf", .unary = erf},
    [OP_SIGN] = {"sign", .unary = sign, .is_piecewise = true},
    [OP_GROWTH] = {.unary = growth},
};

const char *operation_name(operation op) {
    return functions[op].name;
}

bool operation_is_piecewise(const graph *g, expression e) {
    if (e.op == OP_POW)
        return !graph_is_number(g, e.b) || fmod(g->nodes[e.b].value, 1) != 0;
    return functions[e.op].is_piecewise;
}

// Unlike fmin and fmax, the extremes never hide a NaN. Nor does a choice whose test is NaN.
double operation_value(operation op, double a, double b) {
    switch (op) {
    case OP_ADD: return a + b;
    case OP_SUB: return a - b;
    case OP_MUL: return a * b;
    case OP_DIV: return a / b;
    case OP_POW: return pow(a, b);
    case OP_MIN: return a < b || isnan(a) ? a : b;
    case OP_MAX:
    case OP_PEAK: return a > b || isnan(a) ? a : b;
    case OP_ATAN2: return atan2(a, b);
    case OP_COPYSIGN: return copysign(a, b);
    case OP_IF_POSITIVE:
        if (isnan(a))
            return a;
        return a > 0 ? b : 0;
    case OP_UNLESS_POSITIVE: return a <= 0 ? b : 0;
    case OP_DERIVATIVE: return 0 * a; // of the number a
    case OP_OLD: return a;
    default: return functions[op].unary(a);
    }
}
