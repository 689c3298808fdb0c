#include "diagnose/diagnose_series.h"
#include "diagnose/error_samples.h"
#include "diagnose/second_solution.h"
#include "diagnose/trials.h"

enum { SUSPECTS_SHOWN = 5 };

// Levels that approach each other more slowly have not been seen to converge.
static const double least_order = 0.5;

// Errors that vary from node to node, as on an unstructured mesh, leave a limit of two or three
// times its uncertainty. A limit that no suspect explains is put down to them up to this multiple.
static const double roughness = 6;

// Below this relative uncertainty of the limit, a finer level seldom helps to tell suspects apart.
static const double clear_enough = 0.02;

typedef struct {
    const study *study;
    const series *series;
    batch_options options;
    double *seconds; // that are left for further runs of the solver
    error_samples samples;
    replica replica; // once it is needed
    series_diagnosis *found;
} series_analysis;

static replica *replica_of(series_analysis *q) {
    if (!q->replica.study)
        q->replica = replica_create(q->study, q->samples.coarsest, q->samples.points, FOR_SHAPES,
                                    q->options);
    return &q->replica;
}

static void advise(const series_analysis *q, const char *sentence) {
    *PUSH(q->found->advice) = sentence;
}

static bool hides_step(const series_analysis *q) {
    return isnan(q->samples.finest->result->step);
}

// A mesh or a step that the series does not refine leaves an error that does not vanish, even in a
// correct solver. This is its size with the lowest orders: linear elements, and Euler's method.
static double error_of_unrefined(series_analysis *q) {
    const run_result *finest = q->samples.finest->result;
    const bool has_fixed_step = finest->step > (1 - 1e-9) * q->samples.coarsest->result->step;
    if ((!q->series->in_time && !has_fixed_step) || replica_of(q)->failure)
        return 0;
    if (q->series->in_time)
        return fmax(0, trials_error_of_mesh(&q->replica, finest->size));
    const hypothesis_list schemes = trials_of_euler(&q->replica);
    double largest = 0;
    FOR_EACH (const hypothesis, scheme, schemes)
        largest = fmax(largest, finest->step * vectors_norm(scheme->sensitivity));
    return largest;
}

static suspect suspect_of(const series_analysis *q, const hypothesis *c, number_list error) {
    const bool late = c->mistake.is_delay;
    suspect s = {.mistake = c->mistake,
                 .factor = late || c->mistake.is_discrete ? 1 : 1 + c->amount,
                 .delay = late ? c->amount * q->samples.finest->settings.time.end : MISSING,
                 .explains = fmax(0, 1 - pow(c->misfit / vectors_norm(error), 2))};
    if (c->mistake.kind == IN_NUMERICAL_DIFFUSION) // as a multiple of what upwinding adds
        s.factor =
            2 * c->amount * study_width(q->samples.finest->mesh) / q->samples.finest->result->size;
    return s;
}

// A datum comes before a term, and that before a constant. One whose amount is out of reach, as
// that of a diffusivity that would have to be negative, comes last.
static int standing_of(const hypothesis *c) {
    if (!suspects_is_settled(c) || c->is_refuted)
        return 0;
    if (c->mistake.kind == IN_CONSTANT)
        return 1;
    return c->mistake.changes.count > 0 ? 2 : 3;
}

// Each group becomes one suspect, in the place of its best member.
static hypothesis_list merge_groups(const series_analysis *q, hypothesis_list ranked,
                                    number_list error) {
    hypothesis_list merged = {0};
    FOR_EACH (const hypothesis, c, ranked) {
        const hypothesis *head = c;
        bool is_first = true;
        FOR_EACH (const hypothesis, other, ranked) {
            if (c->group == 0 || other->group != c->group)
                continue;
            is_first &= other >= c;
            if (standing_of(other) > standing_of(head) && other->misfit < 2 * c->misfit)
                head = other;
        }
        if (!is_first)
            continue;
        *PUSH(merged) = *head;
        if (c->is_time_error || q->found->suspects.count == SUSPECTS_SHOWN)
            continue;
        suspect *s = PUSH(q->found->suspects);
        *s = suspect_of(q, head, error);
        FOR_EACH (const hypothesis, other, ranked)
            if (c->group != 0 && other->group == c->group && other != head &&
                standing_of(other) > 0)
                *PUSH(s->same_as) = suspect_of(q, other, error);
    }
    return merged;
}

