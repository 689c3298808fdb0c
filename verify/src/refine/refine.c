// The driver of --refine: continues an inconclusive study, one change at a time.
#include "refine/refine.h"
#include "drivers/forecast.h"
#include "exact/estimate.h"
#include "exact/solution_traits.h"
#include "formats/case/case_file.h"
#include "refine/refine_history.h"
#include "run/ranks.h"

typedef struct {
    study *study; // receives the outcome
    double seconds;
    refine_record record;
    refine_history history;
    batch *batch;     // takes the runs of the next change
    attempt pending;  // the change that is being tried, which has no gates yet
    forecast planned; // its new runs
} refiner;

static double seconds_left(const refiner *r) {
    return fmax(0, r->seconds - r->record.seconds);
}

static void publish(refiner *r, const revision *outcome, const char *ending) {
    r->record.ending = ending;
    revision_describe(outcome, &r->record);
    *r->study = outcome->study;
    r->study->refinement = r->record;
}

// Ends with the last attempt that fails, or else the first, since any later one is not confirmed.
static void give_up(refiner *r, const char *ending) {
    const attempt *last = refine_history_latest(&r->history);
    while (last > r->history.items && gate_status(last->gates) == ALL_HOLD)
        last--;
    if (last != refine_history_latest(&r->history))
        ending = text_format("more changes gave a pass that it could not confirm: %s", ending);
    publish(r, &last->revision, ending);
}

// Levels at the floor are dropped only at the end. Until the coarser levels existed, the judge
// could not tell them from the output of a solver that had given up.
static void accept(refiner *r) {
    const attempt *last = refine_history_latest(&r->history);
    revision outcome = last->revision;
    revision_choices shorter =
        revision_drop_floor(&last->revision, last->gates, last->gates.items->along);
    FOR_EACH (revision, choice, shorter.revisions)
        if (forecast_runs(&last->revision.study, &choice->study).runs.count == 0)
            outcome = *choice;
    traits_find(&outcome.study);
    publish(r, &outcome, "every order is now as expected");
}

static const char *describe_cost(const refiner *r) {
    const forecast *f = &r->planned;
    const planned_run *largest = f->runs.items;
    FOR_EACH (const planned_run, next, f->runs)
        if (next->seconds > largest->seconds)
            largest = next;
    const run *costly = largest->run;
    text name = {0};
    text_put(&name, "the next %s %s", f->runs.count == 1 ? "run," : "runs, up to", largest->name);
    if (costly->mesh)
        text_put(&name, " with %.0f cells", costly->mesh->cells);
    if (settings_has_time(&costly->settings))
        text_put(&name, " in %d steps", settings_steps(&costly->settings));
    return text_format("%s, would cost about %.3g s, and %.3g of %g s are left; --seconds %.0f "
                       "would allow that",
                       name.bytes, f->seconds, seconds_left(r), r->seconds,
                       ceil(1.5 * (r->record.seconds + f->seconds)));
}

// A forecast can be wrong, so each run is also stopped when the time is up. Under mpirun that would
// end the whole program.
static void start_change(refiner *r) {
    traits_find(&r->pending.revision.study);
    const double spare = seconds_left(r) - r->planned.seconds;
    FOR_EACH (const planned_run, p, r->planned.runs) {
        solver_settings *solver = &p->run->settings.solver;
        if (ranks_count() == 0)
            solver->timeout = fmin(solver->timeout, ceil(10 * (spare + p->seconds)) / 10);
        batch_add(r->batch, &r->pending.revision.study, p->run);
    }
}

static void check_pending(void *argument) {
    const refiner *r = argument;
    batch_check(r->batch->options, &r->pending.revision.study);
}

// Starts the first choice that there is time and memory for, or else gives up.
static void start_affordable(refiner *r, revision_list choices, move m) {
    const char *obstacle = "the change would add no run";
    FOR_EACH (revision, next, choices) {
        r->planned =
            forecast_runs(&refine_history_latest(&r->history)->revision.study, &next->study);
        r->pending = (attempt){.revision = *next, .move = m};
        const failure refusal = fail_catch(check_pending, r);
        if (refusal.status != ALL_HOLD) {
            obstacle = refusal.cause;
        } else if (r->planned.seconds > seconds_left(r)) {
            obstacle = describe_cost(r);
        } else if (r->planned.runs.count > 0) {
            start_change(r);
            return;
        }
    }
    give_up(r, obstacle);
}

