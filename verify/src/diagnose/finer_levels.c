// Runs the external solver with its nodal errors recorded, and adds finer levels where needed.
#include "diagnose/diagnose_series.h"
#include "drivers/driver.h"
#include "drivers/forecast.h"
#include "drivers/revision.h"
#include "exact/solution_traits.h"
#include "judge/judge.h"

enum { MOST_ADDED = 2 };

void levels_run_sweep(study *s, batch_options options) {
    traits_find(s);
    FOR_EACH (run, r, s->readings.items->runs)
        r->keeps_nodal_errors = true;
    FOR_EACH (const reading, g, s->readings)
        driver_make(s, g->runs, options);
}

// An order gate of a series that needs another level, or NULL.
static const gate *find_unclear(const study *s) {
    gate_list gates = {0};
    judge_expectations(s, &gates);
    const series_list all = series_find(s, gates);
    FOR_EACH (const series, runs, all)
        if (runs->gates.count > 0 && runs->levels.count > 1 &&
            runs->levels.items[0]->settings.solver.solution.file && series_needs_finer_level(runs))
            return runs->gates.items;
    return NULL;
}

// Returns why it has added none, or NULL. A forecast can be wrong, so the runs are also timed.
static const char *add_level(revision *current, const gate *g, batch_options options,
                             double *seconds_left) {
    const revision_choices choices = revision_add_level(current, g, true);
    if (choices.revisions.count == 0)
        return choices.obstacle;
    revision *next = choices.revisions.items;
    const forecast planned = forecast_runs(&current->study, &next->study);
    // Half of the time is kept for a second exact solution.
    if (2 * planned.seconds > *seconds_left)
        return text_format("it would take about %.3g s, and %.3g are left of --seconds",
                           2 * planned.seconds, fmax(0, *seconds_left));
    FOR_EACH (const planned_run, p, planned.runs)
        p->run->settings.solver.timeout = fmin(p->run->settings.solver.timeout, *seconds_left);
    levels_run_sweep(&next->study, options);
    FOR_EACH (const planned_run, p, planned.runs) {
        if (p->run->result->failure)
            return text_format("%s failed: %s", p->name, p->run->result->failure);
        *seconds_left -= p->run->result->seconds;
    }
    *current = *next;
    return NULL;
}

text_list levels_add_finer(study *s, batch_options options, double *seconds) {
    revision current = revision_start(s);
    const char *obstacle = NULL;
    for (int added = 0; added < MOST_ADDED && !obstacle; added++) {
        const gate *unclear = find_unclear(&current.study);
        if (!unclear)
            break;
        obstacle = add_level(&current, unclear, options, seconds);
    }
    *s = current.study;
    text_list notes = {0};
    FOR_EACH (const named_value, edit, current.edits)
        *PUSH(notes) = text_format("for a clearer limit, %s was %s", edit->name, edit->word);
    if (obstacle)
        *PUSH(notes) = text_format("a finer level would give a clearer limit, but %s", obstacle);
    return notes;
}
