// A history as a page of plots.
#include "report/plot.h"
#include "track/history.h"

enum { RUNS_IN_A_PLOT = 6 };

// A change of one per cent would not show beside errors of other magnitudes, so each error is drawn
// relative to its first value since the case last changed.
static void add_series(plot *errors, plot *seconds, const history_series *series, int count) {
    const tracked_run *first = NULL;
    for (int position = 0; position < count; position++) {
        const tracked_run *r = series->by_position[position];
        if (!r)
            continue;
        if (!first || !text_equal(r->fingerprint, first->fingerprint))
            first = r;
        FOR_EACH (const named_value, error, r->errors)
            plot_add_point(plot_curve(errors, text_format("%s, %s", r->name, error->name)),
                           position, error->number / values_number(first->errors, error->name));
        plot_add_point(plot_curve(seconds, r->name), position,
                       statistics_summarise(r->timings).median);
    }
}

// If a case has many runs, only the last ones are drawn, which are the finest.
static void plot_case(page *p, const char *name, history_series_list all, text_list commits) {
    plot seconds = {
        .x_label = "commit", .y_label = "seconds", .linear_x = true, .x_names = commits};
    plot errors = seconds;
    errors.y_label = "error / its first value";
    errors.linear_y = true;
    int left = 0;
    FOR_EACH (const history_series, series, all)
        left += text_equal(series->case_name, name);
    FOR_EACH (const history_series, series, all)
        if (text_equal(series->case_name, name) && left-- <= RUNS_IN_A_PLOT)
            add_series(&errors, &seconds, series, commits.count);
    plot_draw(p, text_format("%s-errors", name),
              text_format("%s: errors by commit, relative to their first value since the case "
                          "changed.",
                          name),
              &errors);
    plot_draw(p, text_format("%s-seconds", name), text_format("%s: seconds by commit.", name),
              &seconds);
}

static void add_lineage(page *p, const commit_order *l) {
    const text_list steps = history_steps(l);
    page_heading(p, 2, l->configuration);
    page_paragraph(p, "%s, %s.", text_counted(l->nodes.count, "entry", "entries"),
                   text_counted(steps.count, "step", "steps"));
    FOR_EACH (const char *, step, steps)
        page_paragraph(p, "%s", *step);
    if (*history_note(l))
        page_paragraph(p, "Note: %s.", history_note(l));
    text_list commits = {0};
    FOR_EACH (const commit_order_node, node, l->nodes)
        *PUSH(commits) = text_format("%.8s", environment_show(node->entry->environment.commit));
    const history_series_list all = history_list_series(l);
    name_set cases = {0};
    FOR_EACH (const history_series, series, all)
        if (names_add(&cases, series->case_name))
            plot_case(p, series->case_name, all, commits);
}

const char *history_write_page(history all, folder *out) {
    page p = page_start(out, "history", "History");
    FOR_EACH (const commit_order, l, all)
        IN_OWN_SCOPE add_lineage(&p, l);
    return page_finish(&p);
}
