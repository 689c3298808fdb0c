// The setup, judging and output that several commands share.
#include "base/path.h"
#include "commands/commands.h"
#include "exact/warnings.h"
#include "formats/case/fingerprint.h"
#include "formats/json/documents.h"
#include "model/problem.h"
#include "refine/refine.h"
#include "report/report.h"
#include "report/wrap.h"
#include "run/machine.h"
#include "run/mesh_picture.h"
#include "run/ranks.h"
#include "sensitivity/sensitivity.h"
#include "track/baselines.h"

const char *command_shipped_cases(const char *name) {
    const char *prefix = path_folder(path_folder(path_real(path_of_program())));
    const char *const places[] = {"cases", path_join(prefix, "cases"),
                                  path_join(prefix, "share/verifem/cases")};
    for (int i = 0; i < COUNT(places); i++)
        if (path_is_folder(path_join(places[i], name)))
            return path_join(places[i], name);
    return NULL;
}

static const char *vector_path_of(const arguments *a) {
    const vocabulary paths = options_table[OPTION_VECTOR].words;
    const int chosen = options_word(a, OPTION_VECTOR);
    const char *vector = chosen < 0 ? NULL : vocabulary_word(paths, chosen);
    if (!vf_vector_path(vector))
        fail_input(NOWHERE, "this processor or build lacks the vector path %s; the widest is %s",
                   vector, vf_vector_path(NULL));
    return vector;
}

batch_options command_batch_options(const arguments *a, study_list studies) {
    const batch_options options = {.workers = (int)options_number(a, OPTION_JOBS, 0),
                                   .megabytes = options_number(a, OPTION_MEMORY, 0),
                                   .vector = vector_path_of(a),
                                   .resume = a->values[OPTION_RESUME] != NULL,
                                   .allow_commands = a->values[OPTION_ALLOW_COMMANDS] != NULL};
    FOR_EACH (const study, s, studies)
        batch_check(options, s);
    return options;
}

references *command_read_references(const arguments *a, study_list studies) {
    const char *named = a->values[OPTION_BASELINES];
    const bool unwanted = a->values[OPTION_NO_BASELINE] != NULL;
    references *all = ALLOCATE(references, studies.count);
    for (int i = 0; i < studies.count; i++) {
        const char *path = baselines_path(&studies.items[i], named);
        all[i] = (references){.baseline = unwanted ? NULL : document_read_baseline(path),
                              .baseline_required = a->values[OPTION_REQUIRE_BASELINE] != NULL,
                              .baseline_unwanted = unwanted,
                              .baseline_exists = path_is_file(path)};
    }
    if (named && !unwanted && path_is_absent(named))
        utf8_print_message(
            text_format("warning: there is no folder %s, so no case has a baseline", named));
    return all;
}

environment command_environment(const arguments *a) {
    ranks_dismiss();
    return machine_describe(vector_path_of(a));
}

results command_judge(const arguments *a, study_list studies, const references *stored) {
    const batch_options options = command_batch_options(a, (study_list){0});
    results all = {0};
    for (int i = 0; i < studies.count; i++) {
        const study *s = &studies.items[i];
        case_result *c = PUSH(all.cases);
        *c = judge_study(s, &stored[i]);
        c->fingerprint = fingerprint_of_study(s);
        c->meshes = outline_meshes(s);
        const text_list warnings = warnings_of_study(s);
        FOR_EACH (const char *, warning, warnings)
            results_warn(c, *warning);
        const char *suggestion = refine_suggest(s, c->gates);
        if (suggestion)
            *PUSH(c->notes) = suggestion;
        if (a->values[OPTION_SENSITIVITY] || sensitivity_is_needed(s))
            sensitivity_judge(s, options, c);
        if (a->values[OPTION_STRICT])
            judge_strictly(c);
    }
    return all;
}

// The results are shown first, so that they reach the user even if the disk is full.
exit_status command_publish(arguments *a, const results *all, bool is_benchmark) {
    const char *document = document_of_results(all);
    if (a->values[OPTION_JSON])
        fputs(document, stdout);
    else
        report_print(all, is_benchmark, stdout);
    fflush(stdout);
    const folder_file file = folder_open_file(options_out(a), "results.json");
    fputs(document, file.draft.stream);
    folder_commit(a->out, file, true);
    return command_write_report(a, all);
}

exit_status command_write_report(arguments *a, const results *all) {
    const char *path = report_write(all, options_out(a));
    if (!a->values[OPTION_JSON]) {
        wrap_print(stdout, 0, "%s", results_outcome(all));
        printf("Report: %s\n", path);
    }
    return results_status(all);
}

bool command_withdraw_results(folder *out) {
    const bool had_report = report_withdraw(out);
    return folder_withdraw(out, "results.json", true) || had_report;
}

void command_write_formulas(const run *r, vf_language language) {
    const place program = {.file = "verifem"};
    fputs(problem_export(&r->settings, r->mesh->dimension, language, program), stdout);
}

void command_warn(const study *s, text_list warnings) {
    const place at = s->readings.items->places.fields;
    FOR_EACH (const char *, warning, warnings)
        utf8_print_message(
            text_format("%s:%d:%d: warning: %s", at.file, at.line, at.column, *warning));
}
