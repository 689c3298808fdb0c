#include "sensitivity/sensitivity.h"

#include "formats/case/fingerprint.h"
#include "sensitivity/advice.h"

// Each equation of a sweep needs its own replica. Leaving some out only understates what is seen.
enum { MOST_EQUATIONS = 8 };

// A term is untested from a mistake of 100% on.
static const double just_tested = 0.999;

double sensitivity_claim(const study *s) {
    double strictest = MISSING;
    FOR_EACH (const expectation, e, study_first_run(s)->settings.expect)
        if (e->gate == GATE_SENSITIVITY)
            strictest = fmin(strictest, e->detects);
    return strictest;
}

bool sensitivity_is_needed(const study *s) {
    return settings_is_external(&study_first_run(s)->settings) || !isnan(sensitivity_claim(s));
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
    replica r = response_replica(s, detectors.items->finest, options);
    const trial_list trials = response_try_all(&r);
    FOR_EACH (trial, t, trials) {
        const mistake *m = &t->mistake;
        term_sensitivity *term = ALLOCATE(term_sensitivity, 1);
        *term = (term_sensitivity){.field = m->field,
                                   .kind = mistake_kind_words[m->kind],
                                   .term = m->term,
                                   .what = m->what,
                                   .detects = detectors_smallest_mistake(detectors, &r, t),
                                   .estimate = t->effect.count == 0};
        term->is_idle = m->kind == IN_INITIAL || m->kind == IN_TIME ||
                        (m->fault.datum != VF_NO_DATUM && isnan(term->detects));
        t->owner = term;
    }
    if (isfinite(wanted) && !r.failure)
        advice_find(&r, trials, detectors, fmin(wanted, just_tested));
    FOR_EACH (const trial, t, trials)
        merge_term(&found->terms, t->owner);
    if (text_equal(found->lower_order, "caught"))
        return;
    const char *lower_order = detectors_judge_lower_order(detectors, &r);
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
    const double claim = sensitivity_claim(s);
    const bool orders_fail = results_orders_fail(c);
    const double wanted = orders_fail ? HUGE_VAL : fmin(claim, 1);
    c->sensitivity = sensitivity_measure(s, detectors_of_gates(c->gates), wanted, options);
    if (!isnan(claim)) {
        gate *g = gate_add(&c->gates, GATE_SENSITIVITY, "sensitivity");
        if (orders_fail)
            gate_skip(g, "it is judged once the orders hold");
        else
            judge_claim(g, &c->sensitivity, claim);
    }
    if (isnan(claim) && results_only_converges(c) &&
        settings_is_manufactured(&study_first_run(s)->settings))
        gate_skip(
            gate_add(&c->gates, GATE_SENSITIVITY, "sensitivity"),
            "every term is untested, since no gate is on an error against the exact solution");
    FOR_EACH (const term_sensitivity, term, c->sensitivity.terms)
        if (isnan(claim) && !orders_fail && sensitivity_is_untested(term))
            gate_skip(
                gate_add(&c->gates, GATE_SENSITIVITY, text_format("sensitivity to %s", term->what)),
                "%s", sensitivity_explain(term));
}
