// vf_formula_write_mathml. The graph keeps neither a case's names nor the order of its terms, so
// this follows the grammar of parse.c over the tokens themselves, and checks no meaning.
#include "formula/token.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <verifem/equation.h>

enum { LENGTH_LIMIT = 2000, NESTING_LIMIT = 100, SHORT_EXPONENT = 160 };

// How tightly a piece holds together. An operator such as the Laplacian takes in what follows it.
typedef enum { AS_SUM, AS_OPERATOR, AS_PRODUCT, AS_POWER, AS_CALL, AS_SYMBOL } tightness;

typedef struct {
    const char *markup; // one element
    tightness holds;
    bool starts_with_digit;
    const char *cells;   // if it is a list: its items, as a row of a matrix
    const char *scripts; // if it is a name with a subscript: the two elements
} piece;

typedef struct {
    scope *scope;
    const char *text;
    FILE *stream;
    token next;
    int depth;
} typesetter;

#define FORMAT(t, ...) scope_format((t)->scope, __VA_ARGS__)
#define MINUS "<mo>\u2212</mo>"
#define PARTIAL "<mi mathvariant=\"normal\">\u2202</mi>"
#define NABLA "<mi mathvariant=\"normal\">\u2207</mi>"
#define THIN_SPACE "<mspace width=\"0.17em\"/>"

static token advance(typesetter *t) {
    const token taken = t->next;
    t->next = token_read(t->scope, t->text, taken.end);
    return taken;
}

static bool take(typesetter *t, int kind) {
    if (t->next.kind != kind)
        return false;
    advance(t);
    return true;
}

static void expect(typesetter *t, int kind) {
    if (!take(t, kind))
        scope_reject(t->scope, t->text, t->next.start, "this is not a formula");
}

// Only what is more than one line high needs fences that stretch.
static const char *fenced(const typesetter *t, const char *open, const char *inner,
                          const char *close) {
    const bool tall = strstr(inner, "<mfrac") || strstr(inner, "<mtable");
    const char *tag = tall ? "<mo>" : "<mo stretchy=\"false\">";
    return FORMAT(t, "<mrow>%s%s</mo>%s%s%s</mo></mrow>", tag, open, inner, tag, close);
}

static piece at_least(const typesetter *t, piece p, tightness needed) {
    if (p.holds >= needed)
        return p;
    return (piece){.markup = fenced(t, "(", p.markup, ")"), .holds = AS_CALL};
}

static piece of_number(const typesetter *t, double value) {
    char *digits = FORMAT(t, "%.15g", value);
    piece number = {
        .markup = FORMAT(t, "<mn>%s</mn>", digits), .holds = AS_SYMBOL, .starts_with_digit = true};
    char *exponent = strchr(digits, 'e');
    if (!exponent)
        return number;
    *exponent++ = '\0';
    number.markup = FORMAT(t, "<msup><mn>10</mn><mn>%s%ld</mn></msup>",
                           *exponent == '-' ? "\u2212" : "", strtol(exponent + 1, NULL, 10));
    number.holds = AS_POWER;
    if (strcmp(digits, "1") != 0) {
        number.markup =
            FORMAT(t, "<mrow><mn>%s</mn><mo>\u00D7</mo>%s</mrow>", digits, number.markup);
        number.holds = AS_PRODUCT;
    }
    return number;
}

static const char *of_word(const typesetter *t, const char *word) {
    // In the order of Unicode, whose small letters start at U+3B1 and capitals at U+391.
    static const char *const greek[] = {
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta", "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      "",     "pi",   "rho",   "varsigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",  "omega"};
    if (isdigit((unsigned char)*word))
        return FORMAT(t, "<mn>%s</mn>", word);
    if (strcasecmp(word, "pi") == 0)
        word = "pi";
    for (int i = 0; i < (int)(sizeof greek / sizeof *greek); i++)
        if (*greek[i] == tolower((unsigned char)*word) && strcmp(greek[i] + 1, word + 1) == 0)
            return FORMAT(t, "<mi>&#x%X;</mi>",
                          (*word == *greek[i] ? 0x3B1U : 0x391U) + (unsigned)i);
    return FORMAT(t, "<mi>%s</mi>", word);
}

