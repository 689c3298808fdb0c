#include "judge/rate_finding.h"
#include "judge/thresholds.h"
#include "model/values.h"

bool rate_in_band(const rate_slopes *f, const rate_claim *claim) {
    if (claim->at_least)
        return fmin(f->order, f->finest) >= claim->expected - claim->within;
    return fabs(f->order - claim->expected) <= claim->within &&
           fabs(f->finest - claim->expected) <= claim->within;
}

// With no expected order, slopes that decline towards a plateau must not pass as a low order.
// Richardson's limit is the height of that plateau, so it must be a small part of the finest error.
static bool has_settled(const rate_slopes *f, const rate_claim *claim) {
    const double spread = f->highest - f->lowest;
    if (claim->at_least)
        return rate_in_band(f, claim) && isfinite(f->highest) && f->lowest > claim->expected / 2;
    if (isnan(claim->expected))
        return spread <= fmin(2 * claim->within, f->order / 4) && f->lowest > lowest_order &&
               rate_extrapolate(f->levels, f->end).limit < f->levels[f->end - 1].error / 3;
    return rate_in_band(f, claim) && spread <= 2 * claim->within &&
           f->lowest > fmin(claim->within, claim->expected / 2);
}

// With error = A h^p + B h^q and q < p, the slope s declines from p to q, and the ratio (p-s)/(s-q)
// grows as h^(q-p). We require half that exponent, which slopes that converge to an order between q
// and p do not reach.
static bool sinks_to_other(const rate_slopes *f, const rate_claim *claim) {
    const double p = isnan(claim->expected) ? fmax(f->highest, 1) : claim->expected;
    const double q = claim->other_order;
    if (!claim->has_other || q > p - claim->within || f->finest > p - claim->within ||
        f->finest < q - 2 * claim->within)
        return false;
    if (f->finest <= q + claim->within)
        return true;
    const double odds_before = (p - f->preceding) / (f->preceding - q);
    return f->finest < f->preceding &&
           (p - f->finest) / (f->finest - q) >= odds_before * pow(f->ratio, (p - q) / 2);
}

// The norm of A h^p + B h^q, over h^p and squared, is a parabola in w = h^(q - p) that is nowhere
// negative. Three levels fix the parabola; `factor` multiplies the error of the middle one.
static bool fits_two_parts(const rate_level *three, double p, double q, double factor) {
    double w[3];
    double y[3];
    for (int i = 0; i < 3; i++) {
        const double size = three[i].size / three[1].size;
        w[i] = pow(size, q - p);
        y[i] = pow(three[i].error / three[1].error / pow(size, p), 2);
    }
    y[1] = factor * factor;
    const double slope = (y[0] - y[1]) / (w[0] - w[1]);
    const double curvature = (slope - (y[1] - y[2]) / (w[1] - w[2])) / (w[0] - w[2]);
    const double slope_at_middle = slope - curvature * (w[0] - w[1]);
    return curvature > 0 && slope_at_middle * slope_at_middle <= 4 * curvature * y[1];
}

// With three levels, cancellation between the space and time errors can imitate any order. A fourth
// level exposes it. The middle error may be off by 1%, for the terms of higher order.
static bool other_can_explain(const rate_slopes *f, const rate_claim *claim) {
    const double p = fmax(claim->expected, claim->space_order);
    if (!claim->has_other || !claim->other_is_known || f->end - f->first > 3 ||
        isnan(claim->expected) || fabs(p - claim->other_order) < claim->within)
        return false;
    for (int percent = -1; percent <= 1; percent++)
        if (fits_two_parts(f->levels + f->first, p, claim->other_order, 1 + percent / 100.0))
            return true;
    return false;
}

// The order of a part of the error that falls faster than the expected one, or else that one.
static double faster_order(const rate_claim *claim) {
    if (!claim->has_other)
        return claim->expected;
    return fmax(claim->expected, fmax(claim->other_order, claim->space_order));
}

