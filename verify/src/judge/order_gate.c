// Derives from the theory the orders that a series of runs may have, and judges it against them.
#include "exact/estimate.h"
#include "judge/order_evidence.h"
#include "judge/thresholds.h"

// The exponent k in tau ~ h^k, from the finest mesh and the coarsest within a ratio of it. Meshes
// that are not nested, and rounding of the number of steps, disturb it slightly, so a value near a
// multiple of 1/2 is taken as that multiple.
static double step_exponent_up_to(const run_group *g, double largest_ratio) {
    const run_result *fine = run_group_finest(g, OF_MESH)->result;
    const run_result *coarse = fine;
    FOR_EACH (const run *, r, g->runs)
        if ((*r)->result->size > coarse->size && (*r)->result->size < largest_ratio * fine->size)
            coarse = (*r)->result;
    const double span = log(coarse->size / fine->size);
    const double k = log(coarse->step / fine->step) / span;
    const double blur = fmax(0.1, log1p(1 / coarse->steps) / span);
    return fabs(k - round(2 * k) / 2) < blur ? round(2 * k) / 2 : k;
}

static double step_exponent(const run_group *g) {
    return step_exponent_up_to(g, HUGE_VAL);
}

static bool has_fixed_boundary_value(const settings *s) {
    FOR_EACH (const field_settings, field, s->fields)
        FOR_EACH (const side_settings, side, field->boundary)
            if (!isnan(side->dirichlet))
                return true;
    return false;
}

// Crank-Nicolson does not damp the finest modes, which lagged coefficients can feed.
static const char *growth_advice(const settings *s) {
    if (!scheme_is_undamped(settings_scheme(s)))
        return NULL;
    if (s->method.nonlinear == VF_IMPLICIT)
        return "Crank-Nicolson damps no fine mode, which 'scheme: bdf2' cures";
    return "Crank-Nicolson can be unstable unless the nonlinear terms are implicit, which 'scheme: "
           "bdf2' or 'nonlinear: implicit' cures";
}

// Crank-Nicolson damps the finest modes only if the step shrinks as h^2.
static bool is_undamped(const run_group *g, bool in_time) {
    return scheme_is_undamped(settings_scheme(&g->last->settings)) &&
           !g->last->traits.exact_in_time && norm_table[g->measure->norm].derivatives > 0 &&
           run_group_varies(g, OF_STEP) && (in_time || step_exponent(g) < 2);
}

// The error of the mesh, or of the step, cancels against a reference run that has the same one.
static bool reference_shares(const run_group *g, step_size which) {
    const run *other = run_group_reference(g, g->last);
    return other && !rate_sizes_differ(run_size(other, which), run_size(g->last, which));
}

// What the theory claims along the series, if the error is h^p + tau^q.
static rate_claim theory_claim(const run_group *g, double p, double q) {
    const bool in_time = !run_group_varies(g, OF_MESH) && run_group_varies(g, OF_STEP);
    const bool exact_in_time =
        g->last->traits.exact_in_time || (!in_time && reference_shares(g, OF_STEP));
    rate_claim claim = {.expected = in_time ? q : p,
                        .within = g->expect->within,
                        .at_least = !isnan(g->expect->at_least),
                        .in_time = in_time,
                        .has_other = in_time || (!exact_in_time && isfinite(q)),
                        .other_is_known =
                            in_time ? g->last->mesh != NULL : !isnan(g->last->result->step),
                        .origin = text_format("%g in space", p)};
    if (in_time) {
        claim.origin =
            text_format("%g in time, since %s changes only the step", q, g->expect->along);
        if (exact_in_time)
            claim.cause = "the scheme makes no error in time for this solution, so there is no "
                          "order to see: add a factor such as exp(-t)";
    } else if (exact_in_time) {
        claim.origin = text_format("%g in space, with no error in time", p);
    } else if (run_group_varies(g, OF_STEP)) {
        // With tau ~ h^k, the error h^p + tau^q has order min(p, k q).
        claim.other_order = step_exponent(g) * q;
        claim.expected = claim.other_order > 0 ? fmin(p, claim.other_order) : p;
        claim.space_order = claim.expected < p ? p : 0;
        if (claim.other_order > 0 && isfinite(claim.other_order))
            claim.origin =
                text_format("%.3g, the lesser of %g in space and %.3g in time with a step ~ h^%.3g",
                            claim.expected, p, claim.other_order, step_exponent(g));
    }
    return claim;
}

// A case that states the order of an external solver need not give its degree and scheme.
static bool theory_applies(const run_group *g) {
    return (!settings_is_external(&g->last->settings) || isnan(g->expect->order)) &&
           g->measure->against != VF_ZERO;
}

// The theory's claim, amended by what the case states and by what is known of its solution.
static rate_claim make_claim(const run_group *g, double p, double q) {
    const settings *s = &g->last->settings;
    rate_claim claim = theory_claim(g, p, q);
    if (!settings_is_external(s))
        claim.theory_order = claim.expected;
    if (!isnan(g->expect->order)) {
        claim.expected = g->expect->order;
        claim.space_order = 0;
    }
    claim.growth_advice = growth_advice(s);
    claim.undamped = isnan(g->expect->order) && is_undamped(g, claim.in_time);
    if (g->last->traits.jump)
        claim.cause = g->last->traits.jump;
    // No refinement of the step could give an order that the elements lack.
    if (theory_applies(g) && claim.other_order > 0 &&
        claim.expected > estimate_order_in_space(s, g->measure))
        claim.has_other = false;
    claim.has_other &=
        !g->other_step_cleared && !reference_shares(g, claim.in_time ? OF_MESH : OF_STEP);
    return claim;
}