// From degree 2, a point that lies inside an element on one level is a vertex on the next, where
// the error is far smaller. Extrapolation takes that drop for a limit, and one that exceeds the
// finest error itself. A fault that large would not leave the orders as they should be.
static error_part lasting_part(const series *runs, const error_samples *e) {
    error_part limit = limit_lasting_part(&e->levels, runs->expected);
    const double size = vectors_norm(limit.values);
    if (runs->gates.count > 0 && gate_count(runs->gates, VERDICT_FAIL) == 0 &&
        size > 1.5 * vectors_norm(e->levels.errors[LIMIT_LEVELS - 1]))
        limit.uncertainty = fmax(limit.uncertainty, size);
    return limit;
}

// Returns false if the solver was run on a second solution, and no suspect is left.
static bool try_second_solution(series_analysis *q, hypothesis_list ranked, error_part error,
                                double order) {
    error_samples second;
    if (ranked.count == 0 || ranked.items->is_time_error ||
        !suspects_explains(ranked.items, error) ||
        !second_solution_run(&q->replica, q->series, q->seconds, &second))
        return true;
    const error_part other =
        order > 0 ? limit_fading_part(&second.levels, order) : lasting_part(q->series, &second);
    if (!suspects_is_real(other))
        return true;
    q->found->has_second_solution = true;
    const bool is_any_left = second_solution_refute(&q->replica, error, other, ranked);
    suspects_rank(ranked, error.values);
    return is_any_left;
}

static void advise_on_tie(const series_analysis *q, const hypothesis *best,
                          const hypothesis *rival) {
    const bool may_be_correct = best->is_time_error || rival->is_time_error;
    if (may_be_correct || (hides_step(q) && settings_has_time(&q->replica.plain.settings)))
        advise(q, "Refine the step as the square of the mesh size, and state it as time.step, so "
                  "that its error is not taken for a fault.");
    if (may_be_correct)
        return;
    const char *change = trials_separate(&q->replica, best, rival);
    if (change)
        advise(q, text_format("To tell them apart, %s: their errors then differ more.", change));
    else
        advise(q, "To tell them apart, add a finer level, or choose an exact solution for which "
                  "the two terms have different shapes.");
}

// Fits each mistake to the error, and gives the verdict. `symptom` starts the reason. Returns
// whether anything explains the error, which falls with this order, or with 0 not at all.
static bool fit_suspects(series_analysis *q, error_part error, double order, const char *symptom) {
    series_diagnosis *found = q->found;
    const bool fading = order > 0;
    if (replica_of(q)->failure) {
        found->reason =
            text_format("%s, but no term can be tried, since %s", symptom, q->replica.failure);
        return false;
    }
    hypothesis_list ranked = trials_fit(&q->replica, error.values, fading);
    if (fading || hides_step(q)) {
        const hypothesis_list schemes = trials_of_euler(&q->replica);
        EXTEND(ranked, schemes);
        suspects_rank(ranked, error.values);
    }
    const bool is_any_left = try_second_solution(q, ranked, error, order);
    ranked = merge_groups(q, ranked, error.values);
    const hypothesis *best = ranked.items;
    if (!best || !is_any_left || !suspects_explains(best, error)) {
        found->reason = text_format("%s, which no single suspect explains", symptom);
        advise(q, "There may be two faults, or one that is no factor. Take terms out of the case "
                  "and the solver, one at a time, and see where the picture of the error peaks.");
        return false;
    }
    samples_draw(&q->samples, vectors_combine(1, error.values, -1, suspects_effect(best)),
                 "what the best fit leaves", &found->pictures);
    const hypothesis *rival = suspects_find_rival(ranked, error);
    const char *cause =
        best->is_time_error ? best->mistake.what : diagnosis_describe(found->suspects.items);
    if (!rival && !best->is_time_error) {
        found->verdict = DIAGNOSED_WRONG;
        found->reason = text_format("%s, as with %s", symptom, cause);
        return true;
    }
    if (rival && !(rival->is_time_error && best->is_time_error)) {
        const suspect other = suspect_of(q, rival, error.values);
        cause =
            text_format("%s, or as well %s", cause,
                        rival->is_time_error ? rival->mistake.what : diagnosis_describe(&other));
    }
    found->reason = text_format("%s, which may be %s", symptom, cause);
    advise_on_tie(q, best, rival ? rival : best);
    return true;
}

// The whole order that the levels show, if that is too low; else MISSING.
static double low_order(const series *runs, const error_samples *e) {
    const double order = round(limit_observed_order(&e->levels));
    return order >= 1 && order < runs->expected - 0.5 ? order : MISSING;
}

