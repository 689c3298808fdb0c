// Numbers as text.
#include "export/expression_text.h"

enum { DIGITS_SIZE = 32 };

static void shortest_digits(double value, int most, char digits[DIGITS_SIZE]) {
    if (value == floor(value) && fabs(value) < 1e9) {
        snprintf(digits, DIGITS_SIZE, "%.0f", value);
        return;
    }
    for (int precision = 1; precision <= most; precision++) {
        snprintf(digits, DIGITS_SIZE, "%.*g", precision, value);
        if (strtod(digits, NULL) == value)
            return;
    }
}

// top pi^power / bottom
typedef struct {
    int top, power, bottom;
} fraction;

// The simplest one that is |value|, up to the round-off of folding a few constants; or all zeros.
static fraction find_fraction(double value, int least_power) {
    for (int power = least_power; power <= 4; power++) {
        const double ratio = fabs(value) / pow(M_PI, power);
        for (int bottom = 1; bottom <= 64; bottom++) {
            const double top = round(ratio * bottom);
            if (top >= 1 && top < 1e4 && fabs(ratio * bottom - top) <= 4 * DBL_EPSILON * top)
                return (fraction){.top = (int)top, .power = power, .bottom = bottom};
        }
    }
    return (fraction){0};
}

static void typeset_fraction(const char *sign, fraction f, phrase *p) {
    static const char *const powers[] = {"", "\\pi", "\\pi^{2}", "\\pi^{3}", "\\pi^{4}"};
    char count[DIGITS_SIZE] = "";
    if (f.top > 1 || f.power == 0)
        snprintf(count, sizeof count, "%d", f.top);
    if (f.bottom > 1)
        snprintf(p->text, PHRASE_SIZE, "%s\\frac{%s%s}{%d}", sign, count, powers[f.power],
                 f.bottom);
    else
        snprintf(p->text, PHRASE_SIZE, "%s%s%s", sign, count, powers[f.power]);
}

static void spell_fraction(const char *sign, fraction f, phrase *p) {
    static const char *const powers[] = {"", "pi", "pi^2", "pi^3", "pi^4"};
    char factor[DIGITS_SIZE] = "";
    char divisor[DIGITS_SIZE] = "";
    if (f.top > 1)
        snprintf(factor, sizeof factor, "%d*", f.top);
    if (f.bottom > 1)
        snprintf(divisor, sizeof divisor, "/%d", f.bottom);
    snprintf(p->text, PHRASE_SIZE, "%s%s%s%s", sign, factor, powers[f.power], divisor);
}

static void write_decimal(const language_rules *l, double value, phrase *p) {
    char digits[DIGITS_SIZE];
    shortest_digits(value, l->for_people ? DBL_DIG : DBL_DECIMAL_DIG, digits);
    char *exponent = strchr(digits, 'e');
    if (l->typeset && exponent) {
        *exponent = '\0';
        snprintf(p->text, PHRASE_SIZE, "%s \\cdot 10^{%ld}", digits,
                 strtol(exponent + 1, NULL, 10));
        p->binds = BINDS_PRODUCT;
        return;
    }
    if (l->real && !strpbrk(digits, ".e"))
        memcpy(digits + strlen(digits), ".0", sizeof ".0");
    language_fill(p->text, PHRASE_SIZE, l->real ? l->real : "@1", digits, "");
}

phrase phrase_of_number(const language_rules *l, double value) {
    phrase p = {.binds = BINDS_ATOM};
    fraction f = {0};
    // In plain text, a fraction without pi reads well enough as a decimal.
    if (l->for_people)
        f = find_fraction(value, !l->typeset);
    const char *sign = value < 0 ? "-" : "";
    if (f.top == 0)
        write_decimal(l, value, &p);
    else if (l->typeset)
        typeset_fraction(sign, f, &p);
    else
        spell_fraction(sign, f, &p);
    if (f.bottom > 1 || f.top * f.power > 1)
        p.binds = BINDS_PRODUCT;
    if (value < 0)
        p.binds = BINDS_NEGATIVE;
    return p;
}
