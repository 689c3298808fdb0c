#include "formula/token.h"

// A spelling stands before any other that it starts with, as <= does before <.
static const struct {
    char plain;
    const char *spellings[8]; // ended by NULL
} symbols[] = {
    {SYNTAX_AT_MOST, {"<=", "\u2264"}},
    {SYNTAX_AT_LEAST, {">=", "\u2265"}},
    {'<', {"<"}},
    {'>', {">"}},
    {'^', {"^", "**"}},
    {'+', {"+"}},
    {'-', {"-", "\u2212", "\u2013"}},
    {'*', {"*", "\u00B7", "\u22C5", "\u00D7", "\u2217"}},
    {'/', {"/", "\u00F7", "\u2215"}},
    {'(', {"("}},
    {')', {")"}},
    {',', {","}},
    {' ', {" ", "\t", "\n", "\r", "\u00A0", "\u2009", "\u202F"}},
};

// The raised digits 0 to 9, then the raised minus.
static const char *const raised[] = {"\u2070", "\u00B9", "\u00B2", "\u00B3", "\u2074", "\u2075",
                                     "\u2076", "\u2077", "\u2078", "\u2079", "\u207B"};

static bool take(const char *text, size_t *at, const char *spelling) {
    const size_t length = strlen(spelling);
    if (strncmp(text + *at, spelling, length) != 0)
        return false;
    *at += length;
    return true;
}

static int take_symbol(const char *text, size_t *at) {
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++)
        for (const char *const *spelling = symbols[i].spellings; *spelling; spelling++)
            if (take(text, at, *spelling))
                return symbols[i].plain;
    return 0;
}

// The value of a raised digit, or -1.
static int take_raised_digit(const char *text, size_t *at) {
    for (int digit = 0; digit < 10; digit++)
        if (take(text, at, raised[digit]))
            return digit;
    return -1;
}

static bool take_superscript(const char *text, token *t) {
    size_t at = t->start;
    const double sign = take(text, &at, raised[10]) ? -1 : 1;
    for (int digit = take_raised_digit(text, &at); digit >= 0;
         digit = take_raised_digit(text, &at)) {
        t->value = 10 * t->value + sign * digit;
        t->end = at;
    }
    return t->end > t->start;
}

// Unlike strtod alone, this takes any spelling of the exponent's sign, and no hexadecimals.
static void take_number(scope *s, const char *text, token *t) {
    static const char digits[] = "0123456789";
    t->end += strspn(text + t->end, digits);
    if (take(text, &t->end, "."))
        t->end += strspn(text + t->end, digits);
    const int mantissa = (int)(t->end - t->start);
    char *plain = scope_format(s, "%.*s", mantissa, text + t->start);
    size_t at = t->end;
    if (take(text, &at, "e") || take(text, &at, "E")) {
        const int sign = isdigit((unsigned char)text[at]) ? '+' : take_symbol(text, &at);
        const size_t exponent = strspn(text + at, digits);
        if ((sign == '+' || sign == '-') && exponent > 0) {
            plain = scope_format(s, "%se%c%.*s", plain, sign, (int)exponent, text + at);
            t->end = at + exponent;
        }
    }
    t->value = strtod(plain, NULL);
    scope_free(plain);
}

static size_t name_length(const char *text) {
    size_t length = 0;
    if (isalpha((unsigned char)text[0]))
        while (isalnum((unsigned char)text[length]) || text[length] == '_')
            length++;
    return length;
}

bool token_is_name(const char *text) {
    const size_t length = name_length(text);
    return length > 0 && length <= NAME_LIMIT && !text[length];
}

static const char *hint_for(unsigned code) {
    switch (code) {
    case '[':
    case ']':
    case '{':
    case '}': return "group with ( and )";
    case '=': return "if(...) compares with <, <=, > or >=, and an equation a = b is a - (b)";
    case '|': return "write abs(...)";
    case 0x221A: return "write sqrt(...)";
    default: return "use letters, numbers and + - * / ^ ( )";
    }
}

static _Noreturn void reject_character(scope *s, const char *text, size_t at) {
    const unsigned char *c = (const unsigned char *)text + at;
    // In UTF-8 the first byte gives the length, and each later byte six more bits.
    const int expected = 1 + (*c >= 0xC0) + (*c >= 0xE0) + (*c >= 0xF0);
    unsigned code = *c;
    if (expected > 1)
        code &= 0xFFU >> (expected + 1);
    int length = 1;
    while (length < expected && (c[length] & 0xC0) == 0x80)
        code = code << 6 | (c[length++] & 0x3FU);
    if (*c >= 0x80 && (length == 1 || length < expected))
        scope_reject(s, text, at, "the byte 0x%02X is not UTF-8; save the text in that encoding",
                     *c);
    const int shown = code < ' ' ? 0 : length;
    scope_reject(s, text, at, "the character '%.*s' (U+%04X) has no meaning in a formula; %s",
                 shown, text + at, code, hint_for(code));
}

token token_read(scope *s, const char *text, size_t from) {
    token t = {.kind = ' ', .end = from};
    while (t.kind == ' ') {
        t.start = t.end;
        t.kind = take_symbol(text, &t.end);
    }
    const char *here = text + t.start;
    const size_t length = name_length(here);
    if (t.kind || !*here)
        return t;
    if (length > NAME_LIMIT)
        scope_reject(s, text, t.start, "a name has at most %d characters", NAME_LIMIT);
    if (length > 0) {
        t.kind = TOKEN_NAME;
        memcpy(t.name, here, length);
        t.end += length;
    } else if (take(text, &t.end, "\u03C0")) {
        t.kind = TOKEN_NAME;
        memcpy(t.name, "pi", 2);
    } else if (isdigit((unsigned char)here[*here == '.'])) {
        t.kind = TOKEN_NUMBER;
        take_number(s, text, &t);
    } else if (take_superscript(text, &t)) {
        t.kind = TOKEN_SUPERSCRIPT;
    } else {
        reject_character(s, text, t.start);
    }
    return t;
}
