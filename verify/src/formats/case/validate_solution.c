// Checks that the rest of a case has what `solver.solution` needs.
#include "formats/case/loader.h"

void validate_solution(const tree *keys, const settings *s) {
    if (!s->solver.solution.file)
        return;
    const place where = tree_place(tree_get(keys, "solver"), "solution");
    if (!*s->solver.solution.file || text_ends_with(s->solver.solution.file, "/"))
        fail_input(where, "'solution' needs the name of a file, as in 'u-{M}.vtu'");
    if (!settings_is_external(s))
        fail_input(where, "'solution' is the file that an external solver writes, so it needs "
                          "'command'; for the built-in solver's, use output: {vtu: true}");
    if (s->fields.count == 0)
        fail_input(where, "to measure the errors of a solution, the case needs 'fields'");
    const tree *arrays = TREE_AT(keys, "solver", "solution", "arrays");
    for (int i = 0; arrays && i < arrays->count; i++)
        validate_name(arrays->entries[i].key, NAMES_OF(s->fields), "field");
    FOR_EACH (const error_definition, error, s->errors)
        if (error->measure.over_time != VF_FINAL || norm_needs_time_discrete(&error->measure))
            fail_input(tree_place(tree_get(keys, "errors"), error->name),
                       "'solution' holds the solution at time.end alone, so no error can be taken "
                       "over time, or with the time-discrete solution");
}
