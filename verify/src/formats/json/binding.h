// A binding is a table that maps the members of a struct to the keys of a JSON object. The same
// table serves for writing and for reading.
#pragma once

#include "formats/json/json.h"

typedef enum {
    MEMBER_NUMBER,
    MEMBER_WHOLE, // read as -1 if it is no small whole number
    MEMBER_TEXT,
    MEMBER_FLAG,
    MEMBER_WORD, // an enumeration
    MEMBER_NUMBERS,
    MEMBER_TEXTS,
    MEMBER_VALUES,
    MEMBER_LIST,  // of structs, as an array
    MEMBER_NAMED, // of structs that start with a name, as an object
} member_kind;

typedef struct binding {
    const char *key; // NULL ends the table
    member_kind kind;
    size_t offset;
    bool optional; // the key is left out if the member is MISSING, NULL, false, empty or -1
    const struct binding *items;
    size_t item_size;
    vocabulary words;
    int otherwise; // what an unknown word is read as
} binding;

// The rows of a table for the struct OWNER. The key is the member's name, unless AS gives another.
// clang-format off
#define KIND_OF(m) _Generic(((OWNER *)0)->m, double: MEMBER_NUMBER, const char *: MEMBER_TEXT, \
    int: MEMBER_WHOLE, bool: MEMBER_FLAG, \
    number_list: MEMBER_NUMBERS, text_list: MEMBER_TEXTS, value_list: MEMBER_VALUES)
#define ROW(name, m, ...) {.key = (name), .offset = offsetof(OWNER, m), __VA_ARGS__}
#define AS(name, m) ROW(name, m, .kind = KIND_OF(m))
#define ALWAYS(m) AS(#m, m)
#define IF_KNOWN(m) ROW(#m, m, .kind = KIND_OF(m), .optional = true)
#define KEYWORD(m, table, count, unknown) ROW(#m, m, .kind = MEMBER_WORD, \
    .words = WORDS_OF(table, count), .otherwise = (unknown), .optional = (unknown) < 0)
#define ITEMS(m, how, rows, is_optional) ROW(#m, m, .kind = (how), .items = (rows), \
    .item_size = sizeof *((OWNER *)0)->m.items, .optional = (is_optional))
// clang-format on

// Adds the members of `owner` to a JSON object, and returns that object.
json_t *binding_write(const binding *rows, const void *owner, json_t *object);

// Sets every member of `owner` that the table has.
void binding_read(const binding *rows, const json_t *object, void *owner);
