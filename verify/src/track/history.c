#include "track/history.h"
#include "base/files.h"
#include "judge/statistics.h"
#include "report/plot.h"
#include "run/environment.h"
#include "track/compare.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

// Timings are pooled over up to this many entries on each side of a commit.
enum { WINDOW = 3 };

static path_list entry_files(const char *folder) {
    path_list files = {0};
    if (is_folder(folder))
        find_files(folder, (const char *const[]){".json", NULL}, &files);
    return files;
}

// The time of addition orders entries that nothing else does. It is in the name too, or two
// branches that add the same results would write different contents to one file.
static const char *file_entry(const char *folder, json_t *entry) {
    const json_t *environment = get(entry, "environment");
    const char *below = join_path(folder, file_safe(get_text(environment, "machine")));
    const char *name =
        formatted("%s-%s-", file_safe(get_text(environment, "commit")), hash_json(entry));
    const path_list files = entry_files(below);
    for (int i = 0; i < files.count; i++)
        if (strncmp(stem_of(files.items[i]), name, strlen(name)) == 0)
            return files.items[i];
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const double microseconds = round(1e6 * (double)now.tv_sec + 1e-3 * (double)now.tv_nsec);
    set_number(entry, "added", microseconds / 1e6);
    const char *path = join_path(below, formatted("%s%.0f.json", name, microseconds));
    write_document(path, entry);
    return path;
}

const char *history_add(const char *folder, const json_t *results, const char *commit) {
    static const char *const kept[] = {"case", "fingerprint", "tolerance", "errors", "iterations"};
    json_t *entry = json_pack("{si}", "format", FORMAT);
    json_t *environment =
        set(entry, "environment",
            json_is_object(get(results, "environment")) ? json_copy(get(results, "environment"))
                                                        : json_object());
    if (commit)
        set_text(environment, "commit", commit);
    json_t *runs = index_results(results);
    array_at(entry, "runs");
    EACH_KEY (name, runs) {
        json_t *run = push(get(entry, "runs"), json_pack("{ss}", "name", name));
        for (int i = 0; i < COUNT(kept); i++)
            set(run, kept[i], get(get(runs, name), kept[i]));
        set(run, "samples", timings_of(get(runs, name)));
    }
    return file_entry(folder, entry);
}

// By the time of the commit, then of the run, then of the addition.
static int compare_entries(const void *left, const void *right) {
    const json_t *a = *(json_t *const *)left;
    const json_t *b = *(json_t *const *)right;
    const double a_time = get_number_or(get(a, "environment"), "commit_time", HUGE_VAL);
    const double b_time = get_number_or(get(b, "environment"), "commit_time", HUGE_VAL);
    const int by_date =
        strcmp(get_text(get(a, "environment"), "date"), get_text(get(b, "environment"), "date"));
    const double later = get_number_or(a, "added", 0) - get_number_or(b, "added", 0);
    return a_time != b_time ? (a_time < b_time ? -1 : 1)
           : by_date        ? by_date
                            : (later > 0) - (later < 0);
}

json_t *history_read(const char *folder) {
    const path_list files = entry_files(folder);
    if (files.count == 0)
        reject((place){.file = folder},
               "there is no history here; start one with 'verifem history add RESULTS'");
    json_t **entries = ALLOCATE(json_t *, files.count);
    for (int i = 0; i < files.count; i++)
        entries[i] = read_document(files.items[i], "history entry", "runs");
    qsort(entries, (size_t)files.count, sizeof(json_t *), compare_entries);
    json_t *history = json_object();
    json_t *seen = json_object();
    for (int i = 0; i < files.count; i++) {
        set(entries[i], "added", NULL);
        const char *contents = hash_json(entries[i]);
        if (!get(seen, contents))
            push(array_at(history, configuration_of(get(entries[i], "environment"))), entries[i]);
        set(seen, contents, json_true());
    }
    return history;
}

// For each run's name, its appearances in order, each with its "commit" and "place".
static json_t *series_of(const json_t *entries) {
    json_t *series = json_object();
    EACH (entry, entries)
        EACH (run, get(entry, "runs")) {
            json_t *point = push(array_at(series, get_text(run, "name")), json_copy(run));
            set(point, "commit", get(get(entry, "environment"), "commit"));
            set_number(point, "place", (double)entry_index);
        }
    return series;
}

static bool same_case(const json_t *points, int a, int b) {
    return equal(get_text(item_at(points, a), "fingerprint"),
                 get_text(item_at(points, b), "fingerprint"));
}

