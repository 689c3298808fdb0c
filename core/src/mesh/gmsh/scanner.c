// Reads the numbers and lines of a Gmsh file, as text or binary, and reports errors by position.
#include "mesh/gmsh/gmsh.h"

#include <stdarg.h>

void gmsh_reject(const gmsh_file *f, size_t offset, const char *format, ...) {
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (f->binary)
        scope_reject(f->scope, f->path, 0, "%s: byte %zu: %s", f->path, offset, cause);
    size_t line = 1;
    size_t line_start = 0;
    for (size_t i = 0; i < offset; i++)
        if (f->bytes[i] == '\n' || (f->bytes[i] == '\r' && f->bytes[i + 1] != '\n')) {
            line++;
            line_start = i + 1;
        }
    scope_reject(f->scope, f->path, 0, "%s:%zu:%zu: %s", f->path, line, offset - line_start + 1,
                 cause);
}

static const char *skip_space(gmsh_scanner *in) {
    while (isspace((unsigned char)in->file->bytes[in->at]))
        in->at++;
    in->last = in->at;
    return in->file->bytes + in->at;
}

static void finish_number(gmsh_scanner *in, const char *end, const char *wanted) {
    const char *start = in->file->bytes + in->last;
    if (in->last == in->file->size)
        gmsh_reject(in->file, in->last, "the file ends where %s should follow", wanted);
    if (end == start || (*end && !isspace((unsigned char)*end))) {
        size_t length = strcspn(start, " \t\r\n");
        if (length > 30)
            length = 30;
        gmsh_reject(in->file, in->last, "expected %s, not '%.*s'", wanted, (int)length, start);
    }
    in->at += (size_t)(end - start);
}

static void read_raw(gmsh_scanner *in, void *value, size_t size) {
    in->last = in->at;
    if (in->file->size - in->at < size)
        gmsh_reject(in->file, in->at, "the file ends in the middle of its data");
    char *bytes = value;
    for (size_t i = 0; i < size; i++) {
        const size_t place = in->swapped ? size - 1 - i : i;
        bytes[place] = in->file->bytes[in->at++];
    }
}

int64_t gmsh_int(gmsh_scanner *in) {
    if (in->binary) {
        int32_t value = 0;
        read_raw(in, &value, sizeof value);
        return value;
    }
    char *end = NULL;
    const int64_t value = strtoll(skip_space(in), &end, 10);
    finish_number(in, end, "a whole number");
    if (value == INT64_MIN)
        return -INT64_MAX; // so that it can be negated
    return value;
}

int64_t gmsh_size(gmsh_scanner *in) {
    int64_t value = 0;
    if (in->binary && in->size_bytes == 8)
        read_raw(in, &value, sizeof value);
    else
        value = gmsh_int(in);
    if (value < 0)
        gmsh_reject(in->file, in->last, "this count or tag is negative");
    return value;
}

int64_t gmsh_count(gmsh_scanner *in) {
    const int64_t count = gmsh_size(in);
    if ((uint64_t)count > in->file->size - in->at)
        gmsh_reject(in->file, in->last, "the file is too short for the %lld items announced here",
                    (long long)count);
    return count;
}

double gmsh_real(gmsh_scanner *in) {
    double value = 0;
    if (in->binary) {
        read_raw(in, &value, sizeof value);
    } else {
        char *end = NULL;
        value = strtod(skip_space(in), &end);
        finish_number(in, end, "a number");
    }
    return value;
}

const char *gmsh_line(gmsh_scanner *in, bool skip_blank) {
    if (skip_blank)
        skip_space(in);
    const char *start = in->file->bytes + in->at;
    size_t length = strcspn(start, "\r\n");
    in->at += length;
    in->at += in->file->bytes[in->at] == '\r';
    in->at += in->file->bytes[in->at] == '\n';
    while (length > 0 && isspace((unsigned char)start[length - 1]))
        length--;
    const size_t indent = length > 0 ? strspn(start, " \t") : 0;
    return memcpy(NEW(in->file->scope, char, (int64_t)length + 1), start + indent, length - indent);
}
