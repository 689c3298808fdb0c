// Finds the commits at which an error or a timing changed. An entry is a step only if it differs
// from all its parents: a merge that takes a change from one side has not made it.
#include "judge/judge.h"
#include "track/history.h"
#include "track/run_index.h"

// Timings are pooled over up to this many entries on each side of a commit.
enum { WINDOW = 3 };

// The history of one run. The arrays are indexed by the position in the commit order.
typedef struct {
    const commit_order *commit_order;
    const tracked_run **runs;
    position_list *parents; // the nearest earlier entries that have the run
    int *child;             // the first that has this one as a parent, or 0
    bool *stepped;          // whether its timing changed
    text_list *steps;
} run_history;

static void add_once(position_list *list, int position) {
    FOR_EACH (const int, known, *list)
        if (*known == position)
            return;
    *PUSH(*list) = position;
}

static run_history follow(const commit_order *l, const history_series *series, text_list *steps) {
    const int count = l->nodes.count;
    const run_history t = {.commit_order = l,
                           .runs = series->by_position,
                           .parents = ALLOCATE(position_list, count),
                           .child = ALLOCATE(int, count),
                           .stepped = ALLOCATE(bool, count),
                           .steps = steps};
    for (int position = 0; position < count; position++) {
        FOR_EACH (const int, parent, l->nodes.items[position].parents) {
            if (t.runs[*parent])
                add_once(&t.parents[position], *parent);
            else
                FOR_EACH (const int, earlier, t.parents[*parent])
                    add_once(&t.parents[position], *earlier);
        }
        FOR_EACH (const int, parent, t.parents[position])
            if (t.runs[position] && t.child[*parent] == 0)
                t.child[*parent] = position;
    }
    return t;
}

static bool same_case(const run_history *t, int a, int b) {
    return text_equal(t->runs[a]->fingerprint, t->runs[b]->fingerprint);
}

// The latest parent with the same case, or -1.
static int parent_of(const run_history *t, int position) {
    int latest = -1;
    FOR_EACH (const int, parent, t->parents[position])
        if (same_case(t, *parent, position) && *parent > latest)
            latest = *parent;
    return latest;
}

static void add_step(const run_history *t, int position, const char *what) {
    const commit_order_node *node = &t->commit_order->nodes.items[position];
    *PUSH(*t->steps) =
        utf8_printable(text_format("%s: %s at commit %s%s", t->runs[position]->name, what,
                                   environment_show(node->entry->environment.commit),
                                   node->abandoned ? ", which no branch holds now" : ""));
}

static bool error_steps(const run_history *t, int position, const char *error) {
    const tracked_run *now = t->runs[position];
    FOR_EACH (const int, parent, t->parents[position]) {
        const tracked_run *before = t->runs[*parent];
        const bool both_lack_it =
            isnan(values_number(before->errors, error)) && isnan(values_number(now->errors, error));
        if (same_case(t, *parent, position) &&
            (both_lack_it || !(tracked_change(before, now, error) > fmax(0, now->tolerance))))
            return false;
    }
    return true;
}

static void find_error_steps(const run_history *t, int position) {
    const int parent = parent_of(t, position);
    if (parent < 0) {
        if (t->parents[position].count > 0)
            add_step(t, position, "the case changed");
        return;
    }
    FOR_EACH (const named_value, error, t->runs[position]->errors) {
        const double before = values_number(t->runs[parent]->errors, error->name);
        if (error_steps(t, position, error->name))
            add_step(t, position,
                     text_format("%s stepped from %.6e to %.6e (%+.3g%%)", error->name, before,
                                 error->number, 100 * (error->number / before - 1)));
    }
}

// This entry and those before it, back to the last step.
static summary timing_up_to(const run_history *t, int position) {
    number_list samples = {0};
    for (int i = 0; i < WINDOW && position >= 0; i++) {
        EXTEND(samples, t->runs[position]->timings);
        position = t->stepped[position] ? -1 : parent_of(t, position);
    }
    return statistics_summarise(samples);
}

// This entry and those after it, as long as the case stays the same.
static summary timing_from(const run_history *t, int first) {
    number_list samples = {0};
    int position = first;
    for (int i = 0; i < WINDOW && position > 0 && same_case(t, first, position); i++) {
        EXTEND(samples, t->runs[position]->timings);
        position = t->child[position];
    }
    return statistics_summarise(samples);
}

// A window that straddles a step shows it early, so the step is placed at the first entry that is
// itself nearer the new level than the old.
static void find_timing_step(const run_history *t, int position) {
    if (parent_of(t, position) < 0)
        return;
    const summary after = timing_from(t, position);
    const double here = statistics_summarise(t->runs[position]->timings).median;
    FOR_EACH (const int, parent, t->parents[position]) {
        if (!same_case(t, *parent, position))
            continue;
        const summary before = timing_up_to(t, *parent);
        const timing_change change = judge_timing_change(before, after);
        if ((change != SLOWER && change != FASTER) ||
            !(fabs(here - after.median) < fabs(here - before.median)))
            return;
    }
    const double before = timing_up_to(t, parent_of(t, position)).median;
    add_step(t, position,
             text_format("seconds stepped from %.3g to %.3g (%+.0f%%)", before, after.median,
                         100 * (after.median / before - 1)));
    t->stepped[position] = true;
}

text_list history_steps(const commit_order *l) {
    text_list steps = {0};
    const history_series_list all = history_list_series(l);
    FOR_EACH (const history_series, series, all) {
        const memory_scope scope = memory_open();
        text_list found = {0};
        const run_history t = follow(l, series, &found);
        for (int position = 0; position < l->nodes.count; position++)
            if (t.runs[position])
                find_error_steps(&t, position);
        for (int position = 0; position < l->nodes.count; position++)
            if (t.runs[position])
                find_timing_step(&t, position);
        memory_hand_back(scope);
        FOR_EACH (const char *, step, found)
            *PUSH(steps) = text_format("%s", *step);
        memory_close(scope);
    }
    return steps;
}
