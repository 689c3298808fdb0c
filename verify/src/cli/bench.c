// verifem bench.
#include "cli/commands.h"
#include "judge/baseline.h"
#include "judge/findings.h"
#include "judge/statistics.h"
#include "report/report.h"
#include "run/environment.h"
#include "track/compare.h"

#include <stdlib.h>
#include <sys/resource.h>

// In the working folder, beside a build folder, or where the cases were installed.
static const char *default_cases(void) {
    char *program = realpath("/proc/self/exe", NULL);
    const char *prefix = folder_of(folder_of(program ? program : "."));
    const char *const places[] = {"cases/bench", join_path(prefix, "cases/bench"),
                                  join_path(prefix, "share/verifem/cases/bench")};
    free(program);
    for (int i = 0; i < COUNT(places); i++)
        if (is_folder(places[i]))
            return places[i];
    reject(NOWHERE, "cases/bench was not found; name the cases to time");
}

// A run's result becomes that of its median repeat, or of one that failed.
static json_t *merge_repeats(const json_t *repeats) {
    json_t *samples = json_array();
    json_t *on_core = json_array();
    EACH (repeat, repeats) {
        if (!succeeded(repeat))
            return repeat;
        push(samples, get(repeat, "seconds"));
        push(on_core, get(repeat, "on_core"));
    }
    const double middle = summarise(samples).median;
    json_t *nearest = item_at(repeats, 0);
    EACH (repeat, repeats)
        if (fabs(get_number(repeat, "seconds") - middle) <
            fabs(get_number(nearest, "seconds") - middle))
            nearest = repeat;
    set(nearest, "samples", samples);
    set(nearest, "on_core", on_core);
    set_number(nearest, "seconds", middle);
    set_number(nearest, "throughput",
               round(get_number(nearest, "dofs") * get_number(nearest, "steps") / middle));
    return nearest;
}

static double processor_seconds(void) {
    double seconds = 0;
    for (int own = 0; own < 2; own++) {
        struct rusage usage;
        getrusage(own ? RUSAGE_SELF : RUSAGE_CHILDREN, &usage);
        seconds += (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                   1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
    }
    return seconds;
}

// Returns the share of their time in which the runs had a core. Other work on the machine can
// double every repeat alike, which no scatter would show. An outside command may wait of its own
// accord.
static double run_round(batch *b) {
    for (int i = 0; i < b->job_count; i++)
        b->jobs[i].answer = NULL;
    const double start = processor_seconds();
    batch_run(b, NULL);
    double seconds = 0;
    for (const job *j = b->jobs; j < b->jobs + b->job_count; j++) {
        if (is_outside(get(j->request, "settings")))
            return 1;
        seconds += get_number_or(j->answer, "seconds", 0);
    }
    return fmin(1, round(1e3 * (processor_seconds() - start) / seconds) / 1e3);
}

// Each round goes through all the runs, so that a slow spell of the machine hits every run a
// little.
static void repeat_runs(batch *b, int repeats) {
    json_t *by_run = json_array();
    for (int round = 0; round < repeats; round++) {
        const double on_core = run_round(b);
        for (int i = 0; i < b->slip_count; i++) {
            set_number(b->slips[i].run->result, "on_core", on_core);
            push(round == 0 ? push(by_run, json_array()) : item_at(by_run, i),
                 b->slips[i].run->result);
        }
    }
    for (int i = 0; i < b->slip_count; i++)
        b->slips[i].run->result = merge_repeats(item_at(by_run, i));
}

static const char *timings_path(const arguments *a, const study *s, const json_t *document) {
    const json_t *environment = get(document, "environment");
    return join_path(baseline_folder(s, a->values[BASELINES]),
                     formatted("timings/%s.json", file_safe(configuration_of(environment))));
}

// The errors have one baseline for all machines, so they are not kept here.
static json_t *timings_only(const json_t *result) {
    static const char *const kept[] = {"sweep",   "fingerprint", "samples",
                                       "on_core", "iterations",  "megabytes"};
    json_t *record = json_pack("{sOs[]s[]}", "name", get(result, "name"), "runs", "gates");
    EACH (timed, get(result, "runs")) {
        json_t *copy = push(get(record, "runs"), json_object());
        for (int i = 0; i < COUNT(kept); i++)
            set(copy, kept[i], get(timed, kept[i]));
    }
    return record;
}

// Cases that were not timed now keep their recorded timings.
static void record_timings(const char *path, const json_t *document) {
    json_t *cases = json_object();
    for (int side = is_file(path) ? 0 : 1; side < 2; side++)
        EACH (result, get(side ? document : results_read(path), "cases"))
            set(cases, get_text(result, "name"), timings_only(result));
    json_t *merged = json_pack("{sisOs[]}", "format", FORMAT, "environment",
                               get(document, "environment"), "cases");
    EACH_KEY (name, cases)
        push(get(merged, "cases"), get(cases, name));
    write_document(path, merged);
    fprintf(stderr, "timings recorded in %s\n", path);
}

exit_status command_bench(const arguments *a) {
    const study_list studies = studies_load(
        a->operands.count ? a->operands : (path_list){(const char *[]){default_cases()}, 1},
        a->sets);
    json_t *const *baselines = read_baselines(a, studies);
    batch_options options = batch_options_of(a);
    options.workers = 1;
    options.fresh = true;
    batch b = batch_create(options);
    for (int i = 0; i < studies.count; i++)
        batch_add_study(&b, &studies.items[i]);
    const char *out = claim_output(a, "bench");
    repeat_runs(&b, (int)option_number(a, REPEATS, 5));

    const json_t *document = judge_studies(a, studies, baselines);
    const sheet timings = timing_sheet(document);
    const exit_status status =
        publish(a, document, out,
                formatted("%s%s\n", passed(document) ? "" : report_plain(document),
                          sheet_plain(&timings, "")));
    const char *recorded = timings_path(a, studies.items, document);
    if (status == ALL_HOLD && a->values[RECORD])
        record_timings(recorded, document);
    if (status != ALL_HOLD || a->values[RECORD] || a->values[NO_BASELINE] || !is_file(recorded))
        return status;
    const comparison speeds = compare_speeds(results_read(recorded), document);
    if (speeds.regressions > 0)
        fprintf(stderr, "%d runs are slower than in %s:\n%s", speeds.regressions, recorded,
                sheet_plain(&speeds.table, "  "));
    return speeds.regressions > 0 ? GATE_FAILED : ALL_HOLD;
}
