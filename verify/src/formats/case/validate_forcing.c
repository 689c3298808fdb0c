// Checks the keys that give an external solver its formulas: `equation` and `solver.forcing`.
#include "formats/case/fingerprint.h"
#include "formats/case/loader.h"
#include "model/languages.h"
#include "model/problem.h"

void validate_stated_equations(const tree *keys, const settings *s) {
    static const char *const terms[] = {"capacity", "storage", "diffusivity", "flux", "source"};
    FOR_EACH (const field_settings, field, s->fields) {
        const tree *given = tree_get(tree_get(keys, "fields"), field->name);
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
    const tree *given = tree_get(tree_get(keys, "solver"), "forcing");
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
    const char *formulas = fingerprint_of_formulas(s, r->mesh->dimension);
    if (!names_add(&l->exports, text_format("%s %s", language->word, formulas)))
        return;
    const memory_scope scope = memory_open();
    problem_export(s, r->mesh->dimension, language->id, tree_place(given, "lang"));
    memory_close(scope);
}
