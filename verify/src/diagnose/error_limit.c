// Richardson's extrapolation, point by point. Its uncertainty is how far other extrapolations from
// the same levels differ.
#include "diagnose/error_limit.h"
#include "judge/rate.h"
#include "judge/thresholds.h"

double limit_observed_order(const error_levels *levels) {
    const double first = vectors_distance(levels->errors[0], levels->errors[1]);
    const double second = vectors_distance(levels->errors[1], levels->errors[2]);
    const rate_level distances[LIMIT_LEVELS] = {{.size = levels->sizes[0], .error = first + second},
                                                {.size = levels->sizes[1], .error = second},
                                                {.size = levels->sizes[2], .error = 0}};
    const extrapolation found = rate_extrapolate(distances, LIMIT_LEVELS);
    return found.exists ? found.order : MISSING;
}

// h^order on a level, with h = 1 on the finest.
static double power_at(const error_levels *levels, int level, double order) {
    return pow(levels->sizes[level] / levels->sizes[2], order);
}

// A in e = A h^wanted + B h^removed, from the two finest levels.
static number_list from_two(const error_levels *levels, double wanted, double removed) {
    const double k = power_at(levels, 1, wanted);
    const double r = power_at(levels, 1, removed);
    return vectors_combine(-1 / (r - k), levels->errors[1], r / (r - k), levels->errors[2]);
}

// A in e = A h^wanted + B h^first + C h^second. The weights of the levels are normal to the two
// powers that are removed, so they are their cross product.
static number_list from_three(const error_levels *levels, double wanted, double first,
                              double second) {
    double weights[LIMIT_LEVELS];
    double scale = 0;
    for (int i = 0; i < LIMIT_LEVELS; i++) {
        const int j = (i + 1) % LIMIT_LEVELS;
        const int k = (i + 2) % LIMIT_LEVELS;
        weights[i] = power_at(levels, j, first) * power_at(levels, k, second) -
                     power_at(levels, k, first) * power_at(levels, j, second);
        scale += weights[i] * power_at(levels, i, wanted);
    }
    const number_list coarser =
        vectors_combine(weights[0], levels->errors[0], weights[1], levels->errors[1]);
    return vectors_combine(1 / scale, coarser, weights[2] / scale, levels->errors[2]);
}

error_part limit_lasting_part(const error_levels *levels, double expected) {
    const double observed = fmax(fallback_order, limit_observed_order(levels));
    const double order = fmin(expected, fmax(1, floor(observed + order_slack)));
    const number_list limit = from_three(levels, 0, order, floor(order) + 1);
    const double spread = fmax(vectors_distance(limit, from_two(levels, 0, order)),
                               vectors_distance(limit, from_two(levels, 0, observed)));
    return (error_part){.values = limit, .uncertainty = spread + levels->rounding};
}

error_part limit_fading_part(const error_levels *levels, double order) {
    const number_list part = from_three(levels, order, order + 1, order + 2);
    const double spread = vectors_distance(part, from_two(levels, order, order + 1));
    return (error_part){.values = part, .uncertainty = spread + levels->rounding};
}
