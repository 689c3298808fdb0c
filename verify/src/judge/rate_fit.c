#include "judge/rate.h"

double pair_order(const level *coarse, const level *fine) {
    return (log(coarse->error) - log(fine->error)) / (log(coarse->size) - log(fine->size));
}

double least_squares_order(const level *levels, int count) {
    double mean = 0;
    for (int i = 0; i < count; i++)
        mean += log(levels[i].size) / count;
    double covariance = 0;
    double variance = 0;
    for (int i = 0; i < count; i++) {
        const double x = log(levels[i].size) - mean;
        covariance += x * log(levels[i].error);
        variance += x * x;
    }
    return covariance / variance;
}

// With e = limit + C h^p, this is (e_coarse - e_middle) / (e_middle - e_fine). It grows with p.
static double difference_ratio(const level *three, double p) {
    return expm1(p * log(three[0].size / three[1].size)) /
           -expm1(p * log(three[2].size / three[1].size));
}

json_t *richardson(const level *levels, int count) {
    if (count < 3)
        return NULL;
    const level *three = levels + count - 3;
    const double change = three[1].error - three[2].error;
    const double observed = (three[0].error - three[1].error) / change;
    double low = 0.01;
    double high = 30;
    if (!(observed > difference_ratio(three, low) && observed < difference_ratio(three, high)))
        return NULL;
    for (int i = 0; i < 60; i++)
        *(difference_ratio(three, (low + high) / 2) < observed ? &low : &high) = (low + high) / 2;
    const double remaining = change / expm1(low * log(three[1].size / three[2].size));
    json_t *result = json_object();
    set_number(result, "order", low);
    set_number(result, "limit", three[2].error - remaining);
    // 1.25 is Roache's factor of safety for an order observed on three grids.
    set_number(result, "gci", 1.25 * fabs(remaining / three[2].error));
    return result;
}
