// verifem bench: times repeated runs, and compares them with the recorded timings.
#include "base/path.h"
#include "commands/commands.h"
#include "formats/case/case_file.h"
#include "formats/json/documents.h"
#include "report/report.h"
#include "run/machine.h"
#include "track/baselines.h"
#include "track/timings.h"

static const char *default_cases(void) {
    const char *path = command_shipped_cases("bench");
    if (!path)
        fail_input(NOWHERE, "cases/bench was not found; name the cases to time");
    return path;
}

static const char *path_of_timings(const arguments *a, const study *s, const environment *e) {
    return timings_path(baselines_folder(s, a->values[OPTION_BASELINES]), e);
}

static void find_timings(const arguments *a, const char *path, const study *s,
                         references *held_to) {
    if (a->values[OPTION_RECORD]) {
        held_to->why_no_timings = "--record stores them";
        return;
    }
    if (a->values[OPTION_NO_BASELINE]) {
        held_to->why_no_timings = "--no-baseline leaves any that are recorded unused";
        return;
    }
    const results recorded = path_is_absent(path) ? (results){0} : document_read_results(path);
    FOR_EACH (const case_result, c, recorded.cases)
        if (text_equal(c->name, s->name))
            held_to->timings = c;
    if (!held_to->timings)
        held_to->why_no_timings =
            "none are recorded for this machine and build; --record does that";
}

// Each case's timings go beside its own baseline.
static void record(const arguments *a, study_list studies, const results *all) {
    text_list paths = {0};
    for (int i = 0; i < studies.count; i++) {
        const char *path = path_of_timings(a, &studies.items[i], &all->environment);
        timings_record(path, &(results){.environment = all->environment,
                                        .cases = {.items = &all->cases.items[i], .count = 1}});
        text_list_add_once(&paths, path);
    }
    FOR_EACH (const char *, path, paths)
        utf8_print_message(text_format("timings recorded in %s", *path));
}

static void tell_of_slowdowns(const results *all) {
    FOR_EACH (const case_result, c, all->cases)
        FOR_EACH (const gate, g, c->gates)
            if (g->kind == GATE_TIMING && g->verdict == VERDICT_FAIL)
                utf8_print_message(text_format("%s: %s", c->name, g->reason));
}

static exit_status time_cases(arguments *a) {
    if (a->operands.count == 0)
        *PUSH(a->operands) = default_cases();
    const study_list studies = case_load_all(a->operands, a->sets);
    references *held_to = command_read_references(a, studies);
    batch_options options = command_batch_options(a, studies);
    options.workers = 1;
    options.timed = true;
    options.out = options_out(a);
    driver_list drivers = {0};
    FOR_EACH (study, s, studies)
        *PUSH(drivers) = driver_for_repeats(s, (int)options_number(a, OPTION_REPEATS, 5));
    driver_loop(drivers, options);

    const environment e = machine_describe(options.vector);
    for (int i = 0; i < studies.count; i++)
        find_timings(a, path_of_timings(a, &studies.items[i], &e), &studies.items[i], &held_to[i]);
    results all = command_judge(a, studies, held_to);
    all.environment = command_environment(a);
    tell_of_slowdowns(&all);
    const exit_status status = command_publish(a, &all, report_print_benchmark);
    if (a->values[OPTION_RECORD] && status == ALL_HOLD)
        record(a, studies, &all);
    else if (a->values[OPTION_RECORD])
        utf8_print_message("the timings are not recorded, since a gate fails");
    return status;
}

const command command_bench = {
    .name = "bench",
    .operands = "[CASE|DIR...]",
    .most = INT_MAX,
    .summary = "Time cases, one run at a time and with repeats.",
    .details = "By default it takes cases/bench of the working folder, or else verifem's own "
               "benchmarks.\nA slowdown against the recorded timings gives status 1.",
    .options = SOLVING | JUDGING | TAKES(REPEATS) | TAKES(RECORD),
    .run = time_cases,
    .default_out = "verifem-out/bench",
    .withdraw = command_withdraw_results,
    .always_writes = true,
    .writes_junit = true,
};
