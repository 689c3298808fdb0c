#include "formats/json/binding.h"

static json_t *of_items(const binding *row, const void *member) {
    any_list list;
    memcpy(&list, member, sizeof list);
    json_t *all = row->kind == MEMBER_LIST ? json_array() : json_object();
    for (int i = 0; i < list.count; i++) {
        const void *item = (const char *)list.items + (size_t)i * row->item_size;
        json_t *object = binding_write(row->items, item, json_object());
        if (row->kind == MEMBER_LIST)
            doc_push(all, object);
        else
            doc_set(all, *(const char *const *)item, object);
    }
    return all;
}

// NULL for a text or a word that is absent.
static json_t *of_member(const binding *row, const void *member) {
    switch (row->kind) {
    case MEMBER_NUMBER: return doc_of_number(*(const double *)member);
    case MEMBER_WHOLE: return doc_of_number(*(const int *)member);
    case MEMBER_TEXT:
        return *(const char *const *)member ? doc_of_text(*(const char *const *)member) : NULL;
    case MEMBER_FLAG: return json_boolean(*(const bool *)member);
    case MEMBER_WORD:
        return *(const int *)member < 0
                   ? NULL
                   : doc_of_text(vocabulary_word(row->words, *(const int *)member));
    case MEMBER_NUMBERS: return doc_of_numbers(*(const number_list *)member);
    case MEMBER_TEXTS: return doc_of_texts(*(const text_list *)member);
    case MEMBER_VALUES: return doc_of_values(*(const value_list *)member);
    default: return of_items(row, member);
    }
}

static bool is_empty(const json_t *value) {
    if (json_is_array(value) || json_is_object(value))
        return json_array_size(value) + json_object_size(value) == 0;
    return json_is_null(value) || json_is_false(value);
}

json_t *binding_write(const binding *rows, const void *owner, json_t *object) {
    for (const binding *row = rows; row->key; row++) {
        json_t *value = of_member(row, (const char *)owner + row->offset);
        if (value && !(row->optional && is_empty(value)))
            doc_set(object, row->key, value);
    }
    return object;
}

static void *read_item(const binding *row, const json_t *object, any_list *list) {
    list->items = memory_enlarge(list->items, list->count + 1, row->item_size);
    void *item = (char *)list->items + (size_t)list->count++ * row->item_size;
    binding_read(row->items, object, item);
    return item;
}

static void read_items(const binding *row, json_t *all, void *member) {
    any_list list = {0};
    if (row->kind == MEMBER_LIST)
        DOC_EACH (object, all)
            read_item(row, object, &list);
    else
        DOC_EACH_KEY (name, all)
            *(const char **)read_item(row, doc_get(all, name), &list) = text_format("%s", name);
    memcpy(member, &list, sizeof list);
}

void binding_read(const binding *rows, const json_t *object, void *owner) {
    for (const binding *row = rows; row->key; row++) {
        void *member = (char *)owner + row->offset;
        json_t *value = doc_get(object, row->key);
        switch (row->kind) {
        case MEMBER_NUMBER: *(double *)member = doc_number(object, row->key); break;
        case MEMBER_WHOLE: *(int *)member = doc_whole(object, row->key); break;
        case MEMBER_TEXT:
            *(const char **)member =
                (row->optional ? doc_text_or_null : doc_text)(object, row->key);
            break;
        case MEMBER_FLAG: *(bool *)member = json_is_true(value); break;
        case MEMBER_WORD:
            *(int *)member = doc_word(object, row->key, row->words, row->otherwise);
            break;
        case MEMBER_NUMBERS: *(number_list *)member = doc_numbers(value); break;
        case MEMBER_TEXTS: *(text_list *)member = doc_texts(value); break;
        case MEMBER_VALUES: *(value_list *)member = doc_values(value); break;
        default: read_items(row, value, member);
        }
    }
}
