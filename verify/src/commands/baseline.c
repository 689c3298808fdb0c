// verifem baseline: solves cases, and stores their errors for later runs to reproduce.
#include "commands/commands.h"
#include "formats/case/case_file.h"
#include "track/baselines.h"

// A baseline of a wrong result would make later runs pass with the same wrong result.
static exit_status check_worthy(const arguments *a, const study *s) {
    const case_result judged = judge_study(s, &(references){.baseline_unwanted = true});
    exit_status status = ALL_HOLD;
    FOR_EACH (const gate, g, judged.gates) {
        const bool of_runs = g->kind == GATE_RUNS;
        if (g->verdict != VERDICT_FAIL || (a->values[OPTION_FORCE] && !of_runs))
            continue;
        printf("%s: not recorded, since this gate fails%s\n  %s: %s\n", s->name,
               of_runs ? "" : " (--force overrides)", utf8_printable(g->name),
               utf8_printable(g->reason));
        if (of_runs)
            return RUN_FAILED;
        status = GATE_FAILED;
    }
    FOR_EACH (const char *, note, judged.notes)
        utf8_print_message(text_format("%s: %s", s->name, *note));
    return status;
}

static bool has_all_results(const study *s) {
    FOR_EACH_RUN (g, r, s)
        if (!r->result)
            return false;
    return true;
}

typedef struct {
    driver_list drivers;
    batch_options options;
} sweeps;

static void solve(void *argument) {
    const sweeps *all = argument;
    driver_loop(all->drivers, all->options);
}

static exit_status record_baselines(arguments *a) {
    const char *named = a->values[OPTION_BASELINES];
    const study_list studies = case_load_all(a->operands, a->sets);
    sweeps all = {.options = command_batch_options(a, studies)};
    FOR_EACH (study, s, studies) {
        baselines_read_own(s, named); // so that a refusal wastes no solve
        *PUSH(all.drivers) = driver_for_sweep(s);
    }
    FOR_EACH (const study, s, studies)
        output_check_writable(baselines_folder(s, named));
    // After Ctrl-C, the cases that have finished are still recorded.
    const failure interruption = fail_catch(solve, &all);
    exit_status worst = interruption.status;
    FOR_EACH (const study, s, studies) {
        const exit_status status = has_all_results(s) ? check_worthy(a, s) : RUN_FAILED;
        if (status == ALL_HOLD)
            fputs(baselines_record(s, named), stdout);
        if (status > worst)
            worst = status;
    }
    if (interruption.message)
        utf8_print_message(interruption.message);
    return worst;
}

const command command_baseline = {
    .name = "baseline",
    .operands = "CASE|DIR...",
    .min_operands = 1,
    .summary = "Record or update baselines, showing what moves.",
    .details = "A case with a failed run or gate keeps the baseline that it has.",
    .options = SOLVING | TAKES(JOBS) | TAKES(BASELINES) | TAKES(FORCE),
    .run = record_baselines,
};
