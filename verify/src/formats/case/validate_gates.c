// Checks that the entries of `expect` name errors and sweep variables that the case has.
#include "formats/case/loader.h"

void validate_name(const tree *name, vocabulary known, const char *kind) {
    if (name && vocabulary_find_name(known, name->text) < 0)
        fail_input(name->where, "there is no %s '%.60s'; %s", kind, name->text,
                   vocabulary_suggest(known, name->text));
}

// A value that --set has removed from the sweep is accepted, and its gate is shown as skipped.
void validate_filter(const study *s, const reading *r, const tree *given, value_list at) {
    if (!given)
        return;
    for (int i = 0; i < given->count; i++)
        validate_name(given->entries[i].key, NAMES_OF(r->runs.items->sweep), "sweep variable");
    if (!study_find_run(r, at) && !study_has_left_out(s, at))
        fail_input(given->where, "no run has %s", values_show(at));
}

// Whether some run differs from the first in that variable alone, and then not in mesh or step.
static bool changes_nothing(const reading *r, const char *variable) {
    const run *first = r->runs.items;
    const value_list others = values_without(first->sweep, variable);
    FOR_EACH (const run, other, r->runs)
        if (other != first && values_match(other->sweep, others))
            return other->mesh->size == first->mesh->size &&
                   (settings_is_steady(&first->settings) ||
                    other->settings.time.step == first->settings.time.step);
    return false;
}

static void refuse_key(const tree *given, const char *name, gate_kind kind) {
    if (tree_get(given, name))
        fail_input(tree_place(given, name), "'%s' has no meaning for the gate '%s'", name,
                   gate_table[kind].word);
}

static void check_kind(const tree *given, const expectation *e) {
    if (!gate_table[e->gate].on_grid) {
        refuse_key(given, "across", e->gate);
        refuse_key(given, "factor", e->gate);
        return;
    }
    if (!e->across || text_equal(e->across, e->along))
        fail_input(given->where,
                   "the gate '%s' needs a grid: 'along' changes the mesh, and 'across' is another "
                   "variable that changes the step",
                   gate_table[e->gate].word);
    refuse_key(given, "within", e->gate);
}

void validate_expectations(const study *s, const reading *r, const tree *keys) {
    const run *first = r->runs.items;
    for (int i = 0; i < first->settings.expect.count; i++) {
        const tree *given = tree_get(keys, "expect")->entries[i].value;
        const expectation *e = &first->settings.expect.items[i];
        if (!norm_find(first->settings.errors, e->error))
            fail_input(
                tree_place(given, "error"),
                "there is no error '%.60s' (the key 'errors' defines them, as in {peak: "
                "{norm: linf}}); %s",
                tree_text(given, "error"),
                vocabulary_suggest(NAMES_OF(first->settings.errors), tree_text(given, "error")));
        validate_name(tree_get(given, "along"), NAMES_OF(first->sweep), "sweep variable");
        validate_name(tree_get(given, "across"), NAMES_OF(first->sweep), "sweep variable");
        validate_filter(s, r, tree_get(given, "at"), e->at);
        if (gate_table[e->gate].on_grid && settings_is_steady(&first->settings))
            fail_input(tree_place(given, "gate"),
                       "the gate '%s' varies the step, which a steady problem does not have",
                       gate_table[e->gate].word);
        check_kind(given, e);
        if (!settings_is_external(&first->settings) && changes_nothing(r, e->along))
            fail_input(tree_place(given, "along"),
                       "%s changes neither the mesh nor the step, so there is no order along it",
                       e->along);
    }
}
