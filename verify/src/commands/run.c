// verifem run: solves cases, judges their gates and writes the report.
#include "commands/commands.h"
#include "formats/case/case_file.h"
#include "refine/refine.h"

static exit_status run_cases(arguments *a) {
    const study_list studies = case_load_all(a->operands, a->sets);
    const references *stored = command_read_references(a, studies);
    batch_options options = command_batch_options(a, studies);
    if (a->values[OPTION_SHARD]) {
        options.out = options_out(a);
        const results part = command_run_shard(a, studies, options);
        return command_publish(a, &part, false);
    }
    driver_list drivers = {0};
    driver_list budgets = {0}; // error budgets come last, from the final runs of --refine
    const double seconds = options_number(a, OPTION_SECONDS, 60);
    FOR_EACH (study, s, studies) {
        *PUSH(drivers) =
            a->values[OPTION_REFINE] ? driver_for_refinement(s, seconds) : driver_for_sweep(s);
        if (a->values[OPTION_BUDGET])
            *PUSH(budgets) = driver_for_budget(s);
    }
    options.out = options_out(a);
    driver_loop(drivers, options);
    driver_loop(budgets, options);
    results all = command_judge(a, studies, stored);
    all.environment = command_environment(a);
    return command_publish(a, &all, false);
}

const command command_run = {
    .name = "run",
    .operands = "CASE|DIR...",
    .min_operands = 1,
    .summary = "Solve the cases, judge their gates and write a report.",
    .details = "Under mpirun, each solve is spread over the ranks.",
    .options = SOLVING | JUDGING | TAKES(JOBS) | TAKES(SENSITIVITY) | TAKES(BUDGET) |
               TAKES(REFINE) | TAKES(SECONDS) | TAKES(SHARD),
    .run = run_cases,
    .default_out = "verifem-out",
    .withdraw = command_withdraw_results,
};
