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

// Finds |value| = top pi^power / bottom, up to the round-off of folding a few constants.
static bool find_fraction(double value, int power, int *top, int *bottom) {
    const double ratio = fabs(value) / pow(M_PI, power);
    for (*bottom = 1; *bottom <= 64; ++*bottom) {
        const double whole = round(ratio * *bottom);
        if (whole >= 1 && whole < 1e4 && fabs(ratio * *bottom - whole) <= 4 * DBL_EPSILON * whole) {
            *top = (int)whole;
            return true;
        }
    }
    return false;
}

static bool typeset_fraction(double value, phrase *p) {
    static const char *const powers[] = {"", "\\pi", "\\pi^{2}", "\\pi^{3}", "\\pi^{4}"};
    for (int power = 0; power <= 4; power++) {
        int top = 0;
        int bottom = 0;
        if (!find_fraction(value, power, &top, &bottom))
            continue;
        char count[DIGITS_SIZE] = "";
        if (top > 1 || power == 0)
            snprintf(count, sizeof count, "%d", top);
        const char *sign = value < 0 ? "-" : "";
        if (bottom > 1)
            snprintf(p->text, PHRASE_SIZE, "%s\\frac{%s%s}{%d}", sign, count, powers[power],
                     bottom);
        else
            snprintf(p->text, PHRASE_SIZE, "%s%s%s", sign, count, powers[power]);
        p->binds = bottom == 1 && (power == 0 || top * power == 1) ? BINDS_ATOM : BINDS_PRODUCT;
        return true;
    }
    return false;
}

// Other fractions read well enough as decimals.
static bool spell_multiple_of_pi(double value, phrase *p) {
    static const char *const powers[] = {"", "pi", "pi^2", "pi^3", "pi^4"};
    for (int power = 1; power <= 4; power++) {
        int top = 0;
        int bottom = 0;
        if (!find_fraction(value, power, &top, &bottom))
            continue;
        char factor[DIGITS_SIZE] = "";
        char divisor[DIGITS_SIZE] = "";
        if (top > 1)
            snprintf(factor, sizeof factor, "%d*", top);
        if (bottom > 1)
            snprintf(divisor, sizeof divisor, "/%d", bottom);
        snprintf(p->text, PHRASE_SIZE, "%s%s%s%s", value < 0 ? "-" : "", factor, powers[power],
                 divisor);
        p->binds = top * bottom * power == 1 ? BINDS_ATOM : BINDS_PRODUCT;
        return true;
    }
    return false;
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
    if (!l->for_people || !(l->typeset ? typeset_fraction : spell_multiple_of_pi)(value, &p))
        write_decimal(l, value, &p);
    if (value < 0)
        p.binds = BINDS_NEGATIVE;
    return p;
}
