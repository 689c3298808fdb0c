#include "track/compare.h"
#include "base/files.h"
#include "judge/findings.h"
#include "judge/statistics.h"
#include "report/report.h"

json_t *results_read(const char *path) {
    path = is_folder(path) ? join_path(path, "results.json") : path;
    json_t *document = read_document(path, "results file", "cases");
    EACH (result, get(document, "cases"))
        if (!json_is_string(get(result, "name")) || !json_is_array(get(result, "runs")) ||
            !json_is_array(get(result, "gates")))
            reject((place){path, 1, 1},
                   "case %zu of these results needs \"name\", \"runs\" and \"gates\"",
                   result_index + 1);
    if (length_of(get(document, "cases")) == 0)
        reject((place){path, 1, 1}, "these results hold no case");
    return document;
}

json_t *index_results(const json_t *document) {
    json_t *runs = json_object();
    EACH (result, get(document, "cases"))
        EACH (reading, readings_of(result))
            EACH (run, get(reading, "runs")) {
                const char *which =
                    reading == result ? "" : formatted(" (%s)", get_text(reading, "name"));
                json_t *copy = set(runs,
                                   trimmed(formatted("%s %s%s", get_text(result, "name"),
                                                     show_pairs(get(run, "sweep"), NULL), which)),
                                   json_copy(run));
                set_number(copy, "tolerance", get_number_or(result, "tolerance", 1e-6));
                set(copy, "case", get(result, "name"));
            }
    return runs;
}

static void add_row(comparison *c, const char *run, const char *quantity, const char *before,
                    const char *after, double ratio, const char *verdict, bool regressed) {
    sheet_add(&c->table, "%s", run);
    sheet_add(&c->table, "%s", quantity);
    sheet_add(&c->table, "%s", before);
    sheet_add(&c->table, "%s", after);
    sheet_add(&c->table, "%s%s", show_number(100 * (ratio - 1), 'g', 3),
              isfinite(ratio) ? "%" : "");
    sheet_add(&c->table, "%s%s", regressed ? "REGRESSION: " : "", verdict);
    c->regressions += regressed;
}

// An error that shrinks is as much a change of the method as one that grows, and as a baseline
// would, it counts: a dropped term can make an error smaller.
static void compare_errors(comparison *c, const char *name, const json_t *old, const json_t *new) {
    EACH_KEY (error, get(old, "errors")) {
        const double before = get_number(get(old, "errors"), error);
        const double after = get_number(get(new, "errors"), error);
        const bool same =
            before == after || fabs(after - before) <= get_number(old, "tolerance") * before;
        const char *verdict = isnan(after)     ? "no value"
                              : isnan(before)  ? "mended"
                              : same           ? "same"
                              : after > before ? "error grew"
                                               : "error changed";
        add_row(c, name, error, show_number(before, 'e', 7), show_number(after, 'e', 7),
                before == after ? 1 : after / before, verdict,
                isnan(after) || (!same && !isnan(before)));
    }
}

static void compare_time(comparison *c, const char *name, const json_t *old, const json_t *new,
                         bool same_machine) {
    static const char *const verdicts[] = {"not judged", "within the noise", "slower", "faster"};
    const summary before = summarise(timings_of(old));
    const summary after = summarise(timings_of(new));
    const timing_change change = same_machine ? compare_timings(before, after) : TOO_FEW_SAMPLES;
    if (change == TOO_FEW_SAMPLES)
        set(c->notes,
            same_machine
                ? "timings are judged only from 3 or more repeats, as 'verifem bench' makes, "
                  "that did not have to wait for a core"
                : "timings from different machines are not judged",
            json_true());
    add_row(c, name, "seconds", show_number(before.median, 'f', 3),
            show_number(after.median, 'f', 3), after.median / before.median, verdicts[change],
            change == SLOWER);
}

