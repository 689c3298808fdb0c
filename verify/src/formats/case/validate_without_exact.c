// Checks the keys that need no exact solution: initial values, other runs and quantities.
#include "formats/case/loader.h"

static void check_field(const tree *given, const settings *s, const field_settings *field) {
    if (!field->exact && !field->initial && settings_has_time(s) && !field->facts.is_elliptic)
        fail_input(given->where,
                   "'%s' lacks the key 'exact', as in exact: exp(-t)*sin(x), or else 'initial'",
                   field->name);
    if (!field->exact && tree_get(given, "forcing"))
        fail_input(tree_place(given, "forcing"),
                   "without an exact solution the forcing is 0; known loads go in 'source'");
}

static void check_reference(const tree *given, const settings *s, const error_definition *error) {
    const vf_measure *m = &error->measure;
    const bool needs_exact = m->against == VF_EXACT || m->against == VF_INTERPOLANT ||
                             (m->relative && m->against != VF_OTHER_FUNCTION);
    const tree *against = tree_get(given, "against");
    FOR_EACH (const field_settings, field, s->fields)
        if (needs_exact && !field->exact && norm_includes(m, field->name) &&
            (s->solver.solution.file || !settings_is_external(s)))
            fail_input(given->where,
                       "the error '%s' needs an exact solution, and %s has none; take it against "
                       "another run, as in against: {M: 2*M}",
                       error->name, field->name);
    if (!against || against->kind != TREE_MAP)
        return;
    if (against->count == 0)
        fail_input(against->where, "another run is named by its sweep values, as in {M: 2*M}");
    if (m->over_time != VF_FINAL || m->of_time_discrete)
        fail_input(given->where, "two runs are compared in their computed solutions at the end, so "
                                 "this error cannot have 'over_time' or 'of'");
    if (settings_is_external(s) && !s->solver.solution.file)
        fail_input(against->where, "to compare two runs, verifem needs the files that the solver "
                                   "writes: name them in solver.solution");
}

void validate_without_exact(const tree *keys, run *r) {
    const settings *s = &r->settings;
    FOR_EACH (const field_settings, field, s->fields)
        check_field(TREE_AT(keys, "fields", field->name), s, field);
    FOR_EACH (const error_definition, error, s->errors)
        if (TREE_AT(keys, "errors", error->name))
            check_reference(TREE_AT(keys, "errors", error->name), s, error);
    FOR_EACH (quantity_settings, q, r->settings.quantities) {
        const place where = tree_place(tree_get(keys, "quantities"), q->name);
        if ((q->integral != NULL) + (q->min != NULL) + (q->max != NULL) != 1)
            fail_input(where,
                       "a quantity needs one of 'integral', 'min' and 'max', as in {integral: u}");
        if (settings_is_external(s) && !s->solver.solution.file)
            fail_input(where, "a quantity is computed from the file that the solver writes: name "
                              "it in solver.solution");
        if (q->side && !r->mesh)
            fail_input(where, "the case needs a 'mesh' that has the side '%.60s'", q->side);
        if (q->side && !r->mesh->identity)
            q->side = text_lower(q->side);
    }
}