// While the faster part dominates the error, the slopes lie between the two orders.
static bool is_outweighed(const rate_slopes *f, const rate_claim *claim) {
    return faster_order(claim) > claim->expected + claim->within &&
           f->finest > claim->expected - claim->within &&
           f->highest > claim->expected + claim->within &&
           f->finest <= faster_order(claim) + 2 * claim->within;
}

// Whether slopes outside the band may still reach it: the gap to the expected order shrinks fast;
// or the gap is small, and either shrinks or may come from cancellation on three levels.
static bool may_yet_settle(const rate_slopes *f, const rate_claim *claim) {
    const double gap = fabs(f->finest - claim->expected);
    const double gap_before = fabs(f->preceding - claim->expected);
    const bool small =
        f->finest > claim->expected - least_loss && f->finest < faster_order(claim) + least_gain;
    const bool has_two_parts = claim->has_other && claim->other_order > 0;
    return gap_before > fast_approach * gap ||
           (small && ((has_two_parts && f->end == 3) || gap_before > slow_approach * gap));
}

// The first step leaves a boundary layer in the error. If the scheme does not damp it, its gradient
// can cost half an order, or cancel part of the other errors, over many levels. The slopes are
// steep where it dies out; but for an external solver, very steep slopes may also mean a wrong
// norm.
static bool fine_modes_can_explain(const rate_slopes *f, const rate_claim *claim) {
    return claim->undamped && f->finest > claim->expected - half_order - claim->within &&
           (claim->theory_order > 0 || f->finest < claim->expected + least_gain);
}

static finding find_by_band(const rate_slopes *f, const rate_claim *claim) {
    if (isnan(claim->expected))
        return f->highest <= lowest_order ? TOO_LOW : NOT_ASYMPTOTIC;
    if (may_yet_settle(f, claim) || other_can_explain(f, claim) || fine_modes_can_explain(f, claim))
        return NOT_ASYMPTOTIC;
    // Round-off can flatten the last pair of levels somewhat above the estimated floor.
    const rate_level *finest = &f->levels[f->end - 1];
    if (f->finest < f->preceding - claim->within / 2 &&
        finest->error < floor_margin * finest->floor)
        return NOT_ASYMPTOTIC;
    if (f->highest < claim->expected - claim->within)
        return TOO_LOW;
    // The built-in solver can exceed the theory's order for good only by a whole one, and steadily.
    if (claim->theory_order == claim->expected &&
        (f->lowest < claim->expected + 1 - claim->within / 2 ||
         f->finest < f->preceding - claim->within / 4))
        return NOT_ASYMPTOTIC;
    if (f->lowest > claim->expected + claim->within && f->highest - f->lowest <= 2 * claim->within)
        return TOO_HIGH;
    return NOT_ASYMPTOTIC;
}

// A solver that converges to a wrong solution also gives a plateau, so the advice names both
// causes.
static rate_finding find_limited(const rate_slopes *f, const rate_claim *claim) {
    rate_finding found = {LIMITED_BY_OTHER_STEP, FINER_OTHER_STEP,
                          gate_findings[LIMITED_BY_OTHER_STEP].advice};
    if (f->finest > claim->expected)
        found.advice = "the slopes are steep, as where the error partly cancels against that of "
                       "the {other}: refine that too";
    else if (!claim->other_is_known)
        found.advice = "the error levels off: look for wrong forcing or boundary data, or it is "
                       "limited by the {other}, if there is one that stays fixed";
    return found;
}

static rate_finding find_outweighed(const rate_slopes *f, const rate_claim *claim) {
    if (claim->space_order > 0)
        return (rate_finding){NOT_ASYMPTOTIC, FINER_MESH_THROUGHOUT,
                              "not yet asymptotic, as the error in space still outweighs that in "
                              "time, and falls faster: use finer meshes at the same steps, or add "
                              "finer levels"};
    if (f->finest < (claim->expected + claim->other_order) / 2)
        return (rate_finding){NOT_ASYMPTOTIC, SMALLER_STEP_THROUGHOUT,
                              "not yet asymptotic, as the error in time, which falls faster, still "
                              "has a part: use a smaller time step, or add a finer mesh"};
    return (rate_finding){LIMITED_BY_OTHER_STEP, SMALLER_STEP_THROUGHOUT,
                          "the error in time dominates, and falls faster than that in space: use a "
                          "smaller time step, or add finer levels"};
}

