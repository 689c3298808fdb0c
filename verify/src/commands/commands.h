// The commands, and the steps that several of them share.
#pragma once

#include "commands/options.h"
#include "drivers/driver.h"
#include "judge/judge.h"

extern const command command_run, command_check, command_baseline, command_report, command_compare,
    command_history, command_bench, command_fit, command_forcing, command_audit, command_diagnose;
extern const command command_new;

// The options of the commands that solve, and of those that also judge.
#define SOLVING (TAKES(SET) | TAKES(MEMORY) | TAKES(VECTOR) | TAKES(ALLOW_COMMANDS))
#define JUDGING                                                                                    \
    (TAKES(OUT) | TAKES(BASELINES) | TAKES(NO_BASELINE) | TAKES(REQUIRE_BASELINE) | TAKES(JSON) |  \
     TAKES(RESUME) | TAKES(STRICT))

// The folder cases/NAME: in the working folder, beside a build folder, or where the cases were
// installed. NULL if it is in none.
const char *command_shipped_cases(const char *name);

// The batch options, except the output folder. Rejects cases with runs that the options do not
// allow.
batch_options command_batch_options(const arguments *a, study_list studies);

// The baselines of the cases. Read them before any solve, so that a bad baseline wastes no work.
references *command_read_references(const arguments *a, study_list studies);

// Ends MPI, and describes the build and the machine.
environment command_environment(const arguments *a);

// The results but for their environment. It may solve small problems, for the sensitivity.
results command_judge(const arguments *a, study_list studies, const references *stored);

// Shows the results, as text or as JSON, and writes them and their report.
exit_status command_publish(arguments *a, const results *all, bool is_benchmark);

// Writes the report alone, and says where it is.
exit_status command_write_report(arguments *a, const results *all);

// Removes the report of an earlier run or benchmark, and moves its results to
// .earlier/results.json.
bool command_withdraw_results(folder *out);

// Writes the run's exported formulas to standard output.
void command_write_formulas(const run *r, vf_language language);

// Prints each warning with the place of the case's fields.
void command_warn(const study *s, text_list warnings);

// Solves the part of a sweep that --shard names, and judges only that its runs finish.
results command_run_shard(const arguments *a, study_list studies, batch_options options);

// Reads the cases again, and judges them by the parts' runs as if one command had made them all.
// It is bad input unless `all` are each part of one sweep, once. `paths` name them in messages.
results command_join_shards(const results *all, text_list paths);

// A script for bash that completes these commands.
const char *command_completion(const command *const *commands, int count);
