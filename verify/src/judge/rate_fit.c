// Slopes of errors against sizes, and Richardson extrapolation.
#include "judge/rate.h"
#include "judge/thresholds.h"

bool rate_sizes_differ(double size, double other) {
    return fabs(size - other) > 1e-9 * other;
}

// p = log(e_coarse / e_fine) / log(h_coarse / h_fine)
double rate_of_pair(const rate_level *coarse, const rate_level *fine) {
    return (log(coarse->error) - log(fine->error)) / (log(coarse->size) - log(fine->size));
}

double rate_by_least_squares(const rate_level *levels, int count) {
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

// Celik et al. (2008) number the grids from the finest. Their equation for the order p, without the
// outer absolute value that would make a diverging sequence look like a converging one, is
//
//   |e32 / e21| = r21^p (r32^p - s) / (r21^p - s),   s = sign(e32 / e21),
//
// where e are the changes and r the ratios of sizes. This is the right side, which grows with p.
static double ratio_of_changes(double r21, double r32, double s, double p) {
    return (pow(r32, p) - s) / (1 - s * pow(r21, -p));
}

extrapolation rate_richardson(const rate_level *three) {
    const double r21 = three[1].size / three[2].size;
    const double r32 = three[0].size / three[1].size;
    const double change = three[2].error - three[1].error;
    const double observed = (three[1].error - three[0].error) / change;
    const double s = observed < 0 ? -1 : 1;
    extrapolation found = {.order = MISSING, .oscillates = observed < 0};
    double low = 1e-3;
    double high = 60;
    if (!(fabs(observed) > ratio_of_changes(r21, r32, s, low) &&
          fabs(observed) < ratio_of_changes(r21, r32, s, high)))
        return found;
    for (int i = 0; i < 64; i++) {
        found.order = (low + high) / 2;
        if (ratio_of_changes(r21, r32, s, found.order) < fabs(observed))
            low = found.order;
        else
            high = found.order;
    }
    const double remaining = change / (pow(r21, found.order) - 1);
    found.exists = true;
    found.limit = three[2].error + remaining;
    found.gci = gci_safety * fabs(remaining / three[2].error);
    return found;
}

extrapolation rate_extrapolate(const rate_level *levels, int count) {
    const extrapolation none = {.exists = false};
    const extrapolation found = count < 3 ? none : rate_richardson(levels + count - 3);
    return found.exists && !found.oscillates ? found : none;
}