static rate_finding find_failure(const rate_slopes *f, const rate_claim *claim) {
    // The error has the theory's order, and the case states a lower one.
    if (claim->theory_order > claim->expected && f->lowest > claim->expected + claim->within &&
        f->highest <= claim->theory_order + claim->within &&
        f->lowest >= claim->theory_order - claim->within)
        return (rate_finding){TOO_HIGH, NO_REMEDY, gate_findings[TOO_HIGH].advice};
    const bool cancels = claim->other_order == 0 && f->finest > claim->expected + claim->within &&
                         f->finest > f->preceding && other_can_explain(f, claim);
    if (cancels || sinks_to_other(f, claim))
        return find_limited(f, claim);
    if (is_outweighed(f, claim))
        return find_outweighed(f, claim);
    const finding band = find_by_band(f, claim);
    // On three levels, a fixed step size can hide that an order which is nearly right still rises.
    if (band == TOO_LOW && claim->has_other && claim->other_is_known && claim->other_order == 0 &&
        f->end - f->first == 3 &&
        f->finest > fmin(nearly_right * claim->expected, claim->expected - least_loss))
        return find_limited(f, claim);
    rate_finding found = {band, band == NOT_ASYMPTOTIC ? FINER_LEVEL : NO_REMEDY,
                          gate_findings[band].advice};
    const bool sinks = f->finest < fmin(f->preceding, claim->expected - claim->within);
    if (fmin(f->order, f->finest) < -2 * claim->within)
        found.advice = "the error grows as the {refined} gets finer: look for an instability, or a "
                       "problem that is ill posed";
    else if (band == TOO_HIGH && claim->theory_order == claim->expected)
        found.advice = "higher than the theory promises, as when the leading term of the error "
                       "vanishes for this solution or norm: choose another, or state the order";
    else if (fine_modes_can_explain(f, claim))
        found.advice =
            "not yet asymptotic: add a finer {refined}, or use 'scheme: bdf2', as at such steps "
            "Crank-Nicolson damps no fine mode, which bends the slopes of a gradient";
    else if (band == NOT_ASYMPTOTIC && sinks && !claim->has_other)
        found.advice = "the pairwise orders sink, and nothing but the {refined} plays a part: add "
                       "a finer {refined}, and look for a quadrature that is too weak for the "
                       "forcing, or a solution too rough for this order";
    return found;
}

rate_finding rate_find(const rate_slopes *f, const rate_claim *claim) {
    if (f->highest > highest_order && f->order > 0 && !claim->at_least)
        return (rate_finding){TOO_HIGH, NO_REMEDY, gate_findings[TOO_HIGH].advice};
    if (has_settled(f, claim) && !f->regressed)
        return (rate_finding){AS_EXPECTED, NO_REMEDY, ""};
    rate_finding found = find_failure(f, claim);
    if (f->regressed && (found.finding == NOT_ASYMPTOTIC || has_settled(f, claim)))
        found =
            (rate_finding){NOT_ASYMPTOTIC, NO_REMEDY,
                           "not yet asymptotic, as a coarser level has a smaller error than the "
                           "finest: look for what changes between the levels"};
    if (claim->cause)
        return (rate_finding){found.finding, NO_REMEDY, claim->cause};
    value_list names = {0};
    values_add_word(&names, "refined", claim->in_time ? "step" : "mesh");
    values_add_word(&names, "other", claim->in_time ? "mesh" : "time step");
    found.advice = values_fill(found.advice, names);
    if (claim->growth_advice && f->lowest < 0 && found.finding != LIMITED_BY_OTHER_STEP)
        found.advice = text_format("%s; %s", found.advice, claim->growth_advice);
    return found;
}
