// Reads a whole file within a size limit, and converts UTF-16 to UTF-8.
#include "base/core.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <sys/stat.h>
#include <verifem/text.h>

typedef struct {
    const char *path;
    size_t limit;
    char *bytes; // from malloc
    size_t size;
} reading;

static void close_file(void *object) {
    FILE **file = object;
    if (*file && *file != stdin)
        fclose(*file);
}

static void resize(scope *s, reading *r, size_t capacity) {
    char *moved = realloc(r->bytes, capacity + 1);
    if (!moved)
        scope_fail(s, VF_NO_MEMORY, "out of memory");
    r->bytes = moved;
}

static void check_size(scope *s, const reading *r, size_t size) {
    if (size > r->limit)
        scope_fail(s, VF_BAD_INPUT, "the file is larger than the limit of %zu MiB", r->limit >> 20);
}

static void read_bytes(scope *s, reading *r) {
    FILE **file = scope_resource(s, sizeof(FILE *), close_file);
    *file = r->path ? fopen(r->path, "rb") : stdin;
    struct stat about;
    if (!*file || fstat(fileno(*file), &about) != 0)
        scope_fail(s, VF_BAD_INPUT, "cannot open the file: %s", strerror(errno));
    check_size(s, r, (size_t)about.st_size);
    for (size_t capacity = (size_t)about.st_size + 4096; !feof(*file);) {
        if (r->size == capacity)
            capacity *= 2;
        resize(s, r, capacity);
        r->size += fread(r->bytes + r->size, 1, capacity - r->size, *file);
        if (ferror(*file) && errno == EINTR)
            clearerr(*file);
        if (ferror(*file))
            scope_fail(s, VF_BAD_INPUT, "cannot read the file: %s", strerror(errno));
        check_size(s, r, r->size);
    }
}

// UTF-16 is recognised by its byte order mark, or by the zero bytes of its first two characters.
static const char *wide_encoding(const unsigned char *b, size_t size) {
    if (size >= 4 && memcmp(b, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (size >= 4 && memcmp(b, "\0\0\xFE\xFF", 4) == 0)
        return "UTF-32BE";
    if (size >= 2 && b[0] == 0xFF && b[1] == 0xFE)
        return "UTF-16LE";
    if (size >= 2 && b[0] == 0xFE && b[1] == 0xFF)
        return "UTF-16BE";
    if (size >= 4 && b[0] && !b[1] && b[2] && !b[3])
        return "UTF-16LE";
    if (size >= 4 && !b[0] && b[1] && !b[2] && b[3])
        return "UTF-16BE";
    return NULL;
}

static void convert(scope *s, reading *r, const char *encoding) {
    size_t left = r->size;
    size_t room = 2 * r->size;
    char *in = memcpy(scope_allocate(s, 1, left), r->bytes, left);
    resize(s, r, room);
    char *out = r->bytes;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        scope_fail(s, VF_BAD_INPUT, "this system cannot read %s; save the file as UTF-8", encoding);
    iconv(converter, &in, &left, &out, &room);
    iconv_close(converter);
    if (left > 0)
        scope_fail(s, VF_BAD_INPUT, "the file starts as %s, but byte %zu is not; save it as UTF-8",
                   encoding, r->size - left);
    r->size = (size_t)(out - r->bytes);
}

static void read_file(scope *s, void *argument) {
    reading *r = argument;
    resize(s, r, 0);
    read_bytes(s, r);
    const char *encoding = wide_encoding((const unsigned char *)r->bytes, r->size);
    if (encoding)
        convert(s, r, encoding);
    while (r->size >= 3 && memcmp(r->bytes, "\xEF\xBB\xBF", 3) == 0) {
        r->size -= 3;
        memmove(r->bytes, r->bytes + 3, r->size);
    }
    r->bytes[r->size] = '\0';
}

vf_status vf_read_file(const char *path, size_t limit, char **bytes, size_t *size,
                       vf_error *error) {
    reading r = {.path = path, .limit = limit};
    const vf_status status = scope_run(read_file, &r, error);
    if (status != VF_OK) {
        free(r.bytes);
        r = (reading){0};
    }
    *bytes = r.bytes;
    *size = r.size;
    return status;
}
