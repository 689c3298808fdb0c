// vf_formula_write_mathml typesets the syntax tree, since the graph keeps neither the names of a
// case nor the order of its terms. It does not check what the names mean.
#include "formula/syntax.h"

#include <verifem/equation.h>

enum { LENGTH_LIMIT = 2000, SHORT_EXPONENT = 160 };

// How tightly a piece holds together. An operator such as the Laplacian takes in what follows it.
typedef enum { AS_SUM, AS_OPERATOR, AS_PRODUCT, AS_POWER, AS_CALL, AS_SYMBOL } tightness;

typedef struct {
    const char *markup; // one element
    tightness holds;
    const char *cells;   // if it is a list: its items, as a row of a matrix
    const char *scripts; // if it is a name with a subscript: the two elements
} piece;

typedef struct {
    scope *scope;
    const char *text;
    FILE *stream;
} typesetter;

#define FORMAT(t, ...) scope_format((t)->scope, __VA_ARGS__)
#define PIECE(t, tightness, ...) ((piece){.markup = FORMAT(t, __VA_ARGS__), .holds = (tightness)})
#define MINUS "<mo>\u2212</mo>"
#define PARTIAL "<mi mathvariant=\"normal\">\u2202</mi>"
#define NABLA "<mi mathvariant=\"normal\">\u2207</mi>"
#define THIN_SPACE "<mspace width=\"0.17em\"/>"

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
    char *exponent = strchr(digits, 'e');
    if (!exponent)
        return PIECE(t, AS_SYMBOL, "<mn>%s</mn>", digits);
    *exponent++ = '\0';
    const piece power = PIECE(t, AS_POWER, "<msup><mn>10</mn><mn>%s%ld</mn></msup>",
                              *exponent == '-' ? "\u2212" : "", strtol(exponent + 1, NULL, 10));
    if (strcmp(digits, "1") == 0)
        return power;
    return PIECE(t, AS_PRODUCT, "<mrow><mn>%s</mn><mo>\u00D7</mo>%s</mrow>", digits, power.markup);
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
    if (base.scripts)
        return PIECE(t, AS_POWER, "<msubsup>%s%s</msubsup>", base.scripts, exponent.markup);
    return PIECE(t, AS_POWER, "<msup>%s%s</msup>", base.markup, exponent.markup);
}

static piece of_operator(const typesetter *t, const char *symbol, piece operand) {
    operand = at_least(t, operand, AS_SYMBOL);
    return PIECE(t, AS_OPERATOR, "<mrow>%s%s</mrow>", symbol, operand.markup);
}

static piece of_node(const typesetter *t, const syntax_node *n);

static bool is_axis(const syntax_node *n) {
    return n->kind == SYNTAX_NAME && !n->name[1] && strchr("xyzt", *n->name);
}

