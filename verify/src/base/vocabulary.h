// A vocabulary is the set of words that are allowed somewhere. It views a list, or one column of a
// table of structs, so that the table remains the only place that names them.
#pragma once

#include "base/text.h"

typedef struct {
    const char *const *first;
    size_t stride; // bytes from one word to the next
    int count;
} vocabulary;

// Initialisers from literal words, and from the member `word` of a table's first rows.
#define WORDS(...)                                                                                 \
    {                                                                                              \
        (const char *const[]){__VA_ARGS__}, sizeof(const char *),                                  \
            COUNT(((const char *const[]){__VA_ARGS__}))                                            \
    }
#define WORDS_OF(rows, count)                                                                      \
    { &(rows)[0].word, sizeof(rows)[0], count }

// The members `name` of a list's items.
#define NAMES_OF(list)                                                                             \
    ((vocabulary){(list).items ? &(list).items->name : NULL, sizeof *(list).items, (list).count})

vocabulary vocabulary_of_list(text_list list);

const char *vocabulary_word(vocabulary words, int index);

// The index of a keyword in any letter case, or of a user's name exactly as spelled; -1 if absent.
int vocabulary_find_keyword(vocabulary words, const char *typed);
int vocabulary_find_name(vocabulary words, const char *typed);

// "a, b, c"
const char *vocabulary_list(vocabulary words);

// "did you mean 'x'?" if one of the words is near, else "the choices are a, b, c".
const char *vocabulary_suggest(vocabulary words, const char *typed);

// The index of the item of a list that has this `name`, or -1.
#define INDEX_OF(list, name) vocabulary_find_name(NAMES_OF(list), name)
