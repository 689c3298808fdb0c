// Strings. What these functions return belongs to the current scope of memory.
#pragma once

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>

// Marks a function whose parameter of this number is a format of printf.
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

// In such a function, declares `string` as the text that its last arguments give.
#define FORMATTED(string, format)                                                                  \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    char *(string) = text_format_list(format, arguments);                                          \
    va_end(arguments)

// A growing string. Initialise it with {0}.
typedef struct {
    char *bytes;
    size_t length;
} text;

// These append.
void text_put(text *t, const char *format, ...) PRINTF_LIKE(2);
void text_put_bytes(text *t, const char *bytes, size_t length);

// Appends an item, after `separator` unless it is the first.
void text_put_item(text *t, const char *separator, const char *format, ...) PRINTF_LIKE(3);

// The contents, which are never NULL.
const char *text_of(const text *t);

// These return a new string.
char *text_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));
char *text_format_list(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));
char *text_copy(const char *bytes, size_t length);
char *text_trim(const char *string);
char *text_lower(const char *string);

// "1 entry", "2 entries"
const char *text_counted(int count, const char *one, const char *many);

// NULL equals nothing.
bool text_equal(const char *a, const char *b);

// Keywords are equal in any letter case, and with _ for -.
bool text_same_keyword(const char *a, const char *b);

bool text_starts_with(const char *string, const char *start);
bool text_ends_with(const char *string, const char *end);

// Whether `name` stands in the string as a whole word.
bool text_mentions(const char *string, const char *name);

// Closes a scope, and returns a copy of one of its strings that outlives it.
const char *text_keep(memory_scope scope, const char *string);

typedef LIST_OF(const char *) text_list;

// The index of an equal string, or -1.
int text_list_find(text_list list, const char *item);
const char *text_list_join(text_list list, const char *separator);

// Appends the item unless the list has an equal string.
void text_list_add_once(text_list *list, const char *item);

// The FNV-1a hash as 16 hexadecimal digits. It is not a cryptographic hash.
const char *text_hash(const char *bytes, size_t length);

// Collects what is written to a stream. It must not move until it is closed.
typedef struct {
    FILE *stream;
    char *bytes;
    size_t length;
} text_capture;

FILE *text_capture_open(text_capture *capture);
const char *text_capture_close(text_capture *capture);
