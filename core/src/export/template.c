// Fills the templates of the table of languages.
#include "export/language.h"

static bool is_mark(const char *at) {
    return at[0] == '@' && (at[1] == '1' || at[1] == '2');
}

// The text that the mark at `at`, which is @1 or @2, stands for.
static const char *marked_text(const char *at, const char *first, const char *second) {
    return at[1] == '1' ? first : second;
}

size_t language_fill(char *out, size_t size, const char *template, const char *first,
                     const char *second) {
    size_t length = 0;
    for (const char *at = template; *at; at++) {
        const char *text = at;
        size_t count = 1;
        if (is_mark(at)) {
            text = marked_text(at++, first, second);
            count = strlen(text);
        }
        for (size_t i = 0; i < count; i++, length++)
            if (length + 1 < size)
                out[length] = text[i];
    }
    out[length < size ? length : size - 1] = '\0';
    return length;
}

void language_put(FILE *stream, const char *template, const char *first, const char *second) {
    for (const char *at = template; stream && at && *at; at++)
        if (is_mark(at))
            fputs(marked_text(at++, first, second), stream);
        else
            fputc(*at, stream);
}
