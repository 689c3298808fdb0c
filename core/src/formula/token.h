// Splits a formula into tokens, reading the characters that a PDF gives as their plain forms.
#pragma once

#include "base/core.h"

#include <private/syntax.h>

enum { NAME_LIMIT = 40 };

typedef enum {
    TOKEN_END,
    // SYNTAX_AT_MOST and SYNTAX_AT_LEAST come here.
    TOKEN_NUMBER = SYNTAX_AT_LEAST + 1,
    TOKEN_NAME,
    TOKEN_SUPERSCRIPT, // a raised whole number

    // Any other token is its own character: + - * / ^ ( ) , < >
} token_kind;

typedef struct {
    int kind;
    size_t start, end; // bytes of the formula
    double value;
    char name[NAME_LIMIT + 1];
} token;

// The token at or after byte `from`. A character with no meaning is bad input.
token token_read(scope *s, const char *text, size_t from);

// Whether `text` is one name, spelled plainly.
bool token_is_name(const char *text);