// A solver that converges too slowly may have a mistake whose size falls with the mesh or the step.
static bool explain_low_order(series_analysis *q) {
    const double order = low_order(q->series, &q->samples);
    if (isnan(order))
        return false;
    const error_part slow = limit_fading_part(&q->samples.levels, order);
    if (!suspects_is_real(slow))
        return false;
    samples_draw(&q->samples, slow.values, text_format("the error of order %g", order),
                 &q->found->pictures);
    fit_suspects(q, slow, order, text_format("a part of the error has only order %g", order));
    if (q->found->verdict == DIAGNOSED_WRONG &&
        q->found->suspects.items->mistake.kind != IN_NUMERICAL_DIFFUSION)
        advise(q,
               "That is its size on the finest level. It shrinks under refinement, so look there "
               "for a value from the wrong step or node, or a formula of low order.");
    return true;
}

// Gives the verdict when the limit of the error cannot be told from zero.
static void conclude_no_fault(const series_analysis *q, bool limited) {
    series_diagnosis *found = q->found;
    const double observed = limit_observed_order(&q->samples.levels);
    const bool orders_hold = gate_count(found->gates, VERDICT_FAIL) == 0;
    const bool converges = found->gates.count > 0 || observed > least_order;
    if (orders_hold && converges && (!limited || found->gates.count > 0)) {
        found->verdict = DIAGNOSED_CORRECT;
        found->reason = found->gates.count > 0
                            ? "the orders hold, and the limit of the error cannot be told from zero"
                            : text_format("the error tends to zero, with order %.2f at the nodes; "
                                          "the case expects no order",
                                          observed);
    } else if (limited) {
        const char *unrefined = q->series->in_time ? "mesh" : "step";
        found->reason =
            text_format("the error levels off, as the fixed %s alone may make it do", unrefined);
        advise(q, text_format("Refine the %s too.", unrefined));
    } else {
        found->reason =
            "the orders do not hold, but the limit of the error cannot be told from zero";
        advise(q, "Add a finer level.");
    }
}

static bool is_clear(error_part part) {
    return part.uncertainty < clear_enough * vectors_norm(part.values);
}

bool series_needs_finer_level(const series *runs) {
    if (runs->levels.count < LIMIT_LEVELS)
        return true;
    const error_samples e = samples_gather(runs, NULL);
    const error_part limit = lasting_part(runs, &e);
    if (suspects_is_real(limit))
        return !is_clear(limit);
    if (gate_count(runs->gates, VERDICT_FAIL) == 0)
        return false;
    const double order = low_order(runs, &e);
    return isnan(order) || !is_clear(limit_fading_part(&e.levels, order));
}

void diagnose_from_solutions(const study *s, const series *runs, batch_options options,
                             double *seconds, series_diagnosis *found) {
    series_analysis q = {.seconds = seconds,
                         .study = s,
                         .series = runs,
                         .options = options,
                         .samples = samples_gather(runs, NULL),
                         .found = found};
    const error_levels *levels = &q.samples.levels;
    const number_list finest = levels->errors[LIMIT_LEVELS - 1];
    samples_draw(&q.samples, finest, "the finest error", &found->pictures);

    error_part limit = lasting_part(runs, &q.samples);
    const bool levels_off = suspects_is_real(limit);
    if (levels_off)
        limit.uncertainty += error_of_unrefined(&q);
    found->finest_error = vectors_norm(finest);
    found->limit = vectors_norm(limit.values);
    found->uncertainty = limit.uncertainty;
    const bool orders_hold = gate_count(found->gates, VERDICT_FAIL) == 0;
    if (!suspects_is_real(limit)) {
        if (orders_hold || levels_off || !explain_low_order(&q))
            conclude_no_fault(&q, levels_off);
        return;
    }
    samples_draw(&q.samples, limit.values, "the limit of the error", &found->pictures);
    const bool still_falls =
        found->finest_error < 0.7 * vectors_norm(levels->errors[LIMIT_LEVELS - 2]);
    if (fit_suspects(&q, limit, 0,
                     still_falls ? "the error seems to tend to a fixed function"
                                 : "the error tends to a fixed function"))
        return;
    if (still_falls)
        advise(&q, "The error still falls, so a part of the method may only have a lower order: "
                   "look at the boundary conditions and the scheme in time.");
    if (orders_hold && found->limit < roughness * found->uncertainty) {
        found->suspects = (suspect_list){0};
        found->advice = (text_list){0};
        conclude_no_fault(&q, false);
    }
}
