// Steps through the objects and arrays of a JSON text, and gives each item to Jansson.
#include "formats/json/cursor.h"
#include "base/input.h"
#include "formats/format_version.h"

enum { LIMIT_MEBIBYTES = 64 };

static _Noreturn void refuse(const cursor *c, const char *at, const char *cause) {
    fail_input(input_place(c->path, c->contents, (size_t)(at - c->contents)),
               "this %s is not valid JSON: %s", c->kind, cause);
}

static char peek(cursor *c) {
    c->at += strspn(c->at, " \t\n\r");
    return *c->at;
}

static bool accept(cursor *c, char mark) {
    if (peek(c) != mark)
        return false;
    c->at++;
    return true;
}

cursor cursor_open(const char *path, const char *kind) {
    doc_prepare();
    char *contents = input_read_text(path, LIMIT_MEBIBYTES);
    cursor c = {.path = path,
                .kind = kind,
                .contents = contents,
                .at = contents,
                .end = contents + strlen(contents)};
    if (peek(&c) != '{' && peek(&c) != '[')
        refuse(&c, c.at, "'[' or '{' expected");
    return c;
}

void cursor_close(cursor *c) {
    if (peek(c))
        refuse(c, c->at, "end of file expected");
    memory_free(c->contents);
}

json_t *cursor_take_lasting(cursor *c) {
    json_error_t error;
    json_t *value =
        json_loadb(c->at, (size_t)(c->end - c->at),
                   JSON_REJECT_DUPLICATES | JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &error);
    if (!value)
        refuse(c, c->at + (error.position > 0 ? error.position - 1 : 0), error.text);
    c->at += error.position;
    return value;
}

json_t *cursor_take(cursor *c, memory_scope scope) {
    json_t *value = cursor_take_lasting(c);
    memory_hand_back(scope);
    return value;
}

container cursor_enter(cursor *c, char opener) {
    if (accept(c, opener))
        return (container){.cursor = c, .closer = opener == '{' ? '}' : ']'};
    IN_OWN_SCOPE cursor_take_lasting(c);
    return (container){0};
}

static void read_key(container *in) {
    cursor *c = in->cursor;
    if (peek(c) != '"')
        refuse(c, c->at, "a key in quotes expected");
    const char *start = c->at;
    in->key = json_string_value(cursor_take_lasting(c));
    if (!names_add(&in->keys, in->key))
        refuse(c, start, "duplicate object key");
    if (!accept(c, ':'))
        refuse(c, c->at, "':' expected");
}

bool cursor_next(container *in) {
    cursor *c = in->cursor;
    if (!c || accept(c, in->closer))
        return false;
    if (in->count > 0 && !accept(c, ','))
        refuse(c, c->at, text_format("',' or '%c' expected", in->closer));
    if (in->closer == '}')
        read_key(in);
    in->count++;
    return true;
}

void cursor_check_kind(const cursor *c, const json_t *document, const char *member) {
    const double format = doc_number(document, "format");
    const place start = {.file = c->path, .line = 1, .column = 1};
    if (format > FORMAT)
        fail_input(start,
                   "this %s has format %g, and this verifem reads up to format %d; use a newer "
                   "verifem",
                   c->kind, format, FORMAT);
    if (format != FORMAT || !json_is_array(doc_get(document, member)))
        fail_input(start, "this is not a %s of verifem: it needs \"format\": %d and a list \"%s\"",
                   c->kind, FORMAT, member);
}

json_t *cursor_read_document(const char *path, const char *kind, const char *member,
                             memory_scope scope) {
    cursor c = cursor_open(path, kind);
    json_t *document = cursor_take(&c, scope);
    cursor_close(&c);
    cursor_check_kind(&c, document, member);
    return document;
}