// What follows the first _, or else the digits at the end, is a subscript.
static piece of_name(const typesetter *t, const char *name) {
    size_t stem = strcspn(name, "_");
    const char *index = name + stem + (name[stem] == '_');
    while (!strchr(name, '_') && isdigit((unsigned char)name[stem - 1]))
        index = name + --stem;
    if (!*index)
        return (piece){.markup = of_word(t, name), .holds = AS_SYMBOL};
    const char *base = of_word(t, FORMAT(t, "%.*s", (int)stem, name));
    const char *scripts = FORMAT(t, "%s%s", base, of_word(t, index));
    return (piece){
        .markup = FORMAT(t, "<msub>%s</msub>", scripts), .holds = AS_SYMBOL, .scripts = scripts};
}

static piece of_power(const typesetter *t, piece base, piece exponent) {
    base = at_least(t, base, AS_CALL);
    const char *markup = base.scripts
                             ? FORMAT(t, "<msubsup>%s%s</msubsup>", base.scripts, exponent.markup)
                             : FORMAT(t, "<msup>%s%s</msup>", base.markup, exponent.markup);
    return (piece){
        .markup = markup, .holds = AS_POWER, .starts_with_digit = base.starts_with_digit};
}

static piece of_operator(const typesetter *t, const char *symbol, piece operand) {
    operand = at_least(t, operand, AS_SYMBOL);
    return (piece){.markup = FORMAT(t, "<mrow>%s%s</mrow>", symbol, operand.markup),
                   .holds = AS_OPERATOR};
}

static piece read_sum(typesetter *t);

// The arguments after the first. A count repeats the variable before it.
static piece read_derivative(typesetter *t, piece operand) {
    const char *variables = "";
    const char *named_counts = "";
    double order = 0;
    bool more = take(t, ',');
    while (more) {
        piece variable = read_sum(t);
        order++;
        more = take(t, ',');
        const bool is_axis = strlen(t->next.name) == 1 && strchr("xyzt", *t->next.name);
        if (more && !is_axis) {
            const token first = t->next;
            const piece count = read_sum(t);
            variable = of_power(t, variable, count);
            order--;
            if (count.starts_with_digit && count.holds == AS_SYMBOL)
                order += first.value;
            else
                named_counts = FORMAT(t, "%s%s%s", named_counts, *named_counts ? "<mo>+</mo>" : "",
                                      count.markup);
            more = take(t, ',');
        }
        variables = FORMAT(t, "%s" PARTIAL "%s", variables, variable.markup);
    }
    const char *total = named_counts;
    if (order > 0)
        total = FORMAT(t, "%s%s<mn>%g</mn>", total, *total ? "<mo>+</mo>" : "", order);
    const char *top = PARTIAL;
    if (order != 1 || *named_counts)
        top = FORMAT(t, "<msup>" PARTIAL "<mrow>%s</mrow></msup>", total);
    if (operand.holds != AS_SYMBOL)
        return of_operator(t, FORMAT(t, "<mfrac>%s<mrow>%s</mrow></mfrac>", top, variables),
                           operand);
    return (piece){.markup = FORMAT(t, "<mfrac><mrow>%s%s</mrow><mrow>%s</mrow></mfrac>", top,
                                    operand.markup, variables),
                   .holds = AS_POWER};
}