static void compare_gates(comparison *c, const json_t *before, const json_t *after) {
    json_t *failed_before = json_object();
    for (int side = 0; side < 2; side++)
        EACH (result, get(side ? after : before, "cases"))
            EACH (gate, get(result, "gates")) {
                const char *name =
                    formatted("%s: %s", get_text(result, "name"), get_text(gate, "name"));
                if (!passed(gate) && side == 0)
                    set(failed_before, name, json_true());
                else if (!passed(gate) && !get(failed_before, name))
                    add_row(c, get_text(result, "name"), get_text(gate, "name"), "", "fail",
                            (double)NAN, "this gate did not fail before", true);
            }
}

static comparison compare(const json_t *before, const json_t *after, bool speeds_only) {
    comparison c = {sheet_with("run|quantity|before|after|change|verdict"), 0, json_object()};
    json_t *old_runs = index_results(before);
    const json_t *new_runs = index_results(after);
    const bool same_machine = equal(get_text(get(before, "environment"), "machine"),
                                    get_text(get(after, "environment"), "machine"));
    int compared = 0;
    EACH_KEY (name, old_runs) {
        const json_t *old = get(old_runs, name);
        const json_t *new = get(new_runs, name);
        if (!new && !speeds_only)
            add_row(&c, name, "", "", "", (double)NAN, "the run is missing", true);
        if (!new)
            continue;
        if (!equal(get_text(old, "fingerprint"), get_text(new, "fingerprint"))) {
            add_row(&c, name, "", "", "", (double)NAN,
                    "stale: the case has changed, so not compared", false);
            continue;
        }
        if (!speeds_only)
            compare_errors(&c, name, old, new);
        compare_time(&c, name, old, new, same_machine);
        compared++;
    }
    if (!speeds_only)
        compare_gates(&c, before, after);
    if (!speeds_only && compared == 0)
        add_row(&c, "all", "", "", "", (double)NAN, "no run could be compared", true);
    return c;
}

comparison compare_results(const json_t *before, const json_t *after) {
    return compare(before, after, false);
}

comparison compare_speeds(const json_t *before, const json_t *after) {
    return compare(before, after, true);
}

// (largest - smallest) / smallest; infinite if a document lacks the value.
static double spread_of(const json_t *indexes, const char *name, const char *error) {
    const char *fingerprint = get_text(get(item_at(indexes, 0), name), "fingerprint");
    double least = HUGE_VAL;
    double most = 0;
    EACH (runs, indexes) {
        const double value = get_number(get(get(runs, name), "errors"), error);
        if (isnan(value) || !equal(get_text(get(runs, name), "fingerprint"), fingerprint))
            return HUGE_VAL;
        least = fmin(least, value);
        most = fmax(most, value);
    }
    return most == least ? 0 : (most - least) / least;
}

static void add_spread(sheet *s, double spread) {
    sheet_number(s, spread, 'e', 1);
    sheet_number(s, fmax(0, fmin(15, floor(-log10(spread)))), 'f', 0);
}

int shared_digits(const json_t *documents, sheet *by_number, sheet *by_case) {
    json_t *indexes = json_array();
    EACH (document, documents)
        push(indexes, index_results(document));
    json_t *all = json_object();
    EACH (runs, indexes)
        json_object_update_missing(all, runs);
    json_t *widest = json_object();
    int beyond = 0;
    *by_number = sheet_with("run|error|value|spread|digits");
    EACH_KEY (name, all) {
        const json_t *run = get(all, name);
        EACH_KEY (error, get(run, "errors")) {
            const double spread = spread_of(indexes, name, error);
            json_t *record = object_at(widest, get_text(run, "case"));
            sheet_add(by_number, "%s", name);
            sheet_add(by_number, "%s", error);
            sheet_number(by_number, get_number(get(run, "errors"), error), 'e', 9);
            add_spread(by_number, spread);
            beyond += spread > get_number(run, "tolerance");
            set_number(record, "spread",
                       fmin(1e99, fmax(spread, get_number_or(record, "spread", 0))));
            set(record, "tolerance", get(run, "tolerance"));
        }
    }
    *by_case = sheet_with("case|widest spread|digits|tolerance");
    EACH_KEY (name, widest) {
        sheet_add(by_case, "%s", name);
        add_spread(by_case, get_number(get(widest, name), "spread"));
        sheet_number(by_case, get_number(get(widest, name), "tolerance"), 'g', 3);
    }
    return beyond;
}
