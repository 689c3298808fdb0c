// Short forms over Jansson, for the files of this folder alone. A value that is missing, or of
// another type, reads as MISSING, "" or NULL, so no document can make a reader crash.
//
// Jansson's values belong to the current scope of memory, and no reference is ever released. What
// the readers return is a copy, so the values may be in a scope that ends sooner.
#pragma once

#include "model/values.h"

#include <jansson.h>

// Routes Jansson's memory to the scopes. Call it before Jansson makes a value.
void doc_prepare(void);

// An object with "format".
json_t *doc_create(void);

json_t *doc_get(const json_t *object, const char *key);
double doc_number(const json_t *object, const char *key);
int doc_whole(const json_t *object, const char *key); // -1 for all but a small whole number
const char *doc_text(const json_t *object, const char *key);
const char *doc_text_or_null(const json_t *object, const char *key);
number_list doc_numbers(const json_t *array);
text_list doc_texts(const json_t *array);
value_list doc_values(json_t *object);

// The index of the word under a key, or `otherwise`.
int doc_word(const json_t *object, const char *key, vocabulary words, int otherwise);

// A whole number becomes an integer, and one that is not finite becomes null.
json_t *doc_of_number(double value);
json_t *doc_of_text(const char *string);
json_t *doc_of_numbers(number_list numbers);
json_t *doc_of_texts(text_list texts);
json_t *doc_of_values(value_list values);

// These two return the value.
json_t *doc_set(json_t *object, const char *key, json_t *value);
json_t *doc_push(json_t *array, json_t *value);

void doc_set_number(json_t *object, const char *key, double value);

// These leave the key out for a missing number, and for NULL.
void doc_set_known(json_t *object, const char *key, double value);
void doc_set_text(json_t *object, const char *key, const char *string);

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names to declare
#define DOC_EACH(item, array)                                                                      \
    for (json_t *item = NULL, *item##_all = (array); item##_all; item##_all = NULL)                \
        for (size_t item##_index = 0; (item = json_array_get(item##_all, item##_index)) != NULL;   \
             item##_index++)

#define DOC_EACH_KEY(key, object)                                                                  \
    for (const char *key = json_object_iter_key(json_object_iter(object)); key;                    \
         key = json_object_iter_key(json_object_iter_next(object, json_object_key_to_iter(key))))
// NOLINTEND(bugprone-macro-parentheses)

// The value as indented JSON, with a newline at the end.
const char *doc_pretty(const json_t *value);
