#include "fit/table/markup.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

typedef struct {
    const char *written, *plain;
} spelling;

static const spelling signs[] = {
    {"\u2212", "-"}, {"\u2013", "-"}, {"\u2014", "-"}, {"\u2011", "-"},    {"\u00D7", "x"},
    {"\u00B7", "x"}, {"\u22C5", "x"}, {"\u00A0", " "}, {"\u202F", " "},    {"\u2009", " "},
    {"\u200B", ""},  {"\uFEFF", ""},  {"\u2019", "'"}, {"\u221A", "sqrt"}, {"\u2044", "/"},
    {"\\,", ""},     {"\\!", ""},     {"\\;", " "},    {"\\ ", " "},       {"\\|", "||"},
    {"\\(", ""},     {"\\)", ""},     {"\\_", "_"},    {"\\#", "#"},       {"\\%", "%"},
    {"\\&", "&"},    {"$", ""},       {"`", ""},       {"~", " "},         {"{", ""},
    {"}", ""},       {"\"\"", "\""}};

static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵",
                                           "⁶", "⁷", "⁸", "⁹", "⁻", "⁺"};

bool markup_is_listed(const char *list, const char *word, size_t length) {
    if (length == 0 || memchr(word, ' ', length))
        return false;
    for (const char *at = list; (at = strchr(at, *word)) != NULL; at++)
        if ((at == list || at[-1] == ' ') && strncmp(at, word, length) == 0 &&
            (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

// `at` is an opening bracket of any shape.
static const char *after_group(const char *at) {
    int depth = 0;
    do {
        depth += (strchr("{[(", *at) != NULL) - (strchr("}])", *at) != NULL);
        at++;
    } while (*at && depth > 0);
    return at;
}

const char *markup_skip_layout(const char *line) {
    for (;;) {
        const char *at = line + strspn(line, " \t");
        const size_t length = *at == '\\' ? strspn(at + 1, LETTERS) : 0;
        if (!markup_is_listed(
                "hline toprule midrule bottomrule cline cmidrule begin end centering label "
                "addlinespace noalign small footnotesize rowcolor vspace renewcommand "
                "setlength documentclass usepackage",
                at + (length > 0), length))
            return line;
        for (line = at + 1 + length; *line && strchr("{[(", *line);)
            line = after_group(line);
    }
}

// A command that only sets a font vanishes, and one for a symbol leaves its name.
static const char *put_command(text *t, const char *name, bool *in_fraction) {
    const size_t length = strspn(name, LETTERS);
    const char *at = name + length;
    if (markup_is_listed("frac dfrac tfrac nicefrac sfrac", name, length))
        *in_fraction = true;
    else if (markup_is_listed("times cdot", name, length))
        text_put_bytes(t, "x", 1);
    else if (markup_is_listed("multicolumn multirow", name, length))
        for (int i = 0; i < 2 && *at; i++)
            at = *at == '{' ? after_group(at) : at + 1;
    else if (!markup_is_listed(
                 "num text textbf textit textrm texttt emph mathrm mathbf mathit mathcal bf "
                 "rm it bm boldsymbol mbox left right quad displaystyle caption",
                 name, length))
        text_put_bytes(t, name, length);
    return at;
}

// Compares the first byte alone at first, since this runs for each sign at each character.
static bool starts_with(const char *string, const char *prefix) {
    return *string == *prefix && text_starts_with(string, prefix);
}

static const char *put_superscripts(text *t, const char *at) {
    const char *const start = at;
    for (int i = 0; i < COUNT(superscripts); i++)
        if (starts_with(at, superscripts[i])) {
            text_put(t, "%s%c", at == start ? "^" : "", "0123456789-+"[i]);
            at += strlen(superscripts[i]);
            i = -1;
        }
    return at;
}

static const char *put_sign(text *t, const char *at) {
    for (int i = 0; !isalnum((unsigned char)*at) && i < COUNT(signs); i++)
        if (starts_with(at, signs[i].written)) {
            text_put_bytes(t, signs[i].plain, strlen(signs[i].plain));
            return at + strlen(signs[i].written);
        }
    const char *after = (unsigned char)*at > 0x7F ? put_superscripts(t, at) : at;
    if (after > at)
        return after;
    text_put_bytes(t, iscntrl((unsigned char)*at) ? " " : at, 1);
    return at + 1;
}

const char *markup_remove(const char *bytes, size_t length) {
    char *written = text_copy(bytes, length);
    text t = {0};
    bool in_fraction = false;
    for (const char *at = written; *at;)
        if (*at == '\\' && isalpha((unsigned char)at[1])) {
            at = put_command(&t, at + 1, &in_fraction);
        } else if (in_fraction && starts_with(at, "}{")) {
            text_put_bytes(&t, "/", 1);
            in_fraction = false;
            at += 2;
        } else {
            at = put_sign(&t, at);
        }
    char *plain = text_trim(text_of(&t));
    memory_free(written);
    memory_free(t.bytes);
    // Markdown's emphasis is the same run of * or _ at both ends.
    size_t left = strlen(plain);
    while (left > 2 && strchr("*_", *plain) && plain[left - 1] == *plain) {
        plain[left - 1] = '\0';
        plain++;
        left -= 2;
    }
    return plain;
}

const char *markup_excerpt(const char *string) {
    size_t length = strnlen(string, 60);
    while (length > 0 && ((unsigned char)string[length] & 0xC0) == 0x80)
        length--;
    return string[length] ? text_format("%.*s...", (int)length, string) : string;
}
