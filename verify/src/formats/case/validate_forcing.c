// Checks the keys that give an external solver its formulas: `equation`, `solver.forcing` and the
// templates of `solver.folder`.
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

void validate_forcing(loader *l, const tree *keys, const run *r) {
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
    if (!names_add(&l->exports, text_format("%s %s", language->word, formulas)))
        return;
    const memory_scope scope = memory_open();
    problem_export(s, r->mesh->dimension, language->id, tree_place(given, "lang"));
    memory_close(scope);
}

void validate_deck(loader *l, const tree *keys, value_list names, run *r) {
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
    for (int i = 0; i < solver->formulas.names.count; i++)
        validate_name(TREE_AT(given, "formulas", "names")->entries[i].key, spellable,
                      "variable or function");
    if (!solver->folder)
        return;
    const char *path = path_join(path_folder(l->path), solver->folder);
    if (!path_is_folder(path))
        fail_input(tree_place(given, "folder"), "there is no folder %s", path);
    solver->template_values = deck_check(path, r, names);
}