// Where the scheme differentiates the solution exactly, the error in time comes only from the first
// steps and from linearizing, which squares it. So the order may be up to twice the scheme's.
static int greatest_gain_in_time(const run_group *g) {
    const solution_traits *traits = &g->last->traits;
    if (!traits->exact_rate || traits->exact_in_time || !isnan(g->expect->order) ||
        g->expect->fails != NO_FINDING || !run_group_varies(g, OF_STEP))
        return 0;
    return (int)estimate_order_of_scheme(&g->last->settings) - traits->exact_after_start;
}

// The orders in space that are allowed: the usual one, and then any others from the highest down.
static number_list orders_in_space(const run_group *g, order_range range) {
    number_list orders = {0};
    *PUSH(orders) = estimate_order_in_space(&g->last->settings, g->measure);
    if (range.cause && isnan(g->expect->order) && run_group_varies(g, OF_MESH) &&
        isfinite(range.highest))
        for (int k = (int)(range.highest / range.stride); k > 0 && k * range.stride >= range.lowest;
             k--)
            *PUSH(orders) = k * range.stride;
    return orders;
}

// The same in time. The error of a single step has one order more than the sum over all steps.
static number_list orders_in_time(const run_group *g, order_range range) {
    number_list orders = {0};
    // With few steps, rounding their number up makes the step fall faster between the finest
    // meshes than over all. The order that is observed then lies between the two.
    const double speedup = step_exponent_up_to(g, 2.5) / step_exponent(g);
    if (speedup > 1 && speedup < 1.2 && isnan(g->expect->order) && greatest_gain_in_time(g) == 0)
        *PUSH(orders) = range.highest * (1 + speedup) / 2;
    for (int gain = 0; gain <= greatest_gain_in_time(g); gain++)
        *PUSH(orders) = range.highest + g->last->traits.exact_after_start + gain;
    for (int k = 1; range.cause && range.highest - k * range.stride >= range.lowest; k++)
        *PUSH(orders) = range.highest - k * range.stride;
    return orders;
}

// Only with the same method does the reference's own error follow from those of the levels.
static bool has_fixed_reference(const run_group *g) {
    const run *first = run_group_reference(g, g->runs.items[0]);
    const settings *own = &g->last->settings;
    return first && text_equal(first->fingerprint, run_group_reference(g, g->last)->fingerprint) &&
           first->settings.method.degree == own->method.degree &&
           first->settings.method.scheme == own->method.scheme;
}

static void describe_theory(text *remarks, const run *r, const rate_claim *claim) {
    text_put(remarks, "; the theory gives %s", claim->origin);
    if (r->traits.kink)
        text_put(remarks, ", but %s", r->traits.kink);
    if (has_fixed_boundary_value(&r->settings) && settings_is_manufactured(&r->settings))
        text_put(remarks, ", if a side's fixed value is that of the exact solution");
}

void order_gate_judge(gate *result, const run_group *g) {
    const order_range range = estimate_range_in_space(g->last, g->measure);
    const number_list in_space = orders_in_space(g, range);
    order_range in_steps = estimate_range_in_time(g->last, g->measure);
    if (!isnan(g->expect->order) || !run_group_varies(g, OF_STEP))
        in_steps.cause = NULL;
    const number_list in_time = orders_in_time(g, in_steps);
    rate_claims allowed = {0}; // [order in time][order in space]
    FOR_EACH (const double, q, in_time)
        FOR_EACH (const double, p, in_space)
            *PUSH(allowed) = make_claim(g, *p, *q);

    order_evidence *evidence = ALLOCATE(order_evidence, 1);
    *evidence = (order_evidence){
        .group = *g, .allowed = allowed, .has_fixed_reference = has_fixed_reference(g)};
    const int chosen = evidence_judge(evidence, result);
    result->series->evidence = evidence;
    const bool failed = result->verdict != VERDICT_PASS;
    text remarks = {0};
    if (failed && !evidence->is_explained && theory_applies(g) && g->runs.count >= 3 &&
        isfinite(result->series->order))
        describe_theory(&remarks, g->last, &evidence->allowed.items[chosen]);
    if (in_space.count > 1 && (failed || chosen % in_space.count > 0))
        text_put(&remarks, "; orders from %g to %g are allowed, since %s", range.lowest,
                 range.highest, range.cause);
    if (in_steps.cause)
        text_put(&remarks, "; orders in time from %g to %g are allowed, since %s", in_steps.lowest,
                 in_steps.highest, in_steps.cause);
    if (g->last->settings.method.splits_at_first_order &&
        settings_scheme(&g->last->settings).order > 1)
        text_put(&remarks, "; the weights of old(a, k) give only order 1 in time");
    if (evidence->has_fixed_reference)
        text_put(&remarks, "; the errors are corrected for the reference's own");
    if (greatest_gain_in_time(g) > 0 && (failed || chosen >= in_space.count))
        text_put(&remarks,
                 "; orders in time up to %g are allowed, since the scheme differentiates this "
                 "solution exactly",
                 2 * estimate_order_of_scheme(&g->last->settings));
    // The terminal shortens a pass from its end, and these remarks matter more than the others.
    const int head = (int)strcspn(result->reason, failed ? "" : ";");
    result->reason =
        text_format("%.*s%s%s", head, result->reason, text_of(&remarks), result->reason + head);
}
