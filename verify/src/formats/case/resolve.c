// Evaluates a checked tree for one run, into the structs of the model: formulas become numbers,
// words and templates are filled, and what is left out gets its default.
#include "formats/case/schema.h"
#include "model/formula.h"

double schema_evaluate(const tree *scalar, value_list names) {
    const double value = formula_value(scalar->text, names, NULL);
    if (!isnan(value))
        return value;
    vf_error error;
    formula_value(scalar->text, names, &error);
    FOR_EACH (const named_value, name, names)
        if (name->word && formula_uses(formula_tree(scalar->text), name->name))
            fail_input(scalar->where, "this needs a number, but the sweep gives %s the word '%s'",
                       name->name, name->word);
    fail_input(tree_place_in(scalar, error.text == scalar->text ? error.offset : 0), "%s",
               error.message);
}

static void check_range(const tree *t, const key *k, const char *name, double value) {
    if (k->low == 0 && k->high == 0)
        return;
    if (value > k->high)
        fail_input(t->where, "'%s' is %.10g; it must be at most %g", name, value, k->high);
    if (value < k->low && k->low == ABOVE_ZERO)
        fail_input(t->where, "'%s' is %.10g; it must be positive", name, value);
    if (value < k->low)
        fail_input(t->where, "'%s' is %.10g; it must be at least %g", name, value, k->low);
}

// The text may also name a sweep variable that holds the word, as in `scheme: s`.
static int resolve_word(const tree *t, const key *k, const char *name, value_list names) {
    const char *word = values_word(names, t->text) ? values_word(names, t->text) : t->text;
    const int index = vocabulary_find_keyword(k->words, word);
    if (index < 0)
        fail_input(t->where, "'%s' cannot be '%.60s'; %s", name, word, hint_for_word(k, word));
    return index;
}

static double resolve_number(const tree *t, const key *k, const char *name, value_list names) {
    const bool names_element =
        strlen(t->text) == 2 && strchr("PQpq", *t->text) && isdigit((unsigned char)t->text[1]);
    if (text_equal(name, "degree") && names_element && isnan(formula_value(t->text, names, NULL)))
        fail_input(t->where, "'degree' needs a number, as in degree: %s", t->text + 1);
    if (schema_takes_word(k) && isalpha((unsigned char)*t->text) &&
        isnan(formula_value(t->text, names, NULL)))
        return k->first_word + resolve_word(t, k, name, names);
    double value = schema_evaluate(t, names);
    if (k->kind == KEY_WHOLE && fabs(value - round(value)) > 1e-9)
        fail_input(t->where, "'%s' is %.10g; it must be a whole number", name, value);
    if (k->kind == KEY_WHOLE)
        value = round(value);
    check_range(t, k, name, value);
    return value + 0.0; // which turns -0 into 0
}

