#include "case/estimate.h"
#include "case/problem.h"

double order_in_space(const json_t *settings, const json_t *error) {
    const vf_measure m = measure_of(error);
    return m.of_time_discrete && m.against != VF_TIME_DISCRETE
               ? HUGE_VAL
               : degree_of(settings) + (m.norm == VF_L2 || m.norm == VF_LINF);
}

double order_in_time(const json_t *settings, const json_t *error) {
    const vf_scheme scheme = method_of(settings).scheme;
    return measure_of(error).against == VF_TIME_DISCRETE
               ? HUGE_VAL
               : 1 + (scheme == VF_CRANK_NICOLSON || scheme == VF_BDF2);
}

static double scalar_unknowns(int degree, const json_t *mesh) {
    const double d = get_number_or(mesh, "dimension", 1);
    return get_number_or(mesh, "cells", 1) * pow(degree, d) / tgamma(d + 1);
}

double unknowns_of(const json_t *settings, const json_t *mesh) {
    return scalar_unknowns(degree_of(settings), mesh) * fmax(1, length_of(get(settings, "fields")));
}

// Fitted to measured peaks: each matrix entry is held three times over, with its indices.
static double solve_bytes(const json_t *settings, const json_t *mesh, int degree) {
    const double d = get_number_or(mesh, "dimension", 1);
    const double fields = length_of(get(settings, "fields"));
    const double nodes = tgamma(degree + d + 1) / tgamma(degree + 1) / tgamma(d + 1);
    const double entries =
        get_number_or(mesh, "cells", 1) * nodes * nodes * (degree == 1 && d == 3 ? 0.16 : 0.65);
    const vf_method method = method_of(settings);
    const double blocks =
        fields * (method.nonlinear == VF_LAGGED ? 1 : fields) + (method.ritz ? fields : 0);
    return 45 * entries * blocks +
           (method.nonlinear == VF_LAGGED ? 350 : 700) * fields * scalar_unknowns(degree, mesh) +
           30 * get_number_or(mesh, "cells", 1);
}

double megabytes_of(const json_t *settings, const json_t *mesh) {
    bool time_discrete = false;
    EACH_KEY (name, get(settings, "errors")) {
        const vf_measure m = measure_of(get(get(settings, "errors"), name));
        time_discrete |= m.of_time_discrete || m.against == VF_TIME_DISCRETE;
    }
    const int degree = degree_of(settings);
    const double bytes = solve_bytes(settings, mesh, degree) +
                         (time_discrete ? solve_bytes(settings, mesh, degree + 2) : 0);
    return 20 + bytes / 1e6 + fmin(VF_DEFAULT_CACHE, 4 * bytes / 1e6);
}
