#include "base/harness.h"

__attribute__((format(printf, 2, 0))) static void put_list(text *t, const char *format,
                                                           va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    t->bytes = memory_enlarge(t->bytes, (int64_t)(t->length + length + 1), 1);
    vsnprintf(t->bytes + t->length, length + 1, format, again);
    va_end(again);
    t->length += length;
}

void text_put(text *t, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_list(t, format, arguments);
    va_end(arguments);
}

char *text_format_list(const char *format, va_list arguments) {
    text t = {0};
    put_list(&t, format, arguments);
    return t.bytes;
}

char *text_format(const char *format, ...) {
    FORMATTED(string, format);
    return string;
}

void text_put_bytes(text *t, const char *bytes, size_t length) {
    t->bytes = memory_enlarge(t->bytes, (int64_t)(t->length + length + 1), 1);
    memcpy(t->bytes + t->length, bytes, length);
    t->length += length;
    t->bytes[t->length] = '\0';
}

void text_put_item(text *t, const char *separator, const char *format, ...) {
    FORMATTED(item, format);
    text_put(t, "%s%s", t->length > 0 ? separator : "", item);
    memory_free(item);
}

const char *text_of(const text *t) {
    return t->bytes ? t->bytes : "";
}

char *text_copy(const char *bytes, size_t length) {
    return memcpy(memory_allocate(1, length + 1), bytes, length);
}

char *text_trim(const char *string) {
    while (isspace((unsigned char)*string))
        string++;
    size_t length = strlen(string);
    while (length > 0 && isspace((unsigned char)string[length - 1]))
        length--;
    return text_copy(string, length);
}

char *text_lower(const char *string) {
    char *lower = text_copy(string, strlen(string));
    for (char *c = lower; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return lower;
}

const char *text_counted(int count, const char *one, const char *many) {
    return text_format("%d %s", count, count == 1 ? one : many);
}

bool text_equal(const char *a, const char *b) {
    return a && b && strcmp(a, b) == 0;
}

static int folded(char c) {
    return c == '_' ? '-' : tolower((unsigned char)c);
}

bool text_same_keyword(const char *a, const char *b) {
    for (; *a && folded(*a) == folded(*b); b++)
        a++;
    return !*a && !*b;
}

bool text_starts_with(const char *string, const char *start) {
    return strncmp(string, start, strlen(start)) == 0;
}

bool text_ends_with(const char *string, const char *end) {
    const size_t length = strlen(string);
    return length >= strlen(end) && text_equal(string + length - strlen(end), end);
}

static bool in_name(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

bool text_mentions(const char *string, const char *name) {
    for (const char *at = strstr(string, name); at && *name; at = strstr(at + 1, name)) {
        if ((at == string || !in_name(at[-1])) && !in_name(at[strlen(name)]))
            return true;
        while (in_name(at[0]) && in_name(at[1]))
            at++;
    }
    return false;
}

const char *text_keep(memory_scope scope, const char *string) {
    memory_hand_back(scope);
    const char *copy = text_copy(string, strlen(string));
    memory_close(scope);
    return copy;
}

int text_list_find(text_list list, const char *item) {
    return vocabulary_find_name(vocabulary_of_list(list), item);
}

const char *text_list_join(text_list list, const char *separator) {
    text all = {0};
    FOR_EACH (const char *, item, list)
        text_put(&all, "%s%s", item == list.items ? "" : separator, *item);
    return text_of(&all);
}

void text_list_add_once(text_list *list, const char *item) {
    if (text_list_find(*list, item) < 0)
        *PUSH(*list) = item;
}

const char *text_hash(const char *bytes, size_t length) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001B3U;
    return text_format("%016llx", (unsigned long long)(hash ^ hash << 32));
}

FILE *text_capture_open(text_capture *capture) {
    capture->stream = open_memstream(&capture->bytes, &capture->length);
    if (!capture->stream)
        fail_system("out of memory");
    return capture->stream;
}

const char *text_capture_close(text_capture *capture) {
    const bool failed = ferror(capture->stream);
    if (fclose(capture->stream) != 0 || failed)
        fail_system("out of memory");
    const char *copy = text_copy(capture->bytes, capture->length);
    free(capture->bytes);
    return copy;
}