// `n` is the first variable. A count repeats the variable before it.
static piece of_derivative(const typesetter *t, piece operand, const syntax_node *n) {
    const char *variables = "";
    const char *named_counts = "";
    double order = 0;
    for (; n; n = n->next) {
        piece variable = of_node(t, n);
        if (!n->next || is_axis(n->next)) {
            order++;
        } else {
            n = n->next;
            const piece count = of_node(t, n);
            variable = of_power(t, variable, count);
            if (n->kind == SYNTAX_NUMBER)
                order += n->value;
            else
                named_counts = FORMAT(t, "%s%s%s", named_counts, *named_counts ? "<mo>+</mo>" : "",
                                      count.markup);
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
    return PIECE(t, AS_POWER, "<mfrac><mrow>%s%s</mrow><mrow>%s</mrow></mfrac>", top,
                 operand.markup, variables);
}

// `n` is the right side of the comparison, which the two branches follow.
static piece of_choice(const typesetter *t, piece left, const syntax_node *n) {
    static const char *const relations[] = {
        ['<'] = "&lt;", ['>'] = "&gt;", [SYNTAX_AT_MOST] = "\u2264", [SYNTAX_AT_LEAST] = "\u2265"};
    const char *relation = relations[n->symbol];
    const piece right = of_node(t, n);
    const piece then = of_node(t, n->next);
    const piece otherwise = of_node(t, n->next->next);
    return PIECE(t, AS_SUM,
                 "<mrow><mo>{</mo><mtable class=\"cases\"><mtr><mtd>%s</mtd><mtd>"
                 "<mtext>if\u00A0</mtext>%s<mo>%s</mo>%s</mtd></mtr><mtr><mtd>%s"
                 "</mtd><mtd><mtext>otherwise</mtext></mtd></mtr></mtable></mrow>",
                 then.markup, left.markup, relation, right.markup, otherwise.markup);
}

// A function of one argument that has a sign of its own; else the markup is NULL.
static piece of_sign(const typesetter *t, const char *name, piece a) {
    if (strcasecmp(name, "sqrt") == 0)
        return PIECE(t, AS_POWER, "<msqrt>%s</msqrt>", a.markup);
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

static piece of_call(const typesetter *t, const syntax_node *call) {
    const char *name = call->name;
    const piece first = of_node(t, call->first);
    const syntax_node *second = call->first->next;
    if (strcasecmp(name, "if") == 0) {
        syntax_check_choice(t->scope, t->text, call);
        return of_choice(t, first, second);
    }
    syntax_check_commas(t->scope, t->text, call);
    if (strcasecmp(name, "diff") == 0)
        return of_derivative(t, first, second);
    if (strcasecmp(name, "pow") == 0 && call->count == 2)
        return of_power(t, first, of_node(t, second));
    const piece sign = of_sign(t, name, first);
    if (sign.markup && !second)
        return sign;
    const char *arguments = first.markup;
    for (const syntax_node *n = second; n; n = n->next)
        arguments = FORMAT(t, "%s<mo>,</mo>%s", arguments, of_node(t, n).markup);
    return PIECE(t, AS_CALL, "<mrow><mi>%s</mi>%s</mrow>", name, fenced(t, "(", arguments, ")"));
}

// A column, whose items may be rows.
static piece of_list(const typesetter *t, const syntax_node *list) {
    const char *cells = "";
    const char *rows = "";
    for (const syntax_node *n = list->first; n; n = n->next) {
        const piece item = of_node(t, n);
        const char *cell = FORMAT(t, "<mtd>%s</mtd>", item.markup);
        cells = FORMAT(t, "%s%s", cells, cell);
        rows = FORMAT(t, "%s<mtr>%s</mtr>", rows, item.cells ? item.cells : cell);
    }
    return (piece){.markup = fenced(t, "(", FORMAT(t, "<mtable>%s</mtable>", rows), ")"),
                   .holds = AS_SYMBOL,
                   .cells = cells};
}

static piece negated(const typesetter *t, piece p) {
    return PIECE(t, AS_SUM, "<mrow>" MINUS "%s</mrow>", at_least(t, p, AS_OPERATOR).markup);
}

// Whether it is a number, or a row, power or fraction that starts with one.
static bool starts_with_number(const char *markup) {
    while (!strncmp(markup, "<mrow>", 6) || !strncmp(markup, "<msup>", 6) ||
           !strncmp(markup, "<mfrac>", 7))
        markup = strchr(markup, '>') + 1;
    return strncmp(markup, "<mn>", 4) == 0;
}

static piece of_product(const typesetter *t, piece a, piece b) {
    a = at_least(t, a, AS_PRODUCT);
    b = at_least(t, b, AS_OPERATOR);
    const char *times = starts_with_number(b.markup) ? "<mo>\u22C5</mo>" : THIN_SPACE;
    const tightness holds = b.holds == AS_OPERATOR ? AS_OPERATOR : AS_PRODUCT;
    return PIECE(t, holds, "<mrow>%s%s%s</mrow>", a.markup, times, b.markup);
}

static piece of_quotient(const typesetter *t, piece a, piece b) {
    return PIECE(t, AS_POWER, "<mfrac>%s%s</mfrac>", a.markup, b.markup);
}

// A leading minus stands before the whole product, which has the same value.
static piece of_factors(const typesetter *t, const syntax_node *product) {
    const syntax_node *n = product->first;
    const bool negative = n->kind == SYNTAX_SIGN && n->first->symbol == '-';
    piece result = of_node(t, negative ? n->first : n);
    for (n = n->next; n; n = n->next)
        result = (n->symbol == '*' ? of_product : of_quotient)(t, result, of_node(t, n));
    return negative ? negated(t, result) : result;
}

static piece of_sum(const typesetter *t, const syntax_node *sum) {
    piece result = of_node(t, sum->first);
    for (const syntax_node *n = sum->first->next; n; n = n->next) {
        const piece term = at_least(t, of_node(t, n), AS_OPERATOR);
        result = PIECE(t, AS_SUM, "<mrow>%s%s%s</mrow>", result.markup,
                       n->symbol == '+' ? "<mo>+</mo>" : MINUS, term.markup);
    }
    return result;
}

// The brackets of the text are dropped, and at_least puts back those that are needed.
static piece of_node(const typesetter *t, const syntax_node *n) {
    switch (n->kind) {
    case SYNTAX_NUMBER:
        return n->value < 0 ? negated(t, of_number(t, -n->value)) : of_number(t, n->value);
    case SYNTAX_NAME: return of_name(t, n->name);
    case SYNTAX_CALL: return of_call(t, n);
    case SYNTAX_BRACKETS: return n->count == 1 ? of_node(t, n->first) : of_list(t, n);
    case SYNTAX_SIGN:
        return n->first->symbol == '-' ? negated(t, of_node(t, n->first)) : of_node(t, n->first);
    case SYNTAX_POWER: return of_power(t, of_node(t, n->first), of_node(t, n->first->next));
    case SYNTAX_PRODUCT: return of_factors(t, n);
    case SYNTAX_SUM: break;
    }
    return of_sum(t, n);
}

static void typeset(scope *s, void *argument) {
    typesetter *t = argument;
    t->scope = s;
    if (strlen(t->text) > LENGTH_LIMIT)
        scope_reject(s, t->text, 0, "a formula to typeset has at most %d bytes", LENGTH_LIMIT);
    fputs(of_node(t, syntax_read(s, t->text, true)).markup, t->stream);
}

vf_status vf_formula_write_mathml(const char *formula, FILE *stream, vf_error *error) {
    return scope_run(typeset, &(typesetter){.text = formula, .stream = stream}, error);
}
