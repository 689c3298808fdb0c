// verifem bench: times repeated runs, and compares them with the recorded timings.
#include "commands/commands.h"
#include "formats/case/case_file.h"
#include "run/machine.h"
#include "track/baselines.h"

static void find_timings(const arguments *a, const study *s, const environment *e,
                         references *stored) {
    if (a->values[OPTION_RECORD]) {
        stored->why_no_timings = "--record stores them";
    } else if (a->values[OPTION_NO_BASELINE]) {
        stored->why_no_timings = "--no-baseline leaves any that are recorded unused";
    } else {
        stored->timings = timings_read(s, a->values[OPTION_BASELINES], e);
        if (!stored->timings)
            stored->why_no_timings =
                "none are recorded for this machine and build; --record does that";
    }
}

// Each case's timings go beside its own baseline.
static void record(const arguments *a, study_list studies, const results *all) {
    text_list paths = {0};
    for (int i = 0; i < studies.count; i++)
        text_list_add_once(&paths, timings_record(&studies.items[i], a->values[OPTION_BASELINES],
                                                  &all->environment, &all->cases.items[i]));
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
        *PUSH(a->operands) = command_shipped_cases("bench");
    if (!a->operands.items[0])
        fail_input(NOWHERE, "cases/bench was not found; name the cases to time");
    const study_list studies = case_load_all(a->operands, a->sets);
    references *stored = command_read_references(a, studies);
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
        find_timings(a, &studies.items[i], &e, &stored[i]);
    results all = command_judge(a, studies, stored);
    all.environment = command_environment(a);
    tell_of_slowdowns(&all);
    const exit_status status = command_publish(a, &all, true);
    if (a->values[OPTION_RECORD] && status == ALL_HOLD)
        record(a, studies, &all);
    else if (a->values[OPTION_RECORD])
        utf8_print_message("the timings are not recorded, since a gate fails");
    return status;
}

const command command_bench = {
    .name = "bench",
    .operands = "[CASE|DIR...]",
    .summary = "Time cases, one run at a time and with repeats.",
    .details = "By default it takes cases/bench of the working folder, or else verifem's own "
               "benchmarks.\nA slowdown against the recorded timings gives status 1.",
    .options = SOLVING | JUDGING | TAKES(REPEATS) | TAKES(RECORD),
    .run = time_cases,
    .default_out = "verifem-out/bench",
    .withdraw = command_withdraw_results,
};
