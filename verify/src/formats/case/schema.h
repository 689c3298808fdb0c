// The case format as one table, which checking, evaluation, defaults, fingerprints, messages and
// help share. Each row says where its value goes in the model.
#pragma once

#include "formats/case/tree.h"
#include "model/values.h"

typedef enum {
    KEY_BLOCK,   // a struct, from a map with the keys in `inner`; or from one of `words`
    KEY_NAMED,   // a list of items that start with a name, from a map of names to inner[0]
    KEY_SEVERAL, // a list whose items are described by inner[0]
    KEY_OVERLAY, // a part of a case; it has no value of its own
    KEY_TEXT,    // const char *
    KEY_NUMBER,  // double
    KEY_WHOLE,   // int
    KEY_WORD,    // an enumeration, or a bool for one of two words
    KEY_FLAG,    // bool
    KEY_VALUE,   // named_value: a number or a word
} key_kind;

typedef struct key {
    const char *name;
    const char *help;
    key_kind kind;
    size_t offset;           // of its member, in the struct that owns it
    size_t item_size;        // of a list
    const struct key *inner; // ends with a NULL name
    // The key's other form, which a list or a map selects. It has a member of its own.
    const struct key *other_form;
    vocabulary words; // the first is the default, unless `required` or `optional`
    size_t word_offset, word_size;
    int first_word;       // the value of the enumeration that the first word stands for
    const char *fallback; // the default of anything else
    const char *example;  // of a value, for messages
    double low, high;     // of a number, unless both are 0; ABOVE_ZERO excludes 0
    enum { PLAIN_TEXT, TEMPLATE_TEXT, FORMULA_TEXT } syntax; // in a template, {M} is the value of M
    bool required;
    bool optional; // a word that is not given is -1
    bool of_case;  // belongs to the whole case, and not to the settings of a run
} key;

#define ABOVE_ZERO 1e-300

typedef struct {
    const char *name;
    value_list values;
} sweep_variable;

typedef LIST_OF(sweep_variable) sweep_variables;

// The root of the table. Its keys fill a `settings`, except those marked `of_case`, which are
// resolved one by one, each into its own type.
extern const key schema_of_case;

// A row of a block's table, or NULL.
const key *schema_key(const key *block, const char *name);

// The form of a key that a value selects.
const key *schema_form(const key *k, const tree *value);

// For a key that takes words: the index of the one that the struct `owner` holds.
bool schema_takes_word(const key *k);
int schema_get_word(const key *k, const void *owner);
void schema_set_word(const key *k, void *owner, int index);

// Checks keys and shapes, and returns the tree with its keywords spelled as in the table.
const tree *schema_check(const tree *t, const key *k);

// Evaluates a checked tree, which may be NULL, into its member of `owner`, with the defaults for
// what it lacks. `names` holds the constants and sweep values. Rejects a wrong value.
void schema_resolve(const tree *t, const key *k, value_list names, void *owner);

// The value of a formula in the numbers of `names`, or a rejection.
double schema_evaluate(const tree *scalar, value_list names);

// The help text, with one line for each key.
const char *schema_help(void);

// Suggestions for messages about an unknown word or key. hint_home_of_key names the block that has
// such a key, and returns NULL if none has.
const char *hint_for_word(const key *k, const char *typed);
const char *hint_for_key(const key *block, const char *typed);
const char *hint_home_of_key(const char *typed);
