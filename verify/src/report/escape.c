#include "report/escape.h"

// Pairs of a spelling and its replacement, ended by NULL. Control characters become spaces.
static const char *replace(const char *string, const char *const *pairs) {
    text out = {0};
    for (const char *c = utf8_printable(string); *c;) {
        const char *const *pair = pairs;
        while (*pair && strncmp(c, *pair, strlen(*pair)) != 0)
            pair += 2;
        if (*pair) {
            text_put(&out, "%s", pair[1]);
            c += strlen(*pair);
        } else {
            text_put_bytes(&out, c++, 1);
        }
    }
    return text_of(&out);
}

const char *escape_xml(const char *string) {
    static const char *const pairs[] = {
        "&",     "&amp;",        "<", "&lt;",         ">", "&gt;", "\"", "&quot;", "'",
        "&#39;", "\xEF\xBF\xBE", " ", "\xEF\xBF\xBF", " ", NULL};
    return replace(string, pairs);
}

// A heading, list or quotation would begin at the start of the text.
const char *escape_markdown(const char *string) {
    static const char *const pairs[] = {
        "&", "&amp;", "<", "&lt;", ">", "&gt;", "\\", "\\\\", "`", "\\`", "*", "\\*", "_", "\\_",
        "[", "\\[",   "]", "\\]",  "|", "\\|",  "#",  "\\#",  "~", "\\~", "$", "\\$", NULL};
    const char *inline_safe = replace(text_trim(string), pairs);
    const int digits = (int)strspn(inline_safe, "0123456789");
    const char mark = inline_safe[digits];
    const bool opens_list = mark && strchr(digits ? ".)" : "-+=", mark) &&
                            (inline_safe[digits + 1] == ' ' || inline_safe[digits + 1] == mark);
    return opens_list ? text_format("%.*s\\%s", digits, inline_safe, inline_safe + digits)
                      : inline_safe;
}

const char *escape_anchor(const char *name) {
    text anchor = {0};
    text_put(&anchor, "case-");
    for (const unsigned char *c = (const unsigned char *)utf8_printable(name); *c; c++)
        if ((*c < 0x80 && isalnum(*c)) || *c == '-')
            text_put(&anchor, "%c", *c);
        else
            text_put(&anchor, ".%02X", *c);
    return anchor.bytes;
}

// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
const char *escape_csv(const char *string) {
    static const char *const pairs[] = {"\"", "\"\"", NULL};
    char *end = NULL;
    const char *cell = replace(string, pairs);
    const char *start = cell + strspn(cell, " ");
    strtod(cell, &end);
    if (*end && *start && strchr("=+-@", *start))
        cell = text_format("'%s", cell);
    return strpbrk(cell, ",;\"") ? text_format("\"%s\"", cell) : cell;
}

// Inside single quotes gnuplot runs no backquotes and expands no macros. It does not escape ]]>,
// which makes an SVG file invalid.
const char *escape_gnuplot(const char *string) {
    static const char *const pairs[] = {"'", "\u2019", "\\", "\u2216", "]]>", "]] >", NULL};
    return text_format("'%s'", replace(string, pairs));
}
