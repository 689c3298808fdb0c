// A YAML document as a tree whose nodes know their place. Only tree_read.c includes libyaml.
#pragma once

#include "base/harness.h"

typedef struct tree tree;
typedef enum { TREE_NOTHING, TREE_SCALAR, TREE_LIST, TREE_MAP } tree_kind;

typedef struct {
    const tree *key; // NULL in a list
    const tree *value;
} tree_entry;

struct tree {
    tree_kind kind;
    place where;
    const char *text; // "" unless a scalar
    int text_column;  // of its first character, or 0 if the text is not on the line as it stands
    tree_entry *items;
    int count;
};

// Expands aliases and merge keys. Rejects duplicate keys and a second document.
const tree *tree_read(const char *file, const char *contents);

// The tree as YAML, on one line unless a scalar has several. NULL is written as ~.
const char *tree_write(const tree *t);

// The scalar, in quotes if it needs them inside { } or [ ].
const char *tree_quote(const char *scalar);

const char *tree_library_version(void);

// These accept NULL, and return it for a missing key.
const tree_entry *tree_find(const tree *map, const char *key);
const tree *tree_get(const tree *map, const char *key);
const char *tree_text(const tree *map, const char *key);

// The value under several nested keys, or NULL.
const tree *tree_follow(const tree *map, vocabulary keys);
#define TREE_AT(map, ...) tree_follow(map, (vocabulary)WORDS(__VA_ARGS__))

// The place of the key's value, or of the map if it lacks the key.
place tree_place(const tree *map, const char *key);

// The place of a byte in a scalar's text.
place tree_place_in(const tree *scalar, size_t offset);

tree *tree_new(tree_kind kind, place where, const char *string);
void tree_add(tree *parent, const tree *key, const tree *value);

// Maps merge key by key; anything else replaces, and NOTHING removes. `overlay` may be NULL.
const tree *tree_merge(const tree *base, const tree *overlay);

// The key or value whose text is at this address, or NULL.
const tree *tree_with_text(const tree *t, const char *address);

// Whether `name` stands as a whole word in any value of a tree, which may be NULL.
bool tree_mentions(const tree *t, const char *name);
