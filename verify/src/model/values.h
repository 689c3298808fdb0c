// Lists of named values, such as a point of a sweep, the constants, or the errors of a run.
#pragma once

#include "base/harness.h"

typedef struct {
    const char *name;
    const char *word; // NULL for a number
    double number;
} named_value;

typedef LIST_OF(named_value) value_list;

// NULL if the list lacks the name.
const named_value *values_find(value_list list, const char *name);

// These return MISSING or NULL if the name is absent, or has a value of the other kind.
double values_number(value_list list, const char *name);
const char *values_word(value_list list, const char *name);

// These append a value. The strings are not copied.
void values_add_number(value_list *list, const char *name, double number);
void values_add_word(value_list *list, const char *name, const char *word);

// A new list without that name, which may be NULL.
value_list values_without(value_list list, const char *name);

// A new list in the order of the names.
value_list values_sorted(value_list list);

// Formats a value for display: 8, 0.025 or bdf2, and - for NULL or a missing number.
const char *values_show_one(const named_value *value);

// "M=8, tau=0.01"
const char *values_show(value_list list);

// A key that is equal for lists with the same values to 12 digits, in any order.
const char *values_identity(value_list list);

// Whether `point` agrees with `wanted` in each name that both have. A wanted number may be given as
// a formula.
bool values_match(value_list point, value_list wanted);

// Replaces each {name} in the pattern by its value. Other braces are left as they are.
const char *values_fill(const char *pattern, value_list list);
