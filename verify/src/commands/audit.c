// verifem audit: searches for the conventions under which a published table is reproduced.
#include "audit/audit.h"
#include "audit/audit_page.h"
#include "commands/commands.h"
#include "formats/case/case_file.h"
#include "run/ranks.h"

static exit_status audit_cases(arguments *a) {
    const study_list studies = case_load_all(a->operands, a->sets);
    const audit_list audits = {.items = ALLOCATE(audit, studies.count), .count = studies.count};
    driver_list drivers = {0};
    for (int i = 0; i < studies.count; i++)
        *PUSH(drivers) = audit_driver(&studies.items[i], &audits.items[i]);
    // It runs only the printed rows, so the others need not fit in memory.
    batch_options options = command_batch_options(a, (study_list){0});
    options.out = options_out(a);
    driver_loop(drivers, options);
    ranks_dismiss();

    const char *document = audit_to_json(audits);
    if (a->values[OPTION_JSON])
        fputs(document, stdout);
    else
        audit_print(audits, stdout);
    folder_write(a->out, "audit.json", document);
    const char *path = audit_write_page(audits, a->out);
    if (!a->values[OPTION_JSON])
        printf("Report: %s\n", path);
    FOR_EACH (const audit, found, audits)
        if (!found->readings.items->matches)
            return GATE_FAILED;
    return ALL_HOLD;
}

const command command_audit = {
    .name = "audit",
    .operands = "CASE...",
    .min_operands = 1,
    .summary = "Check a printed table, and search for the reading that gives it.",
    .details = "The status is 0 if a reading matches every row, and 1 if none does.",
    .options = TAKES(SET) | TAKES(MEMORY) | TAKES(VECTOR) | TAKES(JOBS) | TAKES(JSON) | TAKES(OUT) |
               TAKES(RESUME),
    .run = audit_cases,
    .default_out = "verifem-out/audit",
    .page = "audit",
};
