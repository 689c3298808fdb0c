// Checks that the entries of `expect` name errors and sweep variables that the case has.
#include "formats/case/loader.h"

void validate_name(const tree *name, vocabulary known, const char *kind) {
    if (name && vocabulary_find_name(known, name->text) < 0)
        fail_input(name->where, "there is no %s '%.60s'; %s", kind, name->text,
                   vocabulary_suggest(known, name->text));
}

void validate_keys(const tree *map, vocabulary known, const char *kind) {
    for (int i = 0; map && i < map->count; i++)
        validate_name(map->items[i].key, known, kind);
}

// A value that --set has removed from the sweep is accepted, and its gate is shown as skipped.
void validate_filter(const study *s, const reading *r, const tree *given, value_list at) {
    validate_keys(given, NAMES_OF(r->runs.items->sweep), "sweep variable");
    if (given && !study_find_run(r, at) && !study_has_left_out(s, at))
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

static void check_keys(const tree *given, const expectation *e) {
    const gate_row *row = &gate_table[e->gate];
    for (const key *k = schema_key(&schema_of_case, "expect")->inner->inner; k->name; k++) {
        const bool needed = text_mentions(row->needs, k->name);
        if (needed && !tree_get(given, k->name))
            fail_input(given->where, "'expect' lacks the key '%s': %s", k->name, k->help);
        if (!needed && tree_get(given, k->name) && !text_mentions(row->allows, k->name) &&
            !text_equal(k->name, "gate"))
            fail_input(tree_place(given, k->name), "'%s' has no meaning for the gate '%s'", k->name,
                       row->word);
    }
    if (tree_get(given, "order") && tree_get(given, "at_least"))
        fail_input(tree_place(given, "at_least"),
                   "'at_least' stands in place of 'order'; give one of them");
}

static void check_quantity(const tree *given, const expectation *e, const settings *s) {
    if (e->gate == GATE_ORDER && (e->error != NULL) == (e->quantity != NULL))
        fail_input(given->where,
                   "'expect' lacks the key 'error', or else 'quantity'; it takes one of them");
    validate_name(tree_get(given, "quantity"), NAMES_OF(s->quantities), "quantity");
    if (e->gate == GATE_BETWEEN && ((isnan(e->low) && isnan(e->high)) || e->low > e->high))
        fail_input(given->where, "the gate 'between' needs 'low', 'high', or both in that order");
    if ((e->gate == GATE_CONSERVED || e->gate == GATE_DECREASING) && settings_is_steady(s))
        fail_input(tree_place(given, "gate"),
                   "a steady problem has no steps, so nothing could fail the gate '%s'",
                   gate_table[e->gate].word);
}

static void check_grid(const tree *given, const expectation *e, const settings *s) {
    if (settings_is_steady(s))
        fail_input(tree_place(given, "gate"),
                   "the gate '%s' varies the step, which a steady problem does not have",
                   gate_table[e->gate].word);
    if (!e->across || text_equal(e->across, e->along))
        fail_input(given->where,
                   "the gate '%s' needs a grid: 'along' changes the mesh, and 'across' is another "
                   "variable that changes the step",
                   gate_table[e->gate].word);
}

void validate_expectations(const study *s, const reading *r, const tree *keys) {
    const run *first = r->runs.items;
    for (int i = 0; i < first->settings.expect.count; i++) {
        const tree *given = tree_get(keys, "expect")->items[i].value;
        const expectation *e = &first->settings.expect.items[i];
        check_keys(given, e);
        check_quantity(given, e, &first->settings);
        if (e->gate == GATE_SENSITIVITY && (!first->mesh || first->settings.fields.count == 0 ||
                                            !settings_is_manufactured(&first->settings)))
            fail_input(tree_place(given, "gate"),
                       "the gate 'sensitivity' tries mistakes in the equation, so the case needs "
                       "'fields' and a 'mesh', and an exact solution for each field");
        if (e->gate == GATE_SENSITIVITY && !text_equal(r->name, MAIN_READING))
            fail_input(tree_place(given, "gate"), "the gate 'sensitivity' covers all readings, so "
                                                  "it belongs in the case's own 'expect'");
        if (e->error && !norm_find(first->settings.errors, e->error))
            fail_input(
                tree_place(given, "error"),
                "there is no error '%.60s' (the key 'errors' defines them, as in {peak: "
                "{norm: linf}}); %s",
                tree_text(given, "error"),
                vocabulary_suggest(NAMES_OF(first->settings.errors), tree_text(given, "error")));
        validate_name(tree_get(given, "along"), NAMES_OF(first->sweep), "sweep variable");
        validate_name(tree_get(given, "across"), NAMES_OF(first->sweep), "sweep variable");
        validate_filter(s, r, tree_get(given, "at"), e->at);
        if (gate_table[e->gate].on_grid)
            check_grid(given, e, &first->settings);
        if (e->along && !settings_is_external(&first->settings) && changes_nothing(r, e->along))
            fail_input(tree_place(given, "along"),
                       "%s changes neither the mesh nor the step, so there is no order along it",
                       e->along);
    }
}