// Why a halving could mislead, or NULL.
static const char *objection_to(move m, const gate *g, const study *s) {
    const settings *first = &study_first_run(s)->settings;
    const bool order_is_unknown =
        settings_is_external(first) && !values_find(s->problem, "method.scheme");
    FOR_EACH (const run, other, s->readings.items->runs) {
        if (m == HALVE_MESH && scheme_is_explicit(other->settings.method.scheme))
            return "a finer mesh at the same step may make forward Euler unstable";
        if (m == HALVE_STEP && g->remedy == FINER_OTHER_STEP && order_is_unknown &&
            fabs(other->settings.time.step - first->time.step) > 0)
            return "a smaller step could hide a fault in time, as the case names no method.scheme";
    }
    return NULL;
}

static revision_choices choices_for(const revision *from, move m, const gate *g) {
    const char *objection = objection_to(m, g, &from->study);
    if (objection)
        return (revision_choices){.obstacle = objection};
    switch (m) {
    case ADD_FINER: return revision_add_level(from, g, true);
    case ADD_COARSER: return revision_add_level(from, g, false);
    case HALVE_STEP: return revision_halve(from, OF_STEP);
    case HALVE_MESH: return revision_halve(from, OF_MESH);
    case TREAT_IMPLICITLY: return revision_linearize(from);
    case TIGHTEN: break;
    }
    return revision_tighten(from);
}

// Where the case allows no halving or no tighter tolerance, another level is the next best thing.
static void make_move(refiner *r, move m, const gate *g) {
    const revision_choices choices =
        choices_for(&refine_history_latest(&r->history)->revision, m, g);
    if (choices.revisions.count > 0)
        start_affordable(r, choices.revisions, m);
    else if (m == ADD_FINER || m == ADD_COARSER || m == TREAT_IMPLICITLY)
        give_up(r, choices.obstacle);
    else if (m == TIGHTEN)
        make_move(r, ADD_COARSER, g);
    else if (fabs(refine_finest_level(g)->order) < g->series->expected / 4)
        give_up(r, text_format("no finer level would lift this plateau, and %s", choices.obstacle));
    else
        make_move(r, ADD_FINER, g);
}

// Returns whether the case as it is written leaves something to do.
static bool begin(refiner *r) {
    refine_history_add(&r->history, (attempt){.revision = revision_start(r->study)});
    bool inconclusive = false;
    FOR_EACH (const gate, g, refine_history_latest(&r->history)->gates)
        inconclusive |= g->remedy != NO_REMEDY;
    const char *obstacle = r->study->published ? "the runs are those of a printed table" : NULL;
    FOR_EACH_RUN (g, made, r->study)
        if (made->result->failure && !estimate_lags_terms(&made->settings))
            obstacle = "a run has failed";
    if (inconclusive && obstacle)
        give_up(r, obstacle);
    return inconclusive && !obstacle;
}

// Returns whether the pending change has become the latest attempt.
static bool finish_change(refiner *r) {
    const double left = seconds_left(r);
    const char *obstacle = NULL;
    FOR_EACH (const planned_run, p, r->planned.runs) {
        const run_result *result = p->run->result;
        r->record.seconds += fmax(0, result->seconds);
        if (result->failure)
            obstacle = text_format("the next run, %s, was to cost about %.3g s of the %.3g that "
                                   "were left of --seconds, and did not finish: %s",
                                   p->name, p->seconds, left, result->failure);
    }
    if (!obstacle)
        obstacle = refine_history_add(&r->history, r->pending);
    if (obstacle)
        give_up(r, obstacle);
    return !obstacle;
}

static void add_runs(void *state, batch *b) {
    refiner *r = state;
    r->batch = b;
    if (!study_first_run(r->study)->result) {
        driver_add_sweep(r->study, b);
        return;
    }
    if (!(r->history.count == 0 ? begin(r) : finish_change(r)))
        return;
    const refine_advice advice = refine_history_advise(&r->history);
    if (advice.ending)
        give_up(r, advice.ending);
    else if (advice.gate)
        make_move(r, advice.move, advice.gate);
    else
        accept(r);
}

driver driver_for_refinement(study *s, double seconds) {
    refiner *r = ALLOCATE(refiner, 1);
    *r = (refiner){.study = s, .seconds = seconds};
    return (driver){.add_runs = add_runs, .state = r};
}

const char *refine_suggest(const study *s, gate_list gates) {
    const revision start = revision_start(s);
    FOR_EACH (const gate, g, gates) {
        if (g->verdict != VERDICT_FAIL || g->remedy == NO_REMEDY || s->as_written || s->published)
            continue;
        const move m = refine_move_for(g);
        revision_choices choices = choices_for(&start, m, g);
        if (choices.revisions.count == 0 && g->finding != LIMITED_BY_OTHER_STEP)
            choices = choices_for(&start, m == TIGHTEN ? ADD_COARSER : ADD_FINER, g);
        if (choices.revisions.count == 0)
            return NULL;
        const revision *next = choices.revisions.items;
        return text_format("to go on, %s",
                           case_describe_change(&next->study, next->edits.items->name));
    }
    return NULL;
}
