// Reads a JSON document piece by piece. As a tree, a document takes ten times its size, so a reader
// steps into the long lists itself and has Jansson parse only one item at a time.
#pragma once

#include "formats/json/json.h"

typedef struct {
    const char *path;
    const char *kind; // such as "results file", for messages
    char *contents;
    const char *at, *end;
} cursor;

// An object or an array that the cursor is in.
typedef struct {
    cursor *cursor;
    char closer;
    int count;       // of the items so far
    const char *key; // of an object's current member
    name_set keys;
} container;

// Everything here rejects a file that cannot be read, or is not JSON.
cursor cursor_open(const char *path, const char *kind);

// At the end of the document.
void cursor_close(cursor *c);

// Steps into the next value if it starts with `opener`, which is { or [. Else it skips the value,
// and returns a container with no items.
container cursor_enter(cursor *c, char opener);

// Moves to the next item, which the caller must then take or enter. False at the end.
bool cursor_next(container *in);

// The next value, which belongs to `scope`. What is allocated afterwards does not.
json_t *cursor_take(cursor *c, memory_scope scope);

// The next value, in the current scope.
json_t *cursor_take_lasting(cursor *c);

// Rejects a document unless it has our format, and the list `member` by which its kind is known.
void cursor_check_kind(const cursor *c, const json_t *document, const char *member);

// A whole document of that kind, which belongs to `scope`. For those that are always small.
json_t *cursor_read_document(const char *path, const char *kind, const char *member,
                             memory_scope scope);
