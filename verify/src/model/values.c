#include "model/values.h"

#include <verifem/equation.h>

const named_value *values_find(value_list list, const char *name) {
    const int index = INDEX_OF(list, name);
    return index < 0 ? NULL : &list.items[index];
}

double values_number(value_list list, const char *name) {
    const named_value *value = values_find(list, name);
    return value && !value->word ? value->number : MISSING;
}

const char *values_word(value_list list, const char *name) {
    const named_value *value = values_find(list, name);
    return value ? value->word : NULL;
}

void values_add_number(value_list *list, const char *name, double number) {
    *PUSH(*list) = (named_value){.name = name, .number = number};
}

void values_add_word(value_list *list, const char *name, const char *word) {
    *PUSH(*list) = (named_value){.name = name, .word = word};
}

value_list values_without(value_list list, const char *name) {
    value_list rest = {0};
    FOR_EACH (const named_value, value, list)
        if (!text_equal(value->name, name))
            *PUSH(rest) = *value;
    return rest;
}

const char *values_show_one(const named_value *value) {
    if (value && value->word)
        return utf8_printable(value->word);
    if (!value || !isfinite(value->number))
        return "-";
    return text_format("%.10g", value->number);
}

const char *values_show(value_list list) {
    const memory_scope scope = memory_open();
    text pairs = {0};
    FOR_EACH (const named_value, value, list)
        text_put_item(&pairs, ", ", "%s=%s", utf8_printable(value->name), values_show_one(value));
    return text_keep(scope, text_of(&pairs));
}

static int compare_names(const void *left, const void *right) {
    return strcmp(((const named_value *)left)->name, ((const named_value *)right)->name);
}

value_list values_sorted(value_list list) {
    const value_list sorted = values_without(list, NULL);
    SORT(sorted, compare_names);
    return sorted;
}

const char *values_identity(value_list list) {
    const memory_scope scope = memory_open();
    const value_list sorted = values_sorted(list);
    text identity = {0};
    FOR_EACH (const named_value, value, sorted)
        if (value->word)
            text_put(&identity, "%s='%s' ", value->name, value->word);
        else
            text_put(&identity, "%s=%.12g ", value->name, value->number);
    return text_keep(scope, text_of(&identity));
}

static bool matches(const named_value *value, const named_value *wanted) {
    if (value->word)
        return wanted->word && text_same_keyword(wanted->word, value->word);
    double number = wanted->number;
    if (wanted->word && vf_number(wanted->word, NULL, 0, &number, NULL) != VF_OK)
        return false;
    return fabs(number - value->number) <= 1e-9 * fabs(number);
}

bool values_match(value_list point, value_list wanted) {
    FOR_EACH (const named_value, one, wanted) {
        const named_value *value = values_find(point, one->name);
        if (value && !matches(value, one))
            return false;
    }
    return true;
}

const char *values_fill(const char *pattern, value_list list) {
    text filled = {0};
    for (const char *c = pattern; *c; c++) {
        const size_t length = *c == '{' ? strcspn(c + 1, "{}") : 0;
        const named_value *value = NULL;
        if (length > 0 && c[length + 1] == '}')
            value = values_find(list, text_copy(c + 1, length));
        if (!value) {
            text_put_bytes(&filled, c, 1);
            continue;
        }
        if (value->word)
            text_put(&filled, "%s", value->word);
        else
            text_put(&filled, "%.15g", value->number);
        c += length + 1;
    }
    return text_of(&filled);
}
