#include "exact/estimate.h"
#include "model/problem.h"

double estimate_order_in_space(const settings *s, const vf_measure *measure) {
    if (measure->of_time_discrete && measure->against != VF_TIME_DISCRETE)
        return HUGE_VAL;
    return s->method.degree + 1 - norm_table[measure->norm].derivatives;
}

// A flux in a gradient is diffusion by another name.
static bool is_transported_only(const field_facts *f) {
    return !f->diffuses && !f->uses.flux.gradients && (f->has_flux || f->uses.source.gradients);
}

static bool has_axis(const run *r) {
    return r->settings.mesh.coordinates != VF_CARTESIAN && r->mesh &&
           r->mesh->lower[0] <= 1e-9 * r->mesh->upper[0];
}

// The nodes of degree 2 are Lobatto's points, where the leading term of the error vanishes if the
// mesh is regular. Transport without diffusion keeps the usual order only on such a mesh too.
order_range estimate_range_in_space(const run *r, const vf_measure *measure) {
    const settings *s = &r->settings;
    const double usual = estimate_order_in_space(s, measure);
    order_range range = {.lowest = usual, .highest = usual, .stride = 0.5};
    // Between two meshes, h^2 log(1/h) has the order 2 - 1/log(1/h): 1.64 to 1.86 for h = 1/16 to
    // 1/1000.
    const norm_row *norm = &norm_table[measure->norm];
    if (norm->is_maximum && norm->derivatives == 0 && s->method.degree == 1 && has_axis(r)) {
        range.stride = 0.25;
        range.lowest = usual - range.stride;
        range.cause = "on the axis the error of degree 1 has a factor log(1/h)";
    }
    if (norm->sampling == NORM_AT_NODES && s->method.degree == 2) {
        range.highest = usual + 1;
        range.cause = "degree 2 can gain an order at the nodes";
    }
    FOR_EACH (const field_settings, field, s->fields)
        if (is_transported_only(&field->facts) && norm_includes(measure, field->name)) {
            range.lowest = usual - 1;
            range.cause = text_format("%s has first derivatives and no diffusion, which can cost "
                                      "an order",
                                      field->name);
        }
    return range;
}

// A first step by Euler's method leaves an error of its length squared, which no later step takes
// back.
double estimate_order_of_scheme(const settings *s) {
    const int order = s->method.splits_at_first_order ? 1 : settings_scheme(s).order;
    return s->method.start == VF_EULER_START ? fmin(order, 2 * fmax(1, s->time.grading)) : order;
}

double estimate_order_in_time(const settings *s, const vf_measure *measure) {
    if (measure->against == VF_TIME_DISCRETE || settings_is_steady(s))
        return HUGE_VAL;
    return estimate_order_of_scheme(s);
}

// The stages of order q leave an error tau^(q + 1) in a boundary layer of width sqrt(tau), by
// Ostermann and Roche. Its gradient is larger by the inverse of that width.
order_range estimate_range_in_time(const run *r, const vf_measure *measure) {
    const settings *s = &r->settings;
    const bool has_boundary = !r->mesh || r->mesh->sides.count > 0 || s->mesh.periodic.count == 0;
    const double usual = estimate_order_in_time(s, measure);
    order_range range = {.lowest = usual, .highest = usual, .stride = 0.25};
    const int stage_order = scheme_stage_order(settings_scheme(s));
    const double reduced = stage_order + 1 - 0.5 * norm_table[measure->norm].derivatives;
    if (isfinite(usual) && reduced < usual && has_boundary) {
        range.lowest = reduced;
        range.cause = text_format("stages of order %d can cause order reduction at the boundary",
                                  stage_order);
    }
    FOR_EACH (const field_settings, field, s->fields)
        if (isfinite(usual) && usual > 1 && field->facts.old_depth > 0 &&
            s->time.ratios.count > 1) {
            range.lowest = 1;
            range.cause = "the weights of old(a, k) may suit only equal steps";
        } else if (isfinite(usual) && field->facts.is_elliptic && s->time.ratios.count > 1 &&
                   scheme_is_undamped(settings_scheme(s)) && norm_includes(measure, field->name)) {
            range.lowest = 1;
            range.cause = text_format("with unequal steps, the midpoint rule adds up the errors of "
                                      "%s, which has no time derivative",
                                      field->name);
        } else if (isfinite(usual) && field->facts.old_depth > 0 && range.lowest > 2) {
            range.lowest = 2;
            range.cause = "old(a, k) has only the initial value to go by in the first steps";
        }
    return range;
}

// Each square or cube brings degree^d nodes.
static double scalar_unknowns(const mesh_summary *mesh, int degree) {
    return mesh->cells * pow(degree, mesh->dimension) /
           problem_cells_per_cube(mesh->cell, mesh->dimension);
}

double estimate_unknowns(const run *r) {
    return scalar_unknowns(r->mesh, r->settings.method.degree) * fmax(1, r->settings.fields.count);
}

static double matrix_entries(const mesh_summary *mesh, int degree) {
    const int d = mesh->dimension;
    if (mesh->cell != VF_SIMPLEX) // a product of intervals, each of which brings r (r + 2)
        return mesh->cells * pow(degree * (degree + 2), d);
    const double nodes = tgamma(degree + d + 1) / tgamma(degree + 1) / tgamma(d + 1);
    const double distinct = degree == 1 && d == 3 ? 0.16 : 0.65; // cells share their entries
    return mesh->cells * nodes * nodes * distinct;
}

// Fitted to measured peaks: each matrix entry is held three times over, with its indices.
static double solve_bytes(const run *r, int degree) {
    const double fields = r->settings.fields.count;
    const bool coupled = r->settings.method.nonlinear != VF_LAGGED;
    const double entries = matrix_entries(r->mesh, degree);
    double blocks = coupled ? fields * fields : fields;
    if (r->settings.method.initial != FROM_INTERPOLANT)
        blocks += fields;
    const double bytes_of_unknown = coupled ? 700 : 350;
    return 45 * entries * blocks + bytes_of_unknown * fields * scalar_unknowns(r->mesh, degree) +
           30 * r->mesh->cells;
}

double estimate_megabytes(const run *r) {
    bool time_discrete = false;
    FOR_EACH (const error_definition, error, r->settings.errors)
        time_discrete |= norm_needs_time_discrete(&error->measure);
    double bytes = solve_bytes(r, r->settings.method.degree);
    if (time_discrete)
        bytes += solve_bytes(r, r->settings.method.degree + 2);
    return 20 + bytes / 1e6 + fmin(VF_DEFAULT_CACHE, 4 * bytes / 1e6);
}

const char estimate_lagging_advice[] =
    "the solution blows up, since a lagged source or flux is explicit and restricts the step: set "
    "'nonlinear: linearized' under 'method'";

bool estimate_lags_terms(const settings *s) {
    if (settings_is_external(s) || s->method.nonlinear != VF_LAGGED ||
        scheme_is_explicit(s->method.scheme))
        return false;
    FOR_EACH (const field_settings, field, s->fields)
        if (dependence_fields(field->facts.uses.source) | dependence_fields(field->facts.uses.flux))
            return true;
    return false;
}
