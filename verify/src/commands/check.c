// verifem check: validates cases and shows their planned runs, without solving.
#include "commands/commands.h"
#include "exact/estimate.h"
#include "exact/term_samples.h"
#include "exact/warnings.h"
#include "formats/case/case_file.h"
#include "formats/case/fingerprint.h"
#include "formats/case/schema.h"
#include "formats/json/documents.h"
#include "model/side_overlaps.h"
#include "report/text_table.h"
#include "track/baselines.h"

static void show_plan(const reading *g) {
    text_table plan = text_table_with("run|cells|steps|step|about MB");
    FOR_EACH (const run, r, g->runs) {
        const settings *s = &r->settings;
        text_table_add(&plan, "%s", study_run_name(MAIN_READING, r->sweep));
        text_table_number(&plan, r->mesh ? r->mesh->cells : MISSING, 'f', 0);
        text_table_number(&plan, settings_has_time(s) ? settings_steps(s) : MISSING, 'f', 0);
        text_table_number(&plan, s->time.step, 'g', 6);
        text_table_number(&plan, settings_is_external(s) ? MISSING : estimate_megabytes(r), 'f', 0);
    }
    printf("%s", text_counted(g->runs.count, "run", "runs"));
    if (!text_equal(g->name, MAIN_READING))
        printf(" of the reading '%s'", g->name);
    printf(":\n");
    text_table_write_plain(stdout, &plan, "  ");
    const settings *first = &g->runs.items->settings;
    if (settings_is_external(first))
        printf("The first calls %s\n",
               utf8_printable(serialise_texts(settings_solver_input(first))));
}

static void show_forcing(const run *r) {
    if (!sampler_accepts(r))
        return;
    printf("Derived forcing");
    if (r->settings.constants.count > 0)
        printf(", with %s", values_show(r->settings.constants));
    printf(":\n");
    command_write_formulas(r, VF_PLAIN);
    const text_list unforced = warnings_unforced_fields(r);
    FOR_EACH (const char *, name, unforced)
        printf("The forcing of %s vanishes. With 'forcing: zero' the case claims that, and a slip "
               "in a formula is refused.\n",
               *name);
}

// Returns the number of warnings.
static int show_case(const arguments *a, const study *s) {
    printf("%s: valid\n", utf8_printable(s->path));
    show_forcing(study_first_run(s));
    FOR_EACH (const reading, g, s->readings)
        show_plan(g);
    const char *path = baselines_path(s, a->values[OPTION_BASELINES]);
    printf("Baseline: %s\n", document_read_baseline(path) ? utf8_printable(path) : "none");
    const text_list notes = sides_notes(s);
    FOR_EACH (const char *, note, notes)
        printf("Note: %s\n", utf8_printable(*note));
    fflush(stdout);
    const text_list warnings = warnings_of_study(s);
    command_warn(s, warnings);
    return warnings.count;
}

static exit_status check_cases(arguments *a) {
    if (a->values[OPTION_KEYS] || a->values[OPTION_SCHEMA]) {
        fputs(a->values[OPTION_KEYS] ? schema_help() : document_of_case_schema(), stdout);
        return ALL_HOLD;
    }
    const study_list studies = case_load_all(a->operands, a->sets);
    int warnings = 0;
    FOR_EACH (const study, s, studies) {
        if (s != studies.items)
            printf("\n");
        warnings += show_case(a, s);
    }
    return warnings > 0 && a->values[OPTION_STRICT] ? GATE_FAILED : ALL_HOLD;
}

const command command_check = {
    .name = "check",
    .operands = "CASE|DIR...",
    .min_operands = 1,
    .summary = "Validate cases, and show the derived forcing and the planned runs.",
    .details = "It solves nothing, and warns of a manufactured solution that tests too little.",
    .options = TAKES(SET) | TAKES(KEYS) | TAKES(SCHEMA) | TAKES(BASELINES) | TAKES(ALLOW_COMMANDS) |
               TAKES(STRICT),
    .run = check_cases,
};
