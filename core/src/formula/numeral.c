// Numbers as text.
#include "formula/phrase.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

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
                return (fraction){(int)top, power, bottom};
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

static void write_decimal(const syntax *l, double value, phrase *p) {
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
    char real[DIGITS_SIZE + 2];
    snprintf(real, sizeof real, "%s%s", digits, l->real && !strpbrk(digits, ".e") ? ".0" : "");
    language_fill(p->text, PHRASE_SIZE, l->real ? l->real : "@1", real, "");
}

phrase phrase_of_number(const syntax *l, double value) {
    phrase p = {.binds = BINDS_ATOM};
    // In plain text, a fraction without pi reads well enough as a decimal.
    const fraction f = l->for_people ? find_fraction(value, l->typeset ? 0 : 1) : (fraction){0};
    if (f.top == 0) {
        write_decimal(l, value, &p);
    } else {
        (l->typeset ? typeset_fraction : spell_fraction)(value < 0 ? "-" : "", f, &p);
        p.binds = f.bottom == 1 && f.top * f.power <= 1 ? BINDS_ATOM : BINDS_PRODUCT;
    }
    if (value < 0)
        p.binds = BINDS_NEGATIVE;
    return p;
}
