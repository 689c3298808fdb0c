// The case format as one table, which checking, evaluation, messages and help share.
#ifndef VERIFY_SCHEMA_H
#define VERIFY_SCHEMA_H

#include "base/json.h"
#include "case/tree.h"

#include <verifem/equation.h>

typedef enum {
    BLOCK,   // a map with the keys in `inner`; with `words`, one of those may stand for it
    NAMED,   // a map from the user's names to inner[0]
    SEVERAL, // a list of inner[0]; a lone item is a list of one
    OVERLAY, // a part of a case
    TEXT,
    TEMPLATE, // text in which {M} stands for a value
    FORMULA,
    NUMBER,
    WHOLE,
    WORD,
    FLAG,
    VALUE, // a number or a word
} key_kind;

typedef struct key {
    const char *name;
    key_kind kind;
    const char *help;
    const struct key *inner;  // ends with a NULL name
    const char *const *words; // NULL-terminated; the first is the default, unless `required`
    const char *fallback;     // the default of anything else
    const char *example;      // of a value, for messages
    double low, high;         // of a number, unless both are 0; ABOVE_ZERO excludes 0
    bool required;
    bool of_case; // belongs to the whole case, and not to the settings of a run
} key;

#define ABOVE_ZERO 1e-300

extern const key case_schema;

// Each is in the order of the core's enumeration.
extern const char *const shape_words[];
extern const char *const diagonal_words[];
extern const char *const scheme_words[];
extern const char *const nonlinear_words[];
extern const char *const norm_words[];
extern const char *const against_words[];
extern const char *const over_time_words[];

// The index of a word; 0, the default, for "".
int word_index(const char *const *words, const char *word);

// A row of a block's table, or NULL.
const key *schema_key(const key *block, const char *name);

// For messages. The last is NULL if no block has such a key.
const char *hint_for_word(const key *k, const char *typed);
const char *hint_for_key(const key *block, const char *typed);
const char *home_of_key(const char *typed);

// Checks keys and shapes, and returns the tree with its keywords spelled as in the table.
const tree *schema_check(const tree *t, const key *k);

// The values that names have in one run.
typedef struct {
    vf_constant *numbers;
    int count;
    json_t *words;
} bindings;

// Evaluates a checked tree. Defaults are left out, so equal settings give equal JSON, now and when
// later versions add keys.
json_t *schema_resolve(const tree *t, const key *k, const bindings *names);

double evaluate_number(const tree *scalar, const bindings *names);

// One line for each key.
const char *schema_help(void);

#endif
