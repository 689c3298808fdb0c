// verifem baseline.
#include "judge/baseline.h"
#include "base/output.h"
#include "cli/commands.h"
#include "judge/judge.h"

// A baseline that is taken from a wrong result would keep that result safe.
static exit_status check_worthy(const arguments *a, const study *s) {
    exit_status status = ALL_HOLD;
    EACH (gate, get(judge_study(s, NULL, false), "gates")) {
        const bool of_runs = equal(get_text(gate, "kind"), "runs");
        if (passed(gate) || status == RUN_FAILED || (a->values[FORCE] && !of_runs))
            continue;
        printf("%s: not recorded, since this gate fails%s\n  %s: %s\n", s->name,
               of_runs ? "" : " (--force overrides)", printable(get_text(gate, "name")),
               printable(get_text(gate, "reason")));
        status = of_runs ? RUN_FAILED : GATE_FAILED;
    }
    return status;
}

static void record(const study *s, const char *path) {
    text changes = {0};
    const json_t *old = baseline_read(path);
    const json_t *updated = baseline_update(s, old, &changes);
    if (changes.length > 0)
        write_document(path, updated);
    printf("%s: %s %s\n%s", s->name,
           !old             ? "recorded in"
           : changes.length ? "updated in"
                            : "nothing moves in",
           printable(path), old ? text_of(&changes) : "");
}

exit_status command_baseline(const arguments *a) {
    const study_list studies = studies_load(a->operands, a->sets);
    read_baselines(a, studies);
    batch b = batch_create(batch_options_of(a));
    for (int i = 0; i < studies.count; i++)
        batch_add_study(&b, &studies.items[i]);
    for (int i = 0; i < studies.count; i++)
        check_writable(baseline_folder(&studies.items[i], a->values[BASELINES]));
    batch_run(&b, NULL);
    exit_status worst = ALL_HOLD;
    for (const study *s = studies.items; s < studies.items + studies.count; s++) {
        const exit_status status = check_worthy(a, s);
        if (status == ALL_HOLD)
            record(s, baseline_path(s, a->values[BASELINES]));
        worst = status > worst ? status : worst;
    }
    return worst;
}
