#include "base/input.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <verifem/text.h>

place place_in(const char *path, const char *contents, size_t offset) {
    place where = {path, 1, 1};
    size_t line_start = 0;
    for (size_t i = 0; i < offset; i++)
        if (contents[i] == '\n') {
            where.line++;
            line_start = i + 1;
        }
    where.column += count_characters(contents + line_start, offset - line_start);
    return where;
}

void check_input(vf_status status, place where, const vf_error *error) {
    if (status == VF_NO_MEMORY)
        fail("%s: %s", where.file, error->message);
    if (status != VF_OK)
        reject(where, "%s", error->message);
}

char *read_text(const char *path, int limit_mebibytes) {
    char *bytes = NULL;
    size_t size = 0;
    vf_error error;
    check_input(vf_read_file(equal(path, "-") ? NULL : path, (size_t)limit_mebibytes << 20, &bytes,
                             &size, &error),
                (place){.file = path}, &error);
    const size_t before_zero = strlen(bytes);
    const place zero = place_in(path, bytes, before_zero < size ? before_zero : 0);
    char *contents = as_utf8(bytes, before_zero);
    free(bytes);
    if (before_zero < size)
        reject(zero, "a zero byte: this is not a text file");
    char *out = contents;
    for (const char *in = contents; *in; in++)
        if (*in != '\r' || in[1] != '\n')
            *out++ = *in == '\r' ? '\n' : *in;
    *out = '\0';
    return contents;
}

const char *hash_file(const char *path) {
    text hashes = {0};
    FILE *file = fopen(path, "rb");
    char chunk[1 << 16];
    for (size_t length = 0; file && (length = fread(chunk, 1, sizeof chunk, file)) > 0;)
        put(&hashes, "%s", hash_of(chunk, length));
    if (file)
        fclose(file);
    return hash_of(text_of(&hashes), hashes.length);
}
