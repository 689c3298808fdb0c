// Collects all the gates and notes of a case.
#include "judge/judge.h"
#include "exact/estimate.h"
#include "model/side_overlaps.h"

static void judge_runs(gate *result, const study *s) {
    int total = 0;
    int failed = 0;
    text first = {0};
    FOR_EACH_RUN (g, r, s) {
        total += r->result != NULL;
        if (!r->result || !r->result->failure || failed++ > 0)
            continue;
        if (r->sweep.count > 0 || g != s->readings.items)
            text_put(&first, "%s: ", study_run_name(g->name, r->sweep));
        text_put(&first, "%s", r->result->failure);
        if (estimate_lags_terms(&r->settings) && strstr(r->result->failure, "blew up"))
            text_put(&first, "; it may be that %s", estimate_lagging_advice);
    }
    if (failed > 0)
        gate_decide(result, false, "%d of %d failed; %s", failed, total, first.bytes);
    else
        gate_decide(result, true, "%d of %d finished", total, total);
}

// A baseline belongs to the case as it is written, so it is compared with those runs alone.
static void add_refined_baseline_gates(const study *s, const references *stored, gate_list *gates) {
    judge_baseline(s->as_written, stored->baseline, gates);
    gate *g = gate_add(gates, GATE_BASELINE, "baseline, runs of --refine");
    const char *reason = "the baseline holds only the runs of the case as it is written; once the "
                         "case has the new lines, 'verifem baseline' records the others";
    if (stored->baseline_required)
        gate_decide(g, false, "%s", reason);
    else
        gate_skip(g, "%s", reason);
}

static void add_baseline_gates(const study *s, const references *stored, case_result *c) {
    if (stored->baseline && s->refinement.changes.count > 0)
        add_refined_baseline_gates(s, stored, &c->gates);
    else if (stored->baseline)
        judge_baseline(s, stored->baseline, &c->gates);
    else if (stored->baseline_required)
        gate_decide(gate_add(&c->gates, GATE_BASELINE, "baseline"), false,
                    "there is no baseline, and --require-baseline asks for one; 'verifem baseline' "
                    "records it");
    else if (stored->baseline_exists)
        gate_skip(gate_add(&c->gates, GATE_BASELINE, "baseline"),
                  "the case has a baseline, which --no-baseline leaves unused");
    else if (!stored->baseline_unwanted && c->gates.count > 1)
        *PUSH(c->notes) = "no baseline, so this case is judged by its other gates; 'verifem "
                          "baseline' records one";
}

static void mark_if_unchecked(case_result *c) {
    if (results_case_verdict(c) != VERDICT_SKIP)
        return;
    const char *cause =
        c->gates.count > 1 ? "every other gate is skipped" : "no baseline and no 'expect'";
    gate_skip(gate_add(&c->gates, GATE_CHECKS, "checks"),
              "%s, so nothing is checked but that the runs finish", cause);
}

static void note_warm_start(const study *s, text_list *notes) {
    FOR_EACH_RUN (g, r, s)
        if (r->result->warm_start)
            text_list_add_once(notes, "from a cold start Newton's method found no solution or "
                                      "another one, so it began again at the interpolant of "
                                      "the exact solution; 'start: exact' goes there at once");
}

// Compares by the mesh size, and then by the step. On a tie, `r` counts as the finer.
static bool is_finer(const run_result *r, const run_result *other) {
    if (fabs(r->size - other->size) > 1e-9 * other->size)
        return r->size < other->size;
    return !(r->step > other->step);
}

// Only the finest run of the case's own reading keeps its pictures.
static void add_readings(const study *s, case_result *c) {
    const run_result *finest = NULL;
    FOR_EACH (const run, r, s->readings.items->runs)
        if (r->result && r->result->pictures.count > 0 && (!finest || is_finer(r->result, finest)))
            finest = r->result;
    FOR_EACH (const reading, g, s->readings) {
        reading_result *own = PUSH(c->readings);
        *own = (reading_result){
            .name = g->name, .title = g->title, .errors = g->runs.items->settings.errors};
        FOR_EACH (const run, r, g->runs) {
            if (!r->result)
                continue;
            run_result *copy = PUSH(own->runs);
            *copy = *r->result;
            if (r->result != finest)
                copy->pictures = (field_pictures){0};
        }
    }
}

// A timed run makes no picture, so it gets no note.
static void note_missing_picture(const study *s, text_list *notes) {
    FOR_EACH (const run, r, s->readings.items->runs)
        if (r->settings.output.picture && !r->result->failure && r->result->samples.count == 0 &&
            r->result->pictures.count == 0)
            text_list_add_once(notes, "there is no picture: output.picture needs a 1D or 2D "
                                      "solution, from the built-in solver or from solver.solution");
}

// The case's entry with the runs that have a result, and the gate on whether they finished.
static case_result start_case(const study *s) {
    case_result c = {.name = s->name,
                     .title = s->title,
                     .description = s->description,
                     .problem = s->problem,
                     .notes = sides_notes(s),
                     .refinement = s->refinement,
                     .tolerance = s->baseline_tolerance};
    add_readings(s, &c);
    const settings *first = &study_first_run(s)->settings;
    if (!settings_is_external(first) && settings_has_time(first)) {
        static const char *const treatments[] = {"lagged", "linearized", "implicit"};
        values_add_word(&c.method, "scheme", settings_scheme(first).word);
        values_add_word(&c.method, "nonlinear", treatments[first->method.nonlinear]);
    }
    judge_runs(gate_add(&c.gates, GATE_RUNS, "runs"), s);
    return c;
}

case_result judge_part(const study *s, const sweep_part *part) {
    case_result c = start_case(s);
    gate_skip(gate_add(&c.gates, GATE_CHECKS, "checks"),
              "this is part %d of %d; the case is judged when the parts are joined", part->index,
              part->count);
    return c;
}

case_result judge_study(const study *s, const references *stored) {
    case_result c = start_case(s);
    judge_expectations(s, &c.gates);
    if (s->published)
        c.published = judge_published(s, &c.gates);
    add_baseline_gates(s, stored, &c);
    if (stored->timings || stored->why_no_timings)
        judge_timings(&c, stored);
    mark_if_unchecked(&c);
    text_list warnings = {0};
    FOR_EACH (const reading, g, s->readings)
        judge_plausibility(g, &warnings);
    FOR_EACH (const char *, warning, warnings)
        results_warn(&c, *warning);
    note_warm_start(s, &c.notes);
    if (results_only_converges(&c))
        *PUSH(c.notes) = "self-convergence shows that the solver converges, and not that it "
                         "converges to the right solution; only an exact solution can show that";
    note_missing_picture(s, &c.notes);
    return c;
}

void judge_strictly(case_result *c) {
    FOR_EACH (gate, g, c->gates)
        if (g->verdict == VERDICT_SKIP)
            gate_decide(g, false, "--strict allows no skipped gate: %s", g->reason);
    FOR_EACH (const char *, warning, c->warnings)
        gate_decide(gate_add(&c->gates, GATE_CHECKS, "warning"), false,
                    "--strict allows no warning: %s", *warning);
}
