#include "sensitivity/detector.h"

#include "exact/estimate.h"
#include "exact/term_samples.h"
#include "judge/order_evidence.h"

// The replica and its probes give a response to within about a fifth.
static const double safety = 1.3;

// A response that needs a larger mistake is lost in the tolerance of the trial.
static const double largest_mistake = 1e4;

// With the default band, an order gate fails once an added error is about twice its finest one.
detector detector_of_run(const run *finest, const char *error) {
    const vf_measure *measure = norm_find(finest->settings.errors, error);
    return (detector){.finest = finest,
                      .measure = *measure,
                      .resolution = 2 * fmax(study_error(finest, error),
                                             result_round_off(finest->result, measure))};
}

// A mistake changes a time-discrete solution as much as the computed one, so that error hides it.
static bool sees_mistakes(const gate *g) {
    if (!g->series || !g->series->evidence || g->control != NO_FINDING || g->finding == NO_VALUE)
        return false;
    const run_group *group = &g->series->evidence->group;
    return !norm_needs_time_discrete(group->measure) && group->measure->against != VF_ZERO &&
           group->measure->against != VF_OTHER_FUNCTION && sampler_accepts(group->last);
}

static void add_passed_gate(detector_list *detectors, const order_evidence *evidence) {
    detector whole = {.finest = evidence_finest(evidence),
                      .measure = *evidence->group.measure,
                      .resolution = evidence_resolution(evidence, NULL, 0),
                      .evidence = evidence};
    *PUSH(*detectors) = whole;
    FOR_EACH (const field_settings, field, whole.finest->settings.fields) {
        detector part = {.finest = whole.finest,
                         .measure = whole.measure,
                         .resolution = evidence_resolution(evidence, field->name, 0)};
        part.measure.field = field->name;
        part.measure.fields.count = 0;
        part.measure.relative = false;
        if (isfinite(part.resolution))
            *PUSH(*detectors) = part;
    }
}

detector_list detectors_of_gates(gate_list gates) {
    detector_list passed = {0};
    detector_list failed = {0};
    FOR_EACH (const gate, g, gates)
        if (sees_mistakes(g) && g->verdict == VERDICT_PASS)
            add_passed_gate(&passed, g->series->evidence);
        else if (sees_mistakes(g))
            *PUSH(failed) = detector_of_run(evidence_finest(g->series->evidence), g->error);
    return passed.count > 0 ? passed : failed;
}

double detectors_smallest_mistake(detector_list detectors, const replica *r, const trial *t) {
    double smallest = HUGE_VAL;
    FOR_EACH (const detector, d, detectors)
        smallest = fmin(smallest, safety * d->resolution / response_size(r, t, &d->measure));
    // A coefficient that grows by the factor 1 + a moves the solution only by a/(1 + a).
    if (t->mistake.fault.datum == VF_NO_DATUM || t->mistake.fault.datum == VF_ROBIN_COEFFICIENT)
        smallest *= 1 + fmin(smallest, 1);
    if (!(smallest > 0 && smallest < largest_mistake))
        return MISSING;
    const double unit = pow(10, floor(log10(smallest)) - 1);
    return published_number(text_format("%.2g", ceil(smallest / unit) * unit));
}

static int order_in_time(const detector *d) {
    const rate_claim *claim = d->evidence->allowed.items;
    if (claim->in_time && isfinite(claim->expected))
        return (int)claim->expected;
    return (int)estimate_order_of_scheme(&d->finest->settings);
}

// The BDF scheme of this order, or SCHEME_COUNT if there is none.
static int find_bdf(int order) {
    int i = 0;
    while (i < SCHEME_COUNT && (scheme_table[i].order != order || scheme_table[i].theta != 1 ||
                                scheme_table[i].tableau))
        i++;
    return i;
}

// The error C tau^q of the lower scheme follows from two runs, with the steps tau and tau/2.
const char *detectors_judge_lower_order(detector_list detectors, const replica *r) {
    const char *outcome = NULL;
    run pair[2] = {0};
    FOR_EACH (const detector, d, detectors) {
        const int lower = d->evidence ? order_in_time(d) - 1 : 0;
        const int scheme = find_bdf(lower);
        if (scheme == SCHEME_COUNT || r->failure || !settings_has_time(&r->plain.settings) ||
            isnan(d->finest->result->step))
            continue;
        if (!pair[0].result || pair[0].settings.method.scheme != (vf_scheme)scheme) {
            pair[0] = replica_vary(r);
            pair[0].settings.method.scheme = (vf_scheme)scheme;
            pair[0].settings.method.start = VF_SAME_ORDER;
            pair[1] = pair[0];
            pair[1].settings.time.step /= 2;
            replica_make(r, (run_list){.items = pair, .count = 2});
        }
        vf_measure at_end = d->measure;
        at_end.over_time = VF_FINAL;
        double error =
            response_distance(r, replica_solution(&pair[1]), replica_solution(&pair[0]), &at_end) /
            (1 - pow(2, -lower));
        error *= pow(d->finest->result->step / r->plain.settings.time.step, lower);
        if (d->measure.over_time == VF_L2_IN_TIME && !d->measure.relative)
            error *= sqrt(r->plain.settings.time.end / 3); // it grows about linearly
        if (error > evidence_resolution(d->evidence, NULL, lower))
            return "caught";
        outcome = isnan(error) ? outcome : "missed";
    }
    return outcome;
}
