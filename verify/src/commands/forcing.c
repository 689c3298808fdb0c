// verifem forcing: exports a case's formulas as source code.
#include "commands/commands.h"
#include "exact/warnings.h"
#include "formats/case/case_file.h"
#include "model/languages.h"

static exit_status write_forcing(arguments *a) {
    const vocabulary languages = options_table[OPTION_LANG].words;
    const int language = options_word(a, OPTION_LANG);
    if (language < 0)
        fail_input(NOWHERE, "say which language: --lang %s", vocabulary_list(languages));
    const study s = case_load(a->operands.items[0], a->sets);
    const reading *own = s.readings.items;
    const run *first = study_first_run(&s);
    if (first->settings.fields.count == 0 || !first->mesh)
        fail_input(own->places.whole, "the forcing needs 'fields', and a 'mesh' for its dimension");
    if (!settings_is_manufactured(&first->settings))
        fail_input(own->places.fields,
                   "a forcing is derived from an exact solution, and a field has none");
    const char *constants = values_identity(first->settings.constants);
    FOR_EACH (const run, r, own->runs)
        if (!text_equal(values_identity(r->settings.constants), constants))
            fail_input(own->places.sweep,
                       "the formulas change along the sweep (%s, then %s); choose one run's values "
                       "with --set",
                       values_show(first->settings.constants), values_show(r->settings.constants));
    FOR_EACH (const run, r, own->runs)
        if (r->settings.mesh.coordinates != first->settings.mesh.coordinates)
            fail_input(own->places.sweep, "the coordinates change along the sweep, and the forcing "
                                          "with them; choose one with --set");
    command_write_formulas(first, language_table[language].id);
    command_warn(&s, warnings_of_jumps(first));
    return ALL_HOLD;
}

const command command_forcing = {
    .name = "forcing",
    .operands = "CASE --lang LANG",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Write a case's solution, forcing and boundary data as code.",
    .details = "The code goes to standard output.",
    .options = TAKES(LANG) | TAKES(SET),
    .run = write_forcing,
};