// What follows the left side of the comparison.
static piece read_choice(typesetter *t, piece left) {
    const char *relation = NULL;
    switch (advance(t).kind) {
    case '<': relation = "&lt;"; break;
    case '>': relation = "&gt;"; break;
    case TOKEN_AT_MOST: relation = "\u2264"; break;
    case TOKEN_AT_LEAST: relation = "\u2265"; break;
    default: scope_reject(t->scope, t->text, t->next.start, "this is not a comparison");
    }
    const piece right = read_sum(t);
    expect(t, ',');
    const piece then = read_sum(t);
    expect(t, ',');
    const piece otherwise = read_sum(t);
    return (piece){.markup =
                       FORMAT(t,
                              "<mrow><mo>{</mo><mtable class=\"cases\"><mtr><mtd>%s</mtd><mtd>"
                              "<mtext>if\u00A0</mtext>%s<mo>%s</mo>%s</mtd></mtr><mtr><mtd>%s"
                              "</mtd><mtd><mtext>otherwise</mtext></mtd></mtr></mtable></mrow>",
                              then.markup, left.markup, relation, right.markup, otherwise.markup),
                   .holds = AS_SUM};
}

// A function of one argument that has a sign of its own; else the markup is NULL.
static piece of_sign(const typesetter *t, const char *name, piece a) {
    if (strcasecmp(name, "sqrt") == 0)
        return (piece){.markup = FORMAT(t, "<msqrt>%s</msqrt>", a.markup), .holds = AS_POWER};
    if (strcasecmp(name, "abs") == 0)
        return (piece){.markup = fenced(t, "|", a.markup, "|"), .holds = AS_CALL};
    if (strcasecmp(name, "laplace") == 0)
        return of_operator(t, "<mi mathvariant=\"normal\">\u0394</mi>", a);
    if (strcmp(name, "grad") == 0)
        return of_operator(t, NABLA, a);
    if (strcmp(name, "div") == 0)
        return of_operator(t, NABLA "<mo>\u22C5</mo>", a);
    const bool is_small = strlen(a.markup) < SHORT_EXPONENT && !strstr(a.markup, "<mfrac");
    if (strcasecmp(name, "exp") == 0 && is_small)
        return of_power(
            t, (piece){.markup = "<mi mathvariant=\"normal\">e</mi>", .holds = AS_SYMBOL}, a);
    return (piece){0};
}

static piece read_arguments(typesetter *t, const char *name) {
    const piece first = read_sum(t);
    if (strcasecmp(name, "diff") == 0)
        return read_derivative(t, first);
    if (strcasecmp(name, "if") == 0)
        return read_choice(t, first);
    if (strcasecmp(name, "pow") == 0 && take(t, ','))
        return of_power(t, first, read_sum(t));
    const piece sign = of_sign(t, name, first);
    if (sign.markup)
        return sign;
    const char *arguments = first.markup;
    while (take(t, ','))
        arguments = FORMAT(t, "%s<mo>,</mo>%s", arguments, read_sum(t).markup);
    return (piece){
        .markup = FORMAT(t, "<mrow><mi>%s</mi>%s</mrow>", name, fenced(t, "(", arguments, ")")),
        .holds = AS_CALL};
}

// One formula; or several, as a column whose items may be rows.
static piece read_list(typesetter *t) {
    piece item = read_sum(t);
    if (t->next.kind != ',')
        return item;
    const char *cells = "";
    const char *rows = "";
    for (;;) {
        const char *cell = FORMAT(t, "<mtd>%s</mtd>", item.markup);
        cells = FORMAT(t, "%s%s", cells, cell);
        rows = FORMAT(t, "%s<mtr>%s</mtr>", rows, item.cells ? item.cells : cell);
        if (!take(t, ','))
            break;
        item = read_sum(t);
    }
    return (piece){.markup = fenced(t, "(", FORMAT(t, "<mtable>%s</mtable>", rows), ")"),
                   .holds = AS_SYMBOL,
                   .cells = cells};
}

