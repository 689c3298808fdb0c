#include "base/input.h"

#include <verifem/text.h>

place input_place(const char *path, const char *contents, size_t offset) {
    place where = {path, 1, 1};
    size_t line_start = 0;
    for (size_t i = 0; i < offset; i++)
        if (contents[i] == '\n') {
            where.line++;
            line_start = i + 1;
        }
    where.column += utf8_count(contents + line_start, offset - line_start);
    return where;
}

void input_check(vf_status status, place where, const vf_error *error) {
    if (status == VF_NO_MEMORY)
        fail_system("%s: %s", where.file, error->message);
    if (status != VF_OK)
        fail_input(where, "%s", error->message);
}

text input_read_bytes(const char *path, int limit_mebibytes) {
    char *bytes = NULL;
    size_t size = 0;
    vf_error error;
    input_check(vf_read_file(text_equal(path, "-") ? NULL : path, (size_t)limit_mebibytes << 20,
                             &bytes, &size, &error),
                (place){.file = path}, &error);
    const text contents = {.bytes = text_copy(bytes, size), .length = size};
    free(bytes);
    return contents;
}

char *input_read_text(const char *path, int limit_mebibytes) {
    const text raw = input_read_bytes(path, limit_mebibytes);
    if (strlen(raw.bytes) < raw.length)
        fail_input(input_place(path, raw.bytes, strlen(raw.bytes)),
                   "a zero byte: this is not a text file");
    char *contents = utf8_repair(raw.bytes, raw.length);
    memory_free(raw.bytes);
    char *out = contents;
    for (const char *in = contents; *in; in++)
        if (*in != '\r' || in[1] != '\n')
            *out++ = *in == '\r' ? '\n' : *in;
    *out = '\0';
    return contents;
}

const char *input_hash_file(const char *path) {
    text hashes = {0};
    FILE *file = fopen(path, "rb");
    char chunk[1 << 16];
    for (size_t length = 0; file && (length = fread(chunk, 1, sizeof chunk, file)) > 0;)
        text_put(&hashes, "%s", text_hash(chunk, length));
    if (file)
        fclose(file);
    return text_hash(text_of(&hashes), hashes.length);
}

text input_read_system(const char *path) {
    text all = {0};
    FILE *file = fopen(path, "rb");
    if (!file)
        return all;
    char chunk[4096];
    for (size_t length = 0; (length = fread(chunk, 1, sizeof chunk, file)) > 0;)
        text_put_bytes(&all, chunk, length);
    fclose(file);
    return all;
}
