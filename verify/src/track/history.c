#include "track/history.h"
#include "base/path.h"
#include "formats/json/documents.h"
#include "track/run_index.h"

#include <time.h>

static text_list entry_files(const char *path) {
    text_list files = {0};
    if (path_is_folder(path))
        path_find_files(path, (const char *const[]){".json", NULL}, &files);
    return files;
}

// The time of addition orders entries that nothing else does. It is in the name too, or two
// branches that add the same results would write different contents to one file.
const char *history_add(const char *path, const results *all, const char *commit) {
    history_entry entry = {.environment = all->environment,
                           .runs = tracked_index_results(all).runs};
    if (commit)
        entry.environment.commit = commit;
    const char *below =
        path_join(path, path_safe_name(environment_show(entry.environment.machine)));
    const char *name =
        text_format("%s-%s-", path_safe_name(environment_show(entry.environment.commit)),
                    document_hash_entry(&entry));
    const text_list files = entry_files(below);
    FOR_EACH (const char *, file, files)
        if (text_starts_with(path_name(*file), name))
            return *file;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const double microseconds = round(1e6 * (double)now.tv_sec + 1e-3 * (double)now.tv_nsec);
    entry.added = microseconds / 1e6;
    const char *file = path_join(below, text_format("%s%.0f.json", name, microseconds));
    output_write_text(file, document_of_entry(&entry), true);
    return file;
}

// A missing time counts as the latest.
static int compare_times(double a, double b) {
    return statistics_compare(isnan(a) ? HUGE_VAL : a, isnan(b) ? HUGE_VAL : b);
}

// By the time of the commit, then of the run, then of the addition.
static int compare_dates(const void *left, const void *right) {
    const history_entry *a = left;
    const history_entry *b = right;
    const char *a_date = a->environment.date ? a->environment.date : "";
    const char *b_date = b->environment.date ? b->environment.date : "";
    const int by_commit = compare_times(a->environment.commit_time, b->environment.commit_time);
    if (by_commit != 0)
        return by_commit;
    if (!text_equal(a_date, b_date))
        return strcmp(a_date, b_date);
    return compare_times(a->added, b->added);
}

history history_read(const char *path) {
    const text_list files = entry_files(path);
    history_entries entries = {0};
    FOR_EACH (const char *, file, files)
        *PUSH(entries) = document_read_entry(*file);
    if (entries.count == 0)
        fail_input((place){.file = path},
                   "there is no history here; start one with 'verifem history add RESULTS'");
    SORT(entries, compare_dates);
    name_set seen = {0};
    name_set configurations = {0};
    history_entries *groups = ALLOCATE(history_entries, entries.count);
    FOR_EACH (const history_entry, entry, entries) {
        if (!names_add(&seen, document_hash_entry(entry)))
            continue;
        const int group =
            names_number(&configurations, environment_configuration(&entry->environment));
        *PUSH(groups[group]) = *entry;
    }
    history all = {0};
    for (int group = 0; group < configurations.all.count; group++)
        *PUSH(all) = commit_order_trace(groups[group], path);
    return all;
}

history_series_list history_list_series(const commit_order *l) {
    history_series_list all = {0};
    name_set names = {0};
    for (int position = 0; position < l->nodes.count; position++)
        FOR_EACH (const tracked_run, r, l->nodes.items[position].entry->runs) {
            const int number = names_number(&names, r->name);
            all.items = memory_enlarge(all.items, number + 1, sizeof *all.items);
            if (number == all.count)
                all.items[all.count++] =
                    (history_series){.name = r->name,
                                     .case_name = r->case_name,
                                     .by_position = ALLOCATE(const tracked_run *, l->nodes.count)};
            all.items[number].by_position[position] = r;
        }
    return all;
}

const char *history_note(const commit_order *l) {
    int by_date = 0;
    FOR_EACH (const commit_order_node, node, l->nodes)
        by_date += node->by_git < 0;
    if (by_date == 0 || l->nodes.count == 1)
        return "";
    return text_format("%s placed by date, since git does not know the commit here",
                       text_counted(by_date, "entry is", "entries are"));
}
