#include "sensitivity/sensitivity.h"

#include "formats/case/fingerprint.h"
#include "sensitivity/advice.h"

// Each equation of a sweep needs its own replica. Leaving some out only understates what is seen.
enum { MOST_EQUATIONS = 8 };

// A term is untested from a mistake of 100% on.
static const double just_tested = 0.999;

static const expectation *find_claim(const study *s) {
    const expectation *strictest = NULL;
    FOR_EACH (const expectation, e, study_first_run(s)->settings.expect)
        if (e->gate == GATE_SENSITIVITY && (!strictest || e->detects < strictest->detects))
            strictest = e;
    return strictest;
}

bool sensitivity_is_needed(const study *s) {
    return settings_is_external(&study_first_run(s)->settings) || find_claim(s);
}

static const char *equation_of(const detector *d) {
    const run *r = d->finest;
    return text_format("%s %g %.3g", fingerprint_of_formulas(&r->settings, r->mesh->dimension),
                       r->settings.time.end, r->mesh->volume);
}

// A term that several equations have is seen by the best of their gates.
static void merge_term(term_sensitivities *terms, const term_sensitivity *term) {
    FOR_EACH (term_sensitivity, known, *terms)
        if (text_equal(known->what, term->what)) {
            if (term->detects < known->detects || (isnan(known->detects) && !isnan(term->detects)))
                *known = *term;
            return;
        }
    *PUSH(*terms) = *term;
}

static void add_equation(const study *s, detector_list detectors, double wanted,
                         batch_options options, sensitivity_result *found) {
    const responses known = responses_compute(s, detectors.items->finest, options);
    term_sensitivity *terms = ALLOCATE(term_sensitivity, known.all.count);
    for (int i = 0; i < known.all.count; i++) {
        const mistake *m = &known.all.items[i].mistake;
        terms[i] = (term_sensitivity){.field = m->field,
                                      .kind = mistake_kind_words[m->kind],
                                      .term = m->term,
                                      .what = m->what};
        terms[i].detects =
            detectors_smallest_mistake(detectors, &known, &known.all.items[i], &terms[i].estimate);
        terms[i].is_idle = m->kind == IN_INITIAL || m->kind == IN_TIME ||
                           (m->fault.datum != VF_NO_DATUM && isnan(terms[i].detects));
    }
    if (isfinite(wanted))
        advice_find(&known, detectors, fmin(wanted, just_tested), terms);
    for (int i = 0; i < known.all.count; i++)
        merge_term(&found->terms, &terms[i]);
    const char *lower_order = text_equal(found->lower_order, "caught")
                                  ? NULL
                                  : detectors_judge_lower_order(detectors, &known.replica);
    if (lower_order)
        found->lower_order = lower_order;
}

sensitivity_result sensitivity_measure(const study *s, detector_list detectors, double wanted,
                                       batch_options options) {
    name_set equations = {0};
    detector_list by_equation[MOST_EQUATIONS] = {0};
    FOR_EACH (const detector, d, detectors) {
        const int number = names_number(&equations, equation_of(d));
        if (number < MOST_EQUATIONS)
            *PUSH(by_equation[number]) = *d;
    }
    sensitivity_result found = {0};
    for (int i = 0; i < MOST_EQUATIONS && by_equation[i].count > 0; i++)
        add_equation(s, by_equation[i], wanted, options, &found);
    return found;
}

const char *sensitivity_explain(const term_sensitivity *term) {
    text reason = {0};
    if (isnan(term->detects))
        text_put(&reason, "%s is untested, since no factor on it would fail a gate", term->what);
    else if (sensitivity_is_untested(term))
        text_put(&reason, "%s is untested, since even leaving it out might not fail a gate",
                 term->what);
    else
        text_put(&reason, "only an error of %s in %s would fail a gate", sensitivity_show(term),
                 term->what);
    if (term->estimate && sensitivity_is_untested(term))
        text_put(&reason, ", by an estimate from the sizes of the terms");
    if (term->advice)
        text_put(&reason, "; %s", term->advice);
    return reason.bytes;
}

static void judge_claim(gate *g, const sensitivity_result *found, double claimed) {
    g->high = claimed;
    text missed = {0};
    const term_sensitivity *worst = found->terms.items;
    FOR_EACH (const term_sensitivity, term, found->terms) {
        if (!(term->detects <= claimed))
            text_put_item(&missed, "; ", "%s", sensitivity_explain(term));
        if (term->detects > worst->detects)
            worst = term;
    }
    if (!worst)
        gate_decide(g, false,
                    "the case has no order gate that a mistake in its equation could fail");
    else if (missed.length > 0)
        gate_decide(g, false, "an error of %g%% should fail a gate, but %s", 100 * claimed,
                    missed.bytes);
    else if (worst->estimate)
        gate_decide(
            g, true,
            "an error of %g%% in any term should fail a gate, by an estimate that leaves out "
            "the initial and boundary data; the least well seen is %s, from %s",
            100 * claimed, worst->what, sensitivity_show(worst));
    else
        gate_decide(g, true,

                    "an error of %g%% in any term fails a gate; the least well seen is %s, from %s",
                    100 * claimed, worst->what, sensitivity_show(worst));
}

void sensitivity_judge(const study *s, batch_options options, case_result *c) {
    const expectation *claim = find_claim(s);
    const detector_list detectors = detectors_of_gates(c->gates);
    const bool orders_fail = results_orders_fail(c);
    c->sensitivity = sensitivity_measure(s, detectors,
                                         orders_fail ? HUGE_VAL
                                         : claim     ? claim->detects
                                                     : 1,
                                         options);
    if (claim && orders_fail)

        gate_skip(gate_add(&c->gates, GATE_SENSITIVITY, "sensitivity"),
                  "it is judged once the orders hold");
    else if (claim)
        judge_claim(gate_add(&c->gates, GATE_SENSITIVITY, "sensitivity"), &c->sensitivity,
                    claim->detects);
    FOR_EACH (const term_sensitivity, term, c->sensitivity.terms)
        if (!claim && !orders_fail && sensitivity_is_untested(term))
            gate_skip(
                gate_add(&c->gates, GATE_SENSITIVITY, text_format("sensitivity to %s", term->what)),
                "%s", sensitivity_explain(term));
}
