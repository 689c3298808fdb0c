// verifem compare: finds regressions between results files.
#include "track/compare.h"
#include "commands/commands.h"
#include "formats/json/documents.h"
#include "report/page.h"

static exit_status show_digits(arguments *a, const results *all, int count) {
    const shared_digits digits = compare_digits(all, count);
    const char *outcome =
        text_format("%d results; %s by more than the tolerance, of %d compared.", count,
                    text_counted(digits.beyond, "error differs", "errors differ"), digits.compared);
    page p = page_start(options_out(a), "digits", "Digits that all builds share");
    page_paragraph(&p, "%s", outcome);
    page_table(&p, &digits.by_case, NULL);
    text_table builds = text_table_with("build|HYPRE|MPI|system|verdict");
    for (int i = 0; i < count; i++) {
        const environment *e = &all[i].environment;
        TEXT_TABLE_ADD_ALL(&builds, environment_configuration(e), environment_show(e->hypre),
                           environment_show(e->mpi), environment_show(e->system),
                           results_status(&all[i]) == ALL_HOLD ? "pass" : "fail");
    }
    page_table(&p, &builds, NULL);
    page_heading(&p, 2, "Each number");
    page_table(&p, &digits.by_number, NULL);
    text_table_write_plain(stdout, &digits.by_case, "");
    printf("%s\nReport: %s\n", outcome, page_finish(&p));
    return digits.beyond > 0 || digits.compared == 0 ? GATE_FAILED : ALL_HOLD;
}

static const char *describe_side(const char *label, const results *side) {
    return text_format("%-7s commit %s; %s", label, environment_show(side->environment.commit),
                       environment_configuration(&side->environment));
}

static exit_status show_changes(arguments *a, const results *before, const results *after) {
    const comparison c = compare_results(before, after, a->values[OPTION_ALLOW_CHANGES] != NULL);
    const char *first = describe_side("before:", before);
    const char *second = describe_side("after:", after);
    const text_list differences =
        environment_differences(&before->environment, &after->environment, false);
    const char *opening = differences.count > 0 ? "The two builds differ:"
                                                : "The two builds and their machines are the same.";
    puts(opening);
    FOR_EACH (const char *, line, differences)
        printf("  %s\n", *line);
    printf("%s\n%s\n", first, second);
    text_table_write_plain(stdout, &c.table, "");
    FOR_EACH (const char *, note, c.notes)
        printf("note: %s\n", *note);
    printf("%s\n%s\n", compare_extent(&c), compare_outcome(&c));
    if (a->values[OPTION_OUT]) {
        page p = page_start(options_out(a), "comparison", "Comparison");
        page_paragraph(&p, "%s", opening);
        FOR_EACH (const char *, line, differences)
            page_paragraph(&p, "%s", *line);
        page_paragraph(&p, "%s %s", compare_outcome(&c), compare_extent(&c));
        page_paragraph(&p, "%s", first);
        page_paragraph(&p, "%s", second);
        page_table(&p, &c.table, NULL);
        FOR_EACH (const char *, note, c.notes)
            page_paragraph(&p, "Note: %s.", *note);
        printf("Report: %s\n", page_finish(&p));
    }
    return c.regressions > 0 ? GATE_FAILED : ALL_HOLD;
}

static exit_status compare_files(arguments *a) {
    results *all = ALLOCATE(results, a->operands.count);
    for (int i = 0; i < a->operands.count; i++)
        all[i] = document_read_results(a->operands.items[i]);
    if (a->values[OPTION_DIGITS] && a->values[OPTION_ALLOW_CHANGES])
        fail_input(NOWHERE, "--digits compares builds of the same cases, so it allows no changes");
    if (a->values[OPTION_DIGITS])
        return show_digits(a, all, a->operands.count);
    if (a->operands.count > 2)
        fail_input(NOWHERE, "compare takes two results, or more with --digits");
    return show_changes(a, &all[0], &all[1]);
}

const command command_compare = {
    .name = "compare",
    .operands = "RESULTS RESULTS",
    .min_operands = 2,
    .summary = "Set two results side by side, the earlier first.",
    .details = "A changed error or case, a lost run, gate or case, or a slowdown beyond the noise "
               "gives status 1.",
    .options = TAKES(DIGITS) | TAKES(ALLOW_CHANGES) | TAKES(OUT),
    .run = compare_files,
    .default_out = "verifem-out/digits",
    .page = "comparison",
};
