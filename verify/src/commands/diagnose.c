// verifem diagnose: names the term that an external solver has wrong.
#include "diagnose/diagnose.h"
#include "commands/commands.h"
#include "diagnose/diagnosis_page.h"
#include "formats/case/case_file.h"
#include "run/ranks.h"

static exit_status diagnose_case(arguments *a) {
    const study_list studies = case_load_all(a->operands, a->sets);
    if (studies.count != 1)
        fail_input((place){.file = a->operands.items[0]},
                   "this holds %d cases, and diagnose takes one", studies.count);
    const run *first = study_first_run(studies.items);
    if (!settings_is_manufactured(&first->settings) || first->references)
        fail_input(studies.items->readings.items->places.fields,
                   "diagnose needs errors against an exact solution");
    const batch_options options = command_batch_options(a, studies);
    folder *out = options_out(a);
    const diagnosis d =
        diagnose_study(studies.items, options, options_number(a, OPTION_SECONDS, 60));
    ranks_dismiss();

    const char *document = diagnosis_to_json(&d);
    if (a->values[OPTION_JSON])
        fputs(document, stdout);
    else
        diagnosis_print(&d, stdout);
    fflush(stdout);
    folder_write(out, "diagnosis.json", document);
    const char *path = diagnosis_write_page(&d, out);
    if (!a->values[OPTION_JSON])
        printf("Report: %s\n", path);
    if (d.run_failed)
        return RUN_FAILED;
    return diagnosis_worst(&d)->verdict == DIAGNOSED_CORRECT ? ALL_HOLD : GATE_FAILED;
}

const command command_diagnose = {
    .name = "diagnose",
    .operands = "CASE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Say which term an external solver has wrong, from the solutions that it writes.",
    .details = "It adds up to two finer levels where the error's limit is not yet clear.\n"
               "The status is 0 for no-fault, and 1 for a fault or an inconclusive diagnosis.",
    .options = SOLVING | TAKES(JOBS) | TAKES(SECONDS) | TAKES(JSON) | TAKES(OUT),
    .run = diagnose_case,
    .default_out = "verifem-out/diagnose",
    .page = "diagnosis",
};
