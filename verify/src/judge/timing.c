// Compares a benchmark with the timings and iteration counts that were recorded for its machine.
#include "judge/judge.h"
#include "judge/thresholds.h"

enum { LEAST_SAMPLES = 3, LISTED_BYTES = 400 };

// The standard error of a median is 1.25 deviations over the root of the count.
timing_change judge_timing_change(summary before, summary after) {
    if (before.count < LEAST_SAMPLES || after.count < LEAST_SAMPLES)
        return TOO_FEW_SAMPLES;
    const double noise =
        1.25 * hypot(before.deviation / sqrt(before.count), after.deviation / sqrt(after.count));
    if (fabs(after.median - before.median) <= fmax(3 * noise, least_seconds))
        return UNCHANGED;
    if (after.median > least_slowdown * before.median)
        return SLOWER;
    if (before.median > least_slowdown * after.median)
        return FASTER;
    return UNCHANGED;
}

// Runs that have something in common, with a remark on each of the first few.
typedef struct {
    int count;
    text remarks;
} run_tally;

static void tally(run_tally *t, const char *name, const char *remark) {
    t->count++;
    if (t->remarks.length < LISTED_BYTES)
        text_put_item(&t->remarks, "; ", "%s: %s", name, remark);
}

typedef struct {
    int timed, counted; // the runs whose seconds, and whose iterations, were judged
    run_tally slower, more_iterations, not_judged, not_counted;
} timing_tallies;

// Why a run's repeats are too few to judge by, or NULL. `whose` tells recorded ones from new ones.
static const char *shortage_of(const run_result *r, const char *whose) {
    const int usable = result_timings(r).count;
    if (usable >= LEAST_SAMPLES)
        return NULL;
    if (usable < r->samples.count)
        return text_format("%d of %s %d repeats had to wait for a core", r->samples.count - usable,
                           whose, r->samples.count);
    return text_format("%s repeats are fewer than %d", whose, LEAST_SAMPLES);
}

// Iterations of different preconditioners differ in cost. Release 0.1.0 recorded no name.
static void compare_iterations(const run_result *before, const run_result *now, const char *name,
                               timing_tallies *t) {
    const char *recorded = before->preconditioner ? before->preconditioner : "an earlier solver";
    if (now->preconditioner && !text_equal(recorded, now->preconditioner)) {
        tally(&t->not_counted, name,
              text_format("%s, recorded with %s", now->preconditioner, recorded));
        return;
    }
    t->counted++;
    if (now->iterations > iteration_ratio * before->iterations + iteration_margin)
        tally(&t->more_iterations, name,
              text_format("%.0f, recorded %.0f", now->iterations, before->iterations));
}

static void compare_run(const run_result *before, const run_result *now, const char *name,
                        timing_tallies *t) {
    if (!before || !text_equal(before->fingerprint, now->fingerprint)) {
        tally(&t->not_judged, name, before ? "the case has changed" : "it has no recorded timing");
        return;
    }
    if (!isnan(before->iterations) && !isnan(now->iterations))
        compare_iterations(before, now, name, t);
    const char *shortage = shortage_of(before, "the recorded");
    if (!shortage)
        shortage = shortage_of(now, "its");
    if (shortage) {
        tally(&t->not_judged, name, shortage);
        return;
    }
    const summary recorded = statistics_summarise(result_timings(before));
    const summary measured = statistics_summarise(result_timings(now));
    t->timed++;
    if (judge_timing_change(recorded, measured) == SLOWER)
        tally(&t->slower, name,
              text_format("%.3f s, recorded %.3f s (%+.0f%%)", measured.median, recorded.median,
                          100 * (measured.median / recorded.median - 1)));
}

static timing_tallies compare_case(const case_result *before, const case_result *now) {
    name_set names = {0};
    LIST_OF(const run_result *) recorded = {0};
    FOR_EACH_RESULT (g, r, before)
        if (names_add(&names, study_run_name(g->name, r->sweep)))
            *PUSH(recorded) = r;
    timing_tallies t = {0};
    FOR_EACH_RESULT (g, r, now) {
        const char *name = study_run_name(g->name, r->sweep);
        const int number = names_find(&names, name);
        compare_run(number >= 0 && recorded.items ? recorded.items[number] : NULL, r, name, &t);
    }
    return t;
}

// Also warns if the new timings have too few usable repeats to serve as a later reference.
static const char *why_not_judged(const case_result *now, const char *cause) {
    run_tally unfit = {0};
    FOR_EACH_RESULT (g, r, now)
        if (!r->failure && shortage_of(r, "its"))
            tally(&unfit, study_run_name(g->name, r->sweep), shortage_of(r, "its"));
    if (unfit.count == 0)
        return text_format("not judged, since %s", cause);
    return text_format("not judged, since %s; nor could a later bench be judged by these (%s)",
                       cause, unfit.remarks.bytes);
}

static void add_gate(case_result *c, gate_kind kind, int judged, const run_tally *failing,
                     const char *if_failing, const char *if_passing) {
    if (judged == 0)
        return;
    gate *g = gate_add(&c->gates, kind, kind == GATE_TIMING ? "timings" : "iterations");
    g->value_count = judged;
    if (failing->count > 0)
        gate_decide(g, false, "%s %s than recorded; %s",
                    text_counted(failing->count, "run is", "runs are"), if_failing,
                    failing->remarks.bytes);
    else
        gate_decide(g, true, "%s %s", text_counted(judged, "run is", "runs are"), if_passing);
}

static void add_skip(case_result *c, gate_kind kind, const char *name, const run_tally *left_out) {
    if (left_out->count == 0)
        return;
    gate *g = gate_add(&c->gates, kind, name);
    g->value_count = left_out->count;
    gate_skip(g, "%s not judged; %s", text_counted(left_out->count, "run is", "runs are"),
              left_out->remarks.bytes);
}

void judge_timings(case_result *now, const references *stored) {
    if (!stored->timings) {
        gate_skip(gate_add(&now->gates, GATE_TIMING, "timings not judged"), "%s",
                  why_not_judged(now, stored->why_no_timings));
        return;
    }
    const timing_tallies t = compare_case(stored->timings, now);
    add_gate(now, GATE_TIMING, t.timed, &t.slower, "slower",
             "as fast as recorded, within the noise");
    add_gate(now, GATE_ITERATIONS, t.counted, &t.more_iterations, "taking more iterations",
             "within 5% of the recorded iterations, or below");
    add_skip(now, GATE_TIMING, "timings not judged", &t.not_judged);
    add_skip(now, GATE_ITERATIONS, "iterations not judged", &t.not_counted);
}
