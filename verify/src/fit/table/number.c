#include "fit/table/number.h"
#include "fit/table/markup.h"

#define DIGITS "0123456789"

enum { LONGEST = 120 };

typedef struct {
    const char *at;
    bool grouping; // how to take a doubtful mark
    bool failed;
    char decimal_mark, doubtful_mark;
} scanner;

static bool take(scanner *s, const char *token) {
    const char *at = s->at + strspn(s->at, " ");
    if (strncasecmp(at, token, strlen(token)) != 0)
        return false;
    s->at = at + strlen(token);
    return true;
}

// The end of a whole part such as 1,234,567 or 1 234, or `at` if it has no marks between thousands.
static const char *after_thousands(scanner *s, const char *at) {
    const size_t lead = strspn(at, DIGITS);
    const char mark = at[lead];
    if (lead < 1 || lead > 3 || *at == '0' || !mark || !strchr(",.' _", mark))
        return at;
    const char *end = at + lead;
    while (*end == mark && strspn(end + 1, DIGITS) == 3)
        end += 4;
    if (end == at + lead || *end == mark)
        return at;
    if (!strchr(",.", mark) || end > at + lead + 4 || *end == ',' || *end == '.')
        return end;
    // Nobody groups the digits of a mantissa.
    const char next = end[strspn(end, " ")];
    if (next && next != '/')
        return at;
    s->doubtful_mark = mark;
    return s->grouping ? end : at;
}

// e-3, D-03, (-3), or the -100 to which Fortran shortens E-100.
static long scan_exponent(scanner *s, bool after_fraction) {
    const char *at = s->at;
    const bool bracket = *at == '(' && (at[1] == '-' || at[1] == '+');
    const bool bare = after_fraction && (*at == '-' || *at == '+') && strspn(at + 1, DIGITS) == 3;
    if (!bracket && !bare && !(*at && strchr("eEdD", *at)))
        return 0;
    char *end = NULL;
    const long exponent = strtol(at + !bare, &end, 10);
    s->failed |= end == at + !bare;
    s->at = end;
    s->failed |= bracket && !take(s, ")");
    return exponent;
}

static double scan_decimal(scanner *s) {
    const double sign = take(s, "-") ? -1 : 1;
    if (sign > 0)
        take(s, "+");
    const char *at = s->at + strspn(s->at, " ");
    char digits[LONGEST + 32];
    size_t count = 0;
    for (const char *end = after_thousands(s, at); at < end || isdigit((unsigned char)*at); at++)
        if (isdigit((unsigned char)*at))
            digits[count++] = *at;
    const bool fraction = *at == '.' || (*at == ',' && isdigit((unsigned char)at[1]));
    if (fraction) {
        if (!s->doubtful_mark)
            s->decimal_mark = *at;
        digits[count++] = '.';
        for (at++; isdigit((unsigned char)*at); at++)
            digits[count++] = *at;
    }
    s->failed |= count == (size_t)fraction;
    s->at = at;
    snprintf(digits + count, sizeof digits - count, "e%ld", scan_exponent(s, fraction));
    return sign * strtod(digits, NULL);
}

static double scan_argument(scanner *s) {
    const bool bracket = take(s, "(");
    const double value = scan_decimal(s);
    s->failed |= bracket && !take(s, ")");
    return value;
}

static double scan_power(scanner *s) {
    if (take(s, "sqrt"))
        return sqrt(scan_argument(s));
    const double base = scan_decimal(s);
    if (!take(s, "^") && !take(s, "**"))
        return base;
    return copysign(pow(fabs(base), scan_argument(s)), base);
}

// A grid such as 16x16 or 32x8 counts as the side of a square one with as many cells.
static double scan_cell(scanner *s) {
    const char *const start = s->at;
    double value = scan_power(s);
    int factors = 1;
    for (; take(s, "x") || take(s, "*"); factors++)
        value *= scan_power(s);
    if (factors > 1 && start[strspn(start, DIGITS " xX")] == '\0')
        return factors == 3 ? cbrt(value) : pow(value, 1.0 / factors);
    s->failed |= factors > 1 && !strchr(start, '^') && !strstr(start, "**");
    if (take(s, "/"))
        value /= scan_power(s);
    if (take(s, "%"))
        value /= 100;
    s->failed |= *s->at != '\0';
    return value;
}

static bool is_one_of(const char *list, const char *word) {
    char *lower = text_lower(word);
    const bool listed = markup_is_listed(list, lower, strlen(lower));
    memory_free(lower);
    return listed;
}

static table_number read_bare(const char *plain) {
    table_number r = {.value = MISSING, .grouped = MISSING, .form = CELL_WORD};
    if (!plain[strspn(plain, "-*/")] ||
        is_one_of("n/a na n.a. #n/a <na> none null missing", plain)) {
        r.form = CELL_BLANK;
        return r;
    }
    const char *start = strchr(plain, '=') ? strchr(plain, '=') + 1 : plain;
    if (is_one_of("nan nan(ind) inf infinity infty ∞ #div/0! #num!",
                  start + strspn(start, " +-"))) {
        r.form = CELL_NUMBER;
        return r;
    }
    scanner s = {.at = start};
    const double value = scan_cell(&s);
    if (s.failed)
        return r;
    r = (table_number){.value = isfinite(value) ? value : MISSING,
                       .grouped = value,
                       .form = CELL_NUMBER,
                       .decimal_mark = s.decimal_mark,
                       .doubtful_mark = s.doubtful_mark};
    if (s.doubtful_mark)
        r.grouped = scan_cell(&(scanner){.at = start, .grouping = true});
    return r;
}

// A number in brackets is a rate if it has a fraction or follows a space. 1.2(-3) is a power of
// ten, and 1.234(5) an uncertainty.
static bool is_rate(const char *inside, bool apart) {
    const cell_form form = read_bare(inside).form;
    return form == CELL_BLANK ||
           (form == CELL_NUMBER && (strpbrk(inside, ".,") || (apart && !strpbrk(inside, "+-"))));
}

table_number number_read(const char *plain) {
    const size_t length = strlen(plain);
    if (length > LONGEST)
        return (table_number){.value = MISSING, .grouped = MISSING, .form = CELL_WORD};
    const table_number bare = read_bare(plain);
    if (bare.form != CELL_WORD || !strchr(")]", plain[length - 1]))
        return bare;
    const char *bracket = strrchr(plain, plain[length - 1] == ')' ? '(' : '[');
    if (!bracket)
        return bare;
    const char *inside = text_trim(text_copy(bracket + 1, strlen(bracket) - 2));
    if (!is_rate(inside, bracket == plain || bracket[-1] == ' '))
        return bare;
    const size_t before = (size_t)(bracket - plain);
    table_number number = read_bare(before == 0 ? inside : text_trim(text_copy(plain, before)));
    if (number.form != CELL_WORD)
        number.bracket = (unsigned char)(before + 1);
    return number;
}