static void resolve_value(const tree *t, value_list names, named_value *value) {
    static const char word_characters[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
    const bool like_word =
        isalpha((unsigned char)*t->text) && !t->text[strspn(t->text, word_characters)];
    if (like_word && isnan(formula_value(t->text, names, NULL)))
        value->word = t->text;
    else
        value->number = schema_evaluate(t, names) + 0.0;
}

static bool resolve_flag(const tree *t, const char *name, value_list names) {
    const key flag = {.kind = KEY_WORD, .words = WORDS("false", "true", "no", "yes", "off", "on")};
    return resolve_word(t, &flag, name, names) % 2 == 1;
}

static void fill_default(const key *k, void *owner) {
    if (k->other_form)
        fill_default(k->other_form, owner);
    void *member = (char *)owner + k->offset;
    switch (k->kind) {
    case KEY_BLOCK:
        for (const key *inner = k->inner; inner->name; inner++)
            if (!inner->of_case)
                fill_default(inner, member);
        break;
    case KEY_TEXT: *(const char **)member = k->fallback; break;
    case KEY_NUMBER: *(double *)member = k->fallback ? strtod(k->fallback, NULL) : MISSING; break;
    case KEY_WHOLE: *(int *)member = k->fallback ? (int)strtol(k->fallback, NULL, 10) : 0; break;
    case KEY_WORD: schema_set_word(k, owner, k->optional ? -1 : 0); break;
    case KEY_FLAG: *(bool *)member = text_equal(k->fallback, "true"); break;
    case KEY_NAMED:
    case KEY_SEVERAL: memcpy(member, &(any_list){0}, sizeof(any_list)); break;
    case KEY_OVERLAY:
    case KEY_VALUE: break;
    }
}

static void resolve(const tree *t, const key *k, const char *name, value_list names, void *owner);

static void check_required(const tree *t, const key *block, const char *name) {
    const char *subject = block == &schema_of_case ? name : text_format("'%s'", name);
    for (const key *k = block->inner; k->name; k++) {
        if (!k->required || tree_get(t, k->name))
            continue;
        if (k->example)
            fail_input(t->where, "%s lacks the key '%s', as in %s: %s", subject, k->name, k->name,
                       k->example);
        fail_input(t->where, "%s lacks the key '%s': %s", subject, k->name, k->help);
    }
}

static void resolve_block(const tree *t, const key *k, const char *name, value_list names,
                          void *owner) {
    fill_default(k, owner);
    if (t->kind == TREE_SCALAR) {
        if (text_same_keyword(t->text, "robin"))
            fail_input(t->where, "a Robin side needs its coefficient, as in {robin: 1}");
        schema_set_word(k, owner, resolve_word(t, k, name, names));
        return;
    }
    FOR_EACH (const tree_entry, e, *t) {
        const key *inner = schema_key(k, e->key->text);
        if (!inner->of_case)
            resolve(e->value, inner, e->key->text, names, (char *)owner + k->offset);
    }
    check_required(t, k, name);
    if (schema_takes_word(k) &&
        (tree_get(t, "value") ? t->count != 2 || !tree_get(t, "robin") : t->count != 1))
        fail_input(t->where,
                   "'%s' needs one condition: dirichlet, neumann or {robin: alpha}; only the last "
                   "takes a 'value'",
                   name);
}

static void resolve_list(const tree *t, const key *k, const char *name, value_list names,
                         void *member) {
    any_list list = {.count = t->count};
    if (list.count > 0)
        list.items = memory_allocate(list.count, k->item_size);
    for (int i = 0; i < list.count; i++) {
        void *item = (char *)list.items + (size_t)i * k->item_size;
        if (k->kind == KEY_NAMED) {
            name = t->items[i].key->text;
            *(const char **)item = name;
        }
        resolve(t->items[i].value, k->inner, name, names, item);
    }
    memcpy(member, &list, sizeof list);
}

static void resolve(const tree *t, const key *k, const char *name, value_list names, void *owner) {
    k = schema_form(k, t);
    if (k->kind == KEY_NUMBER && k->other_form && isnan(formula_value(t->text, names, NULL)))
        k = k->other_form;
    const bool may_be_empty = k->kind <= KEY_SEVERAL && !schema_takes_word(k);
    if (t->kind == TREE_NOTHING && !may_be_empty)
        fail_input(t->where, "'%s' has no value", name);
    void *member = (char *)owner + k->offset;
    switch (k->kind) {
    case KEY_BLOCK: resolve_block(t, k, name, names, owner); break;
    case KEY_NAMED:
    case KEY_SEVERAL: resolve_list(t, k, name, names, member); break;
    case KEY_TEXT:
        *(const char **)member = k->syntax == TEMPLATE_TEXT ? values_fill(t->text, names) : t->text;
        break;
    case KEY_NUMBER: *(double *)member = resolve_number(t, k, name, names); break;
    case KEY_WHOLE: *(int *)member = (int)resolve_number(t, k, name, names); break;
    case KEY_WORD: schema_set_word(k, owner, resolve_word(t, k, name, names)); break;
    case KEY_FLAG: *(bool *)member = resolve_flag(t, name, names); break;
    case KEY_VALUE: resolve_value(t, names, member); break;
    case KEY_OVERLAY: break;
    }
}

void schema_resolve(const tree *t, const key *k, value_list names, void *owner) {
    if (t)
        resolve(t, k, k->name, names, owner);
    else
        fill_default(k, owner);
}