// The brackets of the text are dropped, and at_least puts back those that are needed.
static piece read_atom(typesetter *t) {
    const token first = t->next;
    if (take(t, TOKEN_NUMBER))
        return of_number(t, first.value);
    const bool is_named = take(t, TOKEN_NAME);
    if (is_named && t->next.kind != '(')
        return of_name(t, first.name);
    expect(t, '(');
    const piece inner = is_named ? read_arguments(t, first.name) : read_list(t);
    expect(t, ')');
    return inner;
}

static piece negated(const typesetter *t, piece p) {
    return (piece){.markup =
                       FORMAT(t, "<mrow>" MINUS "%s</mrow>", at_least(t, p, AS_OPERATOR).markup),
                   .holds = AS_SUM};
}

static piece read_signed(typesetter *t);

static piece read_power(typesetter *t) {
    const piece base = read_atom(t);
    if (take(t, '^'))
        return of_power(t, base, read_signed(t));
    const double raised = t->next.value;
    if (!take(t, TOKEN_SUPERSCRIPT))
        return base;
    return of_power(t, base, raised < 0 ? negated(t, of_number(t, -raised)) : of_number(t, raised));
}

static piece read_signed(typesetter *t) {
    if (++t->depth > NESTING_LIMIT)
        scope_reject(t->scope, t->text, t->next.start, "the formula nests too deep to typeset");
    piece result;
    if (take(t, '-'))
        result = negated(t, read_signed(t));
    else if (take(t, '+'))
        result = read_signed(t);
    else
        result = read_power(t);
    t->depth--;
    return result;
}

static piece of_product(const typesetter *t, piece a, piece b) {
    a = at_least(t, a, AS_PRODUCT);
    b = at_least(t, b, AS_OPERATOR);
    const char *times = b.starts_with_digit ? "<mo>\u22C5</mo>" : THIN_SPACE;
    return (piece){.markup = FORMAT(t, "<mrow>%s%s%s</mrow>", a.markup, times, b.markup),
                   .holds = b.holds == AS_OPERATOR ? AS_OPERATOR : AS_PRODUCT,
                   .starts_with_digit = a.starts_with_digit};
}

static piece of_quotient(const typesetter *t, piece a, piece b) {
    return (piece){.markup = FORMAT(t, "<mfrac>%s%s</mfrac>", a.markup, b.markup),
                   .holds = AS_POWER,
                   .starts_with_digit = a.starts_with_digit};
}

static piece read_product(typesetter *t) {
    piece result = read_signed(t);
    for (;;) {
        if (take(t, '*'))
            result = of_product(t, result, read_signed(t));
        else if (take(t, '/'))
            result = of_quotient(t, result, read_signed(t));
        else
            return result;
    }
}

// A leading minus stands before the whole first term, which has the same value.
static piece read_sum(typesetter *t) {
    piece result = take(t, '-') ? negated(t, read_product(t)) : read_product(t);
    while (t->next.kind == '+' || t->next.kind == '-') {
        const char *sign = advance(t).kind == '+' ? "<mo>+</mo>" : MINUS;
        const piece term = at_least(t, read_product(t), AS_OPERATOR);
        result =
            (piece){.markup = FORMAT(t, "<mrow>%s%s%s</mrow>", result.markup, sign, term.markup),
                    .holds = AS_SUM,
                    .starts_with_digit = result.starts_with_digit};
    }
    return result;
}

static void typeset(scope *s, void *argument) {
    typesetter *t = argument;
    t->scope = s;
    if (strlen(t->text) > LENGTH_LIMIT)
        scope_reject(s, t->text, 0, "a formula to typeset has at most %d bytes", LENGTH_LIMIT);
    advance(t);
    const piece whole = read_list(t);
    expect(t, TOKEN_END);
    fputs(whole.markup, t->stream);
}

vf_status vf_formula_write_mathml(const char *formula, FILE *stream, vf_error *error) {
    return scope_run(typeset, &(typesetter){.text = formula, .stream = stream}, error);
}
