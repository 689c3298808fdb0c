// Validates and sanitises UTF-8, the encoding of all text in the harness.
#pragma once

#include <stddef.h>

// The length of the valid character that starts here, or 0; and its code.
int utf8_length(const char *bytes);
unsigned utf8_code(const char *bytes);

// The number of characters in these bytes.
int utf8_count(const char *bytes, size_t length);

// A valid copy: a byte that is not UTF-8 is read as Windows-1252, of which Latin-1 is a part.
char *utf8_repair(const char *bytes, size_t length);

// A valid copy on one line, with a space for each control character.
char *utf8_printable(const char *string);

// Writes a message and a newline on standard error, with ? for whatever could control a terminal.
// It allocates nothing.
void utf8_print_message(const char *message);
