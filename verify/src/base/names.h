// A hash set of strings, numbered from 0 in the order of insertion. Initialise it with {0}.
#pragma once

#include "base/text.h"

typedef struct {
    text_list all; // the strings are not copied
    int *slots;    // a hash table of number + 1, with 0 for a free slot
    int slot_count;
} name_set;

// The number of a name, or -1.
int names_find(const name_set *set, const char *name);

// The number of a name, which is added if it is new.
int names_number(name_set *set, const char *name);

// The name that has this number.
const char *names_at(const name_set *set, int number);

// Adds a name, and returns whether it was new.
bool names_add(name_set *set, const char *name);
