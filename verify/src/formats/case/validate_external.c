// Checks the keys of an external solver: `equation`, `solver.forcing`, the templates of
// `solver.folder`, and `solver.solution`.
#include "base/path.h"
#include "formats/case/fingerprint.h"
#include "formats/case/loader.h"
#include "formats/deck.h"
#include "model/languages.h"
#include "model/problem.h"

void validate_stated_equations(const tree *keys, const settings *s) {
    static const char *const terms[] = {"capacity", "storage", "diffusivity", "flux", "source"};
    FOR_EACH (const field_settings, field, s->fields) {
        const tree *given = TREE_AT(keys, "fields", field->name);
        if (!field->equation)
            continue;
        for (int i = 0; i < COUNT(terms); i++)
            if (tree_get(given, terms[i]))
                fail_input(tree_place(given, terms[i]),
                           "'equation' states all of the equation of %s, so write '%s' into it",
                           field->name, terms[i]);
        if (!settings_is_external(s))
            fail_input(tree_place(given, "equation"),
                       "'equation' is for an external solver: the built-in one needs a weak form, "
                       "which it makes from the terms; add solver.command, or give 'capacity', "
                       "'diffusivity', 'flux' and 'source' instead");
    }
}

static void check_forcing(loader *l, const tree *keys, const run *r) {
    const settings *s = &r->settings;
    const tree *given = TREE_AT(keys, "solver", "forcing");
    if (!s->solver.forcing.file)
        return;
    if (!*s->solver.forcing.file || text_ends_with(s->solver.forcing.file, "/"))
        fail_input(tree_place(given, "file"), "'file' needs the name of a file, as in forcing.py");
    if (!settings_is_external(s))
        fail_input(given->where,
                   "'forcing' is a file for an external solver, so it needs 'command'");
    if (s->fields.count == 0 || !r->mesh)
        fail_input(given->where, "the forcing needs 'fields', and a 'mesh' for its dimension");
    const language_row *language = &language_table[s->solver.forcing.language];
    if (language->id == VF_INFIX)
        fail_input(tree_place(given, "lang"),
                   "infix is for the templates of solver.folder, and not for a file of its own");
    const char *formulas = fingerprint_of_formulas(s, r->mesh->dimension);
    if (names_add(&l->exports, text_format("%s %s", language->word, formulas)))
        IN_OWN_SCOPE problem_export(s, r->mesh->dimension, language->id, tree_place(given, "lang"));
}

static void check_deck(loader *l, const tree *keys, value_list names, run *r) {
    static const char *const of_commands[] = {"folder", "formulas", "environment"};
    const tree *given = tree_get(keys, "solver");
    solver_settings *solver = &r->settings.solver;
    for (int i = 0; i < COUNT(of_commands); i++)
        if (tree_get(given, of_commands[i]) && !settings_is_external(&r->settings))
            fail_input(tree_place(given, of_commands[i]),
                       "'%s' is for an external solver, so it needs 'command'", of_commands[i]);
    FOR_EACH (const named_value, variable, solver->environment)
        if (!*variable->name || strchr(variable->name, '='))
            fail_input(tree_place(given, "environment"), "'%s' is no name for a variable",
                       variable->name);
    if (!solver->folder && tree_get(given, "formulas"))
        fail_input(tree_place(given, "formulas"),
                   "'formulas' is the syntax of templates, so it needs 'folder'");
    const vocabulary spellable =
        WORDS("x", "y", "z", "t", "nx", "ny", "nz", "alpha", "pow", "min", "max", "atan2", "sin",
              "cos", "tan", "exp", "log", "sqrt", "abs", "sinh", "cosh", "tanh", "sech", "asin",
              "acos", "atan", "erf", "sign");
    validate_keys(TREE_AT(given, "formulas", "names"), spellable, "variable or function");
    if (!solver->folder)
        return;
    const char *path = path_join(path_folder(l->path), solver->folder);
    if (!path_is_folder(path))
        fail_input(tree_place(given, "folder"), "there is no folder %s", path);
    solver->template_values = deck_check(path, r, names);
}

static void check_solution(const tree *keys, const settings *s) {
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
    validate_keys(TREE_AT(keys, "solver", "solution", "arrays"), NAMES_OF(s->fields), "field");
    FOR_EACH (const error_definition, error, s->errors)
        if (error->measure.over_time != VF_FINAL || norm_needs_time_discrete(&error->measure))
            fail_input(tree_place(tree_get(keys, "errors"), error->name),
                       "'solution' holds the solution at time.end alone, so no error can be taken "
                       "over time, or with the time-discrete solution");
}

void validate_external(loader *l, const tree *keys, value_list names, run *r) {
    check_forcing(l, keys, r);
    check_deck(l, keys, names, r);
    check_solution(keys, &r->settings);
}
