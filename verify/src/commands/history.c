// verifem history: stores results by commit, and shows where they changed.
#include "track/history.h"
#include "commands/commands.h"
#include "formats/json/documents.h"

static void add_results(const arguments *a, const char *path) {
    for (int i = 1; i < a->operands.count; i++) {
        const results all = document_read_results(a->operands.items[i]);
        printf("added %s\n", history_add(path, &all, a->values[OPTION_COMMIT]));
    }
}

static void show_steps(arguments *a, const char *path) {
    const history all = history_read(path);
    FOR_EACH (const commit_order, l, all) {
        const text_list steps = history_steps(l);
        printf("%s: %s%s\n", l->configuration, text_counted(l->nodes.count, "entry", "entries"),
               steps.count > 0 ? "" : ", no steps");
        FOR_EACH (const char *, step, steps)
            printf("  %s\n", *step);
        if (*history_note(l))
            printf("  note: %s\n", history_note(l));
    }
    printf("Report: %s\n", history_write_page(all, options_out(a)));
}

static exit_status keep_history(arguments *a) {
    const char *path = a->values[OPTION_HISTORY] ? a->values[OPTION_HISTORY] : "history";
    if (text_equal(a->operands.items[0], "add") && a->operands.count > 1)
        add_results(a, path);
    else if (text_equal(a->operands.items[0], "show") && a->operands.count == 1)
        show_steps(a, path);
    else
        fail_input(NOWHERE, "usage: verifem history add RESULTS..., or verifem history show");
    return ALL_HOLD;
}

const command command_history = {
    .name = "history",
    .operands = "add RESULTS... | show",
    .min_operands = 1,
    .summary = "Keep results by commit, and show where they stepped.",
    .details = "'add' files results in the history; 'show' names the steps and writes plots.",
    .options = TAKES(HISTORY) | TAKES(COMMIT) | TAKES(OUT),
    .run = keep_history,
    .default_out = "verifem-out/history",
};
