// Checks the shape of a case against the table of keys, and describes that table.
#include "formats/case/schema.h"

bool schema_takes_word(const key *k) {
    return k->words.count > 0;
}

int schema_get_word(const key *k, const void *owner) {
    const char *member = (const char *)owner + k->word_offset;
    if (k->word_size == sizeof(bool))
        return *(const bool *)member;
    int value = 0;
    memcpy(&value, member, sizeof value);
    return value - k->first_word;
}

void schema_set_word(const key *k, void *owner, int index) {
    char *member = (char *)owner + k->word_offset;
    const int value = index + k->first_word;
    if (k->word_size == sizeof(bool))
        *(bool *)member = value != 0;
    else
        memcpy(member, &value, sizeof value);
}

const key *schema_key(const key *block, const char *name) {
    for (const key *k = block->inner; k->name; k++)
        if (text_same_keyword(k->name, name))
            return k;
    return NULL;
}

const key *schema_form(const key *k, const tree *value) {
    if (!k->other_form)
        return k;
    if (k->other_form->kind != KEY_SEVERAL)
        return value->kind == TREE_MAP ? k->other_form : k;
    if (k->kind == KEY_SEVERAL && value->count > 0) // its other form is a list of lists
        value = value->items->value;
    return value->kind == TREE_LIST ? k->other_form : k;
}

static const key *known_key(const key *block, const tree *given, const char *block_name) {
    const key *found = schema_key(block, given->text);
    if (!found)
        fail_input(given->where, "unknown key '%.60s' in %s; %s", given->text, block_name,
                   hint_for_key(block, given->text));
    return found;
}

static const tree *check(const tree *t, const key *k, const char *name);

static const tree *check_map(const tree *t, const key *k, const char *name) {
    if (t->kind != TREE_MAP && k->kind == KEY_BLOCK)
        fail_input(t->where, "%s needs a map of keys, such as {%s: ...}", name, k->inner->name);
    if (t->kind != TREE_MAP)
        fail_input(t->where, "%s needs a map of names to values, such as %s", name,
                   k->example ? k->example : "{a: ...}");
    tree *checked = tree_new(TREE_MAP, t->where, "");
    FOR_EACH (const tree_entry, e, *t) {
        const key *inner = k->kind == KEY_BLOCK ? known_key(k, e->key, name) : k->inner;
        const tree *spelled =
            k->kind == KEY_BLOCK ? tree_new(TREE_SCALAR, e->key->where, inner->name) : e->key;
        if (k->kind == KEY_NAMED && inner->kind == KEY_BLOCK && e->value->kind == TREE_SCALAR &&
            !schema_takes_word(inner) && schema_key(inner, e->key->text))
            fail_input(e->key->where, "the key '%s' is out of place; %s", e->key->text,
                       hint_home_of_key(e->key->text));
        if (k->kind == KEY_BLOCK && tree_find(checked, inner->name))
            fail_input(e->key->where, "the key '%s' appears twice", inner->name);
        tree_add(checked, spelled, check(e->value, inner, text_format("'%.60s'", spelled->text)));
    }
    return checked;
}

static const tree *check_overlay(const tree *t, const char *name) {
    const tree *checked = check_map(t, &schema_of_case, name);
    FOR_EACH (const tree_entry, e, *checked)
        if (schema_key(&schema_of_case, e->key->text)->of_case &&
            !text_equal(e->key->text, "title"))
            fail_input(e->key->where, "'%s' belongs to the whole case, so %s cannot change it",
                       e->key->text, name);
    return checked;
}

// A single item is read as a list of one: `M: 8` is `M: [8]`.
static const tree *check_list(const tree *t, const key *k, const char *name) {
    const char *item_name = text_format("an item of %s", name);
    tree *list = tree_new(TREE_LIST, t->where, "");
    if (t->kind != TREE_LIST)
        tree_add(list, NULL, check(t, k->inner, item_name));
    else
        for (int i = 0; i < t->count; i++)
            tree_add(list, NULL, check(t->items[i].value, k->inner, item_name));
    return list;
}

static const tree *check(const tree *t, const key *k, const char *name) {
    k = schema_form(k, t);
    if (t->kind == TREE_NOTHING ||
        (k->kind == KEY_BLOCK && schema_takes_word(k) && t->kind == TREE_SCALAR))
        return t;
    if (k->kind == KEY_BLOCK || k->kind == KEY_NAMED)
        return check_map(t, k, name);
    if (k->kind == KEY_OVERLAY)
        return check_overlay(t, name);
    if (k->kind == KEY_SEVERAL)
        return check_list(t, k, name);
    if (t->kind == TREE_LIST && k->syntax == FORMULA_TEXT)
        fail_input(t->where,
                   "%s needs one scalar formula; only 'flux' and 'diffusivity' take lists, and "
                   "each component of a vector is a field of its own",
                   name);
    if (t->kind != TREE_SCALAR)
        fail_input(t->where, "%s needs a single value, not a %s", name,
                   t->kind == TREE_LIST ? "list; to vary it, name a variable of 'sweep'"
                                        : "map; quote text that starts with {");
    return t;
}

const tree *schema_check(const tree *t, const key *k) {
    return check(t, k, k->name);
}

static void describe(text *out, const key *k, const char *path) {
    if (k->help) {
        text_put(out, "%-36s %s", path, k->help);
        if (schema_takes_word(k))
            text_put(out, ": %s", vocabulary_list(k->words));
        if (k->fallback)
            text_put(out, "; by default %s", k->fallback);
        text_put(out, "%s\n", k->required ? " (required)" : "");
    }
    if (k->other_form)
        describe(out, k->other_form,
                 text_format(k->other_form->kind == KEY_SEVERAL ? "%s[]" : "%s", path));
    for (const key *inner = k->inner; inner && inner->name; inner++)
        if (k->kind == KEY_SEVERAL)
            describe(out, inner, text_format("%s[]", path));
        else
            describe(out, inner, text_format("%s%s%s", path, *path ? "." : "", inner->name));
}

const char *schema_help(void) {
    text out = {0};
    describe(&out, &schema_of_case, "");
    return text_of(&out);
}
