// Finds "name value" pairs in the text that an external solver prints.
#include "formats/solver_output.h"
#include "formats/strip_ansi.h"
#include "model/published.h"

#define SEPARATORS " =:,;\"'{}()"

// Invalid numbers count too, as in "l2 NaN", "l2 -1.#IND" or Fortran's "l2 ******". Otherwise an
// earlier, valid value of l2 would be taken for the result.
static bool stands_for_number(const char *token) {
    const char *bare = token + (*token == '+' || *token == '-');
    bare += *bare == '.';
    return isdigit((unsigned char)*bare) || text_starts_with(bare, "***") ||
           text_same_keyword(bare, "nan") || text_same_keyword(bare, "null") ||
           text_same_keyword(bare, "none") || !isnan(published_number(token));
}

// Python prints some numbers as np.float64(0.5), array([0.5]) or tensor(0.5).
static bool wraps_number(const char *token, char after) {
    return after == '(' && (text_starts_with(token, "np.") || text_equal(token, "array") ||
                            text_equal(token, "tensor"));
}

static const char *without_brackets(char *token) {
    token += strspn(token, "[");
    token[strcspn(token, "]")] = '\0';
    return token;
}

value_list solver_output_read(const char *output, text_list wanted) {
    double *numbers = ALLOCATE(double, wanted.count);
    bool *seen = ALLOCATE(bool, wanted.count);
    int word = -1; // which of the wanted words waits for its number
    for (const char *c = strip_ansi(output); *c;) {
        const size_t gap = strspn(c, SEPARATORS);
        // Whatever follows an = is meant as the value, also if it cannot be read.
        const bool assigned = memchr(c, '=', gap) != NULL;
        c += gap;
        const size_t length = strcspn(c, SEPARATORS "\n");
        char *token = utf8_repair(c, length);
        const int named = text_list_find(wanted, token);
        if (length == 0) {
            word = -1;
            c += *c == '\n';
        } else if (!wraps_number(token, c[length])) {
            const char *value = without_brackets(token);
            const bool decimal_comma = c[length] == ',' && isdigit((unsigned char)c[length + 1]);
            if (word >= 0 && (assigned || stands_for_number(value))) {
                numbers[word] = decimal_comma ? MISSING : published_number(value);
                seen[word] = true;
            }
            word = named;
        }
        memory_free(token);
        c += length;
    }
    value_list values = {0};
    for (int i = 0; i < wanted.count; i++)
        if (seen[i])
            values_add_number(&values, wanted.items[i],
                              isfinite(numbers[i]) ? numbers[i] : MISSING);
    return values;
}