static void add_step(json_t *steps, const char *name, const json_t *point, const char *what) {
    push(steps, new_text(printable(
                    formatted("%s: %s at commit %s", name, what, get_text(point, "commit")))));
}

static void find_error_steps(json_t *steps, const char *name, const json_t *points) {
    for (int i = 1; i < length_of(points); i++) {
        const json_t *now = item_at(points, i);
        if (!same_case(points, i - 1, i))
            add_step(steps, name, now, "the case changed");
        EACH_KEY (error, same_case(points, i - 1, i) ? get(now, "errors") : NULL) {
            const double before = get_number(get(item_at(points, i - 1), "errors"), error);
            const double after = get_number(get(now, "errors"), error);
            if (isnan(before) != isnan(after) ||
                fabs(after - before) > get_number(now, "tolerance") * before)
                add_step(steps, name, now,
                         formatted("%s stepped from %.6e to %.6e (%+.3g%%)", error, before, after,
                                   100 * (after / before - 1)));
        }
    }
}

static summary pooled(const json_t *points, int from, int to) {
    json_t *samples = json_array();
    for (int i = from; i < to; i++)
        json_array_extend(samples, get(item_at(points, i), "samples"));
    return summarise(samples);
}

// A window that straddles a step shows it early, so the step is placed at the first entry that is
// itself nearer the new level than the old.
static void find_timing_steps(json_t *steps, const char *name, const json_t *points) {
    for (int i = 1, start = 0; i < length_of(points); i++) {
        start = same_case(points, i - 1, i) ? start : i;
        int end = i + 1;
        while (end < length_of(points) && end < i + WINDOW && same_case(points, i, end))
            end++;
        const summary before = pooled(points, i - start > WINDOW ? i - WINDOW : start, i);
        const summary after = pooled(points, i, end);
        const double here = pooled(points, i, i + 1).median;
        if (compare_timings(before, after) >= SLOWER &&
            fabs(here - after.median) < fabs(here - before.median)) {
            add_step(steps, name, item_at(points, i),
                     formatted("seconds stepped from %.3g to %.3g (%+.0f%%)", before.median,
                               after.median, 100 * (after.median / before.median - 1)));
            start = i;
        }
    }
}

json_t *history_steps(const json_t *entries) {
    json_t *steps = json_array();
    json_t *series = series_of(entries);
    EACH_KEY (name, series) {
        find_error_steps(steps, name, get(series, name));
        find_timing_steps(steps, name, get(series, name));
    }
    return steps;
}

// `runs` holds the series of one case. With many, the finest runs, which come last, are drawn.
static void plot_case(page *p, const char *name, json_t *runs, json_t *commits) {
    plot errors = {.x_label = "commit", .y_label = "error", .linear_x = true, .x_names = commits};
    plot seconds = {
        .x_label = "commit", .y_label = "seconds", .linear_x = true, .x_names = commits};
    int left = length_of(runs);
    EACH_KEY (run, runs) {
        if (left-- > 6)
            continue;
        EACH (point, get(runs, run)) {
            curve_add(plot_curve(&seconds, run), get_number(point, "place"),
                      summarise(get(point, "samples")).median);
            EACH_KEY (error, get(point, "errors"))
                curve_add(plot_curve(&errors, formatted("%s, %s", run, error)),
                          get_number(point, "place"), get_number(get(point, "errors"), error));
        }
    }
    page_plot(p, formatted("%s-errors", name), formatted("%s: errors by commit.", name), &errors);
    page_plot(p, formatted("%s-seconds", name), formatted("%s: seconds by commit.", name),
              &seconds);
}

const char *history_report(json_t *history, const char *out) {
    page p = page_start(out, "History");
    EACH_KEY (configuration, history) {
        const json_t *entries = get(history, configuration);
        const json_t *steps = history_steps(entries);
        page_heading(&p, 2, configuration);
        page_paragraph(&p,
                       formatted("%d entries, %d steps.", length_of(entries), length_of(steps)));
        EACH (step, steps)
            page_paragraph(&p, show_value(step));
        json_t *commits = json_array();
        EACH (entry, entries)
            push(commits,
                 new_text(formatted("%.8s", get_text(get(entry, "environment"), "commit"))));
        json_t *series = series_of(entries);
        json_t *cases = json_object();
        EACH_KEY (name, series)
            set(object_at(cases, get_text(item_at(get(series, name), 0), "case")), name,
                get(series, name));
        EACH_KEY (name, cases)
            plot_case(&p, name, get(cases, name), commits);
    }
    return page_finish(&p, "history");
}
