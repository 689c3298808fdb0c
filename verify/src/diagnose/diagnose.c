#include "diagnose/diagnose.h"
#include "diagnose/diagnose_series.h"
#include "diagnose/error_limit.h"
#include "exact/term_samples.h"
#include "exact/warnings.h"
#include "judge/judge.h"
#include "sensitivity/sensitivity.h"

static series_diagnosis undecided(const char *name, const char *reason) {
    return (series_diagnosis){.name = name,
                              .verdict = INCONCLUSIVE,
                              .reason = reason,
                              .finest_error = MISSING,
                              .limit = MISSING,
                              .uncertainty = MISSING};
}

static void diagnose_by_orders(const run *r, series_diagnosis *found) {
    if (found->gates.count == 0) {
        found->reason = "the case expects no order, and there are only norms to go by";
    } else if (gate_count(found->gates, VERDICT_FAIL) > 0) {
        found->reason = "the orders do not hold, and norms alone cannot name a term";
    } else {
        found->verdict = DIAGNOSED_CORRECT;
        found->reason = "the orders hold; there are only norms to go by";
    }
    if (settings_is_external(&r->settings))
        *PUSH(found->advice) = "Have the solver write its solution, and name that file as "
                               "solver.solution: its shape shows which term is wrong.";
}

// A solver is not cleared of a term that it could have left out unnoticed. Data that are zero, or
// whose effect has decayed by the final time, cannot change this solution, so they are only named.
static void doubt_untested(const study *s, const series *runs, batch_options options,
                           series_diagnosis *found) {
    const run *finest = runs->levels.items[runs->levels.count - 1];
    detector_list detectors = detectors_of_gates(runs->gates);
    if (detectors.count == 0 && sampler_accepts(finest))
        *PUSH(detectors) = detector_of_run(finest, finest->settings.errors.items->name);
    const sensitivity_result seen = sensitivity_measure(s, detectors, 1, options);
    text untested = {0};
    FOR_EACH (const term_sensitivity, term, seen.terms) {
        if (!sensitivity_is_untested(term))
            continue;
        text_put_item(&untested, ", ", "%s", term->what);
        *PUSH(found->advice) = text_format("Here %s.", sensitivity_explain(term));
        if (!term->is_idle)
            found->verdict = INCONCLUSIVE;
    }
    if (untested.length > 0)
        found->reason =
            text_format("%s, but this case says nothing about %s", found->reason, untested.bytes);
    if (judge_suspects_exact_output(s->readings.items)) {
        found->verdict = INCONCLUSIVE;
        found->reason = judge_suspects_exact_output(s->readings.items) + strlen("warning: ");
    }
}

static series_diagnosis diagnose_series(const study *s, const series *runs, batch_options options,
                                        double *seconds) {
    series_diagnosis found = undecided(runs->name, "a limit takes three levels; add a finer one");
    found.gates = runs->gates;
    const run *r = runs->levels.items[0];
    const bool has_file = r->settings.solver.solution.file != NULL;
    if (!has_file)
        diagnose_by_orders(r, &found);
    else if (runs->levels.count >= LIMIT_LEVELS)
        diagnose_from_solutions(s, runs, options, seconds, &found);
    if (found.verdict == DIAGNOSED_CORRECT)
        doubt_untested(s, runs, options, &found);
    // The suspects say more than the orders do.
    if (found.suspects.count > 0)
        return found;
    const bool printed = settings_is_external(&r->settings) && !has_file;
    FOR_EACH (const gate, g, found.gates) {
        const char *symptom = symptoms_explain(g, r->mesh ? r->mesh->dimension : 0, printed);
        if (symptom)
            *PUSH(found.advice) = symptom;
    }
    return found;
}

// Why no series can be diagnosed, or NULL.
static const char *find_obstacle(const study *s, series_list all) {
    // The forcing then lacks a part, so even a correct solver tends to another function.
    FOR_EACH (const run, r, s->readings.items->runs)
        if (r->traits.jump)
            return r->traits.jump;
    if (study_first_run(s)->traits.outflow)
        return study_first_run(s)->traits.outflow;
    if (all.count == 0)
        return "no variable of the sweep refines the mesh or the step; add three levels";
    return NULL;
}

// A solver is not cleared while any claim of its case fails.
static void add_other_failures(diagnosis *d, gate_list gates) {
    FOR_EACH (const gate, g, gates)
        if (g->verdict == VERDICT_FAIL && diagnosis_worst(d)->verdict == DIAGNOSED_CORRECT) {
            series_diagnosis *other = PUSH(d->series);
            *other = undecided("other claims", "another gate of the case fails");
            *PUSH(other->gates) = *g;
        }
}

diagnosis diagnose_study(study *s, batch_options options, double seconds) {
    levels_run_sweep(s, options);
    diagnosis d = {.name = s->name};
    FOR_EACH_RUN (g, r, s)
        if (r->result->failure) {
            const char *name = study_run_name(g->name, r->sweep);
            *PUSH(d.series) = undecided("", text_format("%s failed: %s", name, r->result->failure));
            d.run_failed = true;
            return d;
        }
    const text_list added = levels_add_finer(s, options, &seconds);
    d.notes = warnings_of_study(s);
    EXTEND(d.notes, added);
    judge_plausibility(s->readings.items, &d.notes);
    gate_list gates = {0};
    judge_expectations(s, &gates);
    const series_list all = series_find(s, gates);
    if (find_obstacle(s, all)) {
        *PUSH(d.series) = undecided("", find_obstacle(s, all));
        return d;
    }
    FOR_EACH (const series, runs, all)
        *PUSH(d.series) = diagnose_series(s, runs, options, &seconds);
    case_result judged = {.gates = gates};
    if (!isnan(sensitivity_claim(s)) && diagnosis_worst(&d)->verdict == DIAGNOSED_CORRECT)
        sensitivity_judge(s, options, &judged);
    add_other_failures(&d, judged.gates);
    return d;
}
