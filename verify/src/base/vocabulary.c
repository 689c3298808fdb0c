#include "base/harness.h"

#include <verifem/text.h>

enum { SUGGESTION_LIMIT = 30 };

vocabulary vocabulary_of_list(text_list list) {
    return (vocabulary){.first = list.items, .stride = sizeof *list.items, .count = list.count};
}

const char *vocabulary_word(vocabulary words, int index) {
    const void *entry = (const char *)words.first + (size_t)index * words.stride;
    return *(const char *const *)entry;
}

int vocabulary_find_keyword(vocabulary words, const char *typed) {
    for (int i = 0; i < words.count; i++)
        if (text_same_keyword(vocabulary_word(words, i), typed))
            return i;
    return -1;
}

int vocabulary_find_name(vocabulary words, const char *typed) {
    for (int i = 0; i < words.count; i++)
        if (text_equal(vocabulary_word(words, i), typed))
            return i;
    return -1;
}

const char *vocabulary_list(vocabulary words) {
    text list = {0};
    for (int i = 0; i < words.count && i < SUGGESTION_LIMIT; i++)
        text_put_item(&list, ", ", "%s", vocabulary_word(words, i));
    if (words.count > SUGGESTION_LIMIT)
        text_put(&list, ", ...");
    return text_of(&list);
}

const char *vocabulary_suggest(vocabulary words, const char *typed) {
    if (words.count == 0)
        return "there are none";
    const char **all = ALLOCATE(const char *, words.count);
    for (int i = 0; i < words.count; i++)
        all[i] = vocabulary_word(words, i);
    const int nearest = vf_nearest_name(typed, all, words.count);
    if (nearest >= 0)
        return text_format("did you mean '%s'?", all[nearest]);
    return text_format("the choices are %s", vocabulary_list(words));
}
