#include "base/harness.h"

#include <iconv.h>

// Returns the length, or 0.
static int decode(const char *bytes, unsigned *code) {
    static const unsigned least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *c = (const unsigned char *)bytes;
    *code = *c;
    if (*c < 0xC0 || *c >= 0xF8)
        return *c < 0x80;
    const int length = 2 + (*c >= 0xE0) + (*c >= 0xF0);
    *code &= 0xFFU >> (length + 1);
    for (int i = 1; i < length; i++) {
        if ((c[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (c[i] & 0x3FU);
    }
    const bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code >= least[length] && *code <= 0x10FFFF && !surrogate ? length : 0;
}

int utf8_length(const char *bytes) {
    return decode(bytes, &(unsigned){0});
}

unsigned utf8_code(const char *bytes) {
    unsigned code = 0;
    decode(bytes, &code);
    return code;
}

int utf8_count(const char *bytes, size_t length) {
    int count = 0;
    for (size_t i = 0; i < length; i++)
        count += ((unsigned char)bytes[i] & 0xC0) != 0x80;
    return count;
}

static void put_legacy_byte(text *t, iconv_t converter, char byte) {
    char converted[4];
    char *in = &byte;
    char *out = converted;
    size_t left = 1;
    size_t room = sizeof converted;
    if ((intptr_t)converter != -1)
        iconv(converter, &in, &left, &out, &room);
    if (left > 0)
        text_put(t, "\uFFFD");
    else
        text_put_bytes(t, converted, sizeof converted - room);
}

char *utf8_repair(const char *bytes, size_t length) {
    char *whole = text_copy(bytes, length);
    size_t at = 0;
    while (at < length && utf8_length(whole + at))
        at += (size_t)utf8_length(whole + at);
    if (at == length)
        return whole;
    text t = {0};
    iconv_t converter = iconv_open("UTF-8", "CP1252");
    for (at = 0; at < length;) {
        const size_t size = (size_t)utf8_length(whole + at);
        if (size > 0)
            text_put_bytes(&t, whole + at, size);
        else
            put_legacy_byte(&t, converter, whole[at]);
        at += size > 0 ? size : 1;
    }
    if ((intptr_t)converter != -1)
        iconv_close(converter);
    memory_free(whole);
    return t.bytes;
}

// Terminals treat U+0080 to U+009F as control characters too.
static bool is_control(const char *character) {
    const unsigned char *c = (const unsigned char *)character;
    return *c < ' ' || *c == 0x7F || (*c == 0xC2 && c[1] < 0xA0);
}

char *utf8_printable(const char *string) {
    char *line = utf8_repair(string, strlen(string));
    char *out = line;
    for (const char *in = line; *in;) {
        if (is_control(in)) {
            in += utf8_length(in);
            *out++ = ' ';
        } else {
            *out++ = *in++;
        }
    }
    *out = '\0';
    return line;
}

// The message goes out in few writes, so that the lines of several processes do not mix.
void utf8_print_message(const char *message) {
    char line[4096];
    size_t used = 0;
    for (const char *c = message; *c;) {
        const size_t length = (size_t)utf8_length(c);
        const bool safe = length > 0 && (*c == '\n' || !is_control(c));
        if (safe) {
            memcpy(line + used, c, length);
            used += length;
        } else {
            line[used++] = '?';
        }
        c += length > 0 ? length : 1;
        if (used + 4 >= sizeof line) {
            fwrite(line, 1, used, stderr);
            used = 0;
        }
    }
    line[used] = '\n';
    fwrite(line, 1, used + 1, stderr);
}
