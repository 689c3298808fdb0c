#include "export/expression_text.h"

phrase phrase_fill(binding binds, const char *template, const char *a, const char *b) {
    phrase p = {.binds = binds};
    language_fill(p.text, PHRASE_SIZE, template, a, b);
    return p;
}

static phrase at_least(const language_rules *l, binding binds, const phrase *p) {
    if (p->binds >= binds)
        return *p;
    return phrase_fill(BINDS_ATOM, l->brackets, p->text, "");
}

static phrase sum(const language_rules *l, operation op, const phrase *a, const phrase *b) {
    const binding binds = a->binds == BINDS_NEGATIVE ? BINDS_NEGATIVE : BINDS_SUM;
    const phrase added = at_least(l, BINDS_SUM, b);
    if (op == OP_ADD)
        return phrase_fill(binds, "@1 + @2", a->text, added.text);
    const phrase subtracted = at_least(l, BINDS_PRODUCT, b);
    return phrase_fill(binds, "@1 - @2", a->text, subtracted.text);
}

static phrase product(const language_rules *l, const graph *g, expression e, const phrase *a,
                      const phrase *b) {
    const bool negative = graph_is_number(g, e.a) && g->nodes[e.a].value < 0;
    const binding binds = negative ? BINDS_NEGATIVE : BINDS_PRODUCT;
    const phrase left = at_least(l, binds, a);
    const phrase right = at_least(l, BINDS_PRODUCT, b);
    if (negative && g->nodes[e.a].value == -1)
        return phrase_fill(binds, "-@1", right.text, "");
    // The graph holds c/x as c (1/x).
    const phrase one = phrase_of_number(l, 1);
    const size_t length = strlen(one.text);
    if (strncmp(right.text, one.text, length) == 0 && right.text[length] == '/')
        return phrase_fill(binds, "@1@2", left.text, right.text + length);
    if (!l->typeset)
        return phrase_fill(binds, l->elementwise ? "@1.*@2" : "@1*@2", left.text, right.text);
    if (isdigit((unsigned char)right.text[0]))
        return phrase_fill(binds, "@1 \\cdot @2", left.text, right.text);
    return phrase_fill(binds, l->operations[OP_MUL], left.text, right.text);
}

static phrase quotient(const language_rules *l, const phrase *a, const phrase *b) {
    if (l->typeset)
        return phrase_fill(BINDS_PRODUCT, l->operations[OP_DIV], a->text, b->text);
    const phrase left = at_least(l, BINDS_PRODUCT, a);
    const phrase right = at_least(l, BINDS_POWER, b);
    if (l->operations[OP_DIV])
        return phrase_fill(BINDS_ATOM, l->operations[OP_DIV], left.text, right.text);
    return phrase_fill(BINDS_PRODUCT, l->elementwise ? "@1./@2" : "@1/@2", left.text, right.text);
}

static phrase function(const language_rules *l, operation op, const phrase *a, const phrase *b) {
    if (l->operations[op])
        return phrase_fill(BINDS_ATOM, l->operations[op], a->text, b->text);
    phrase list = *a;
    if (op < OP_SIN)
        list = phrase_fill(BINDS_ATOM, "@1, @2", a->text, b->text);
    return phrase_fill(BINDS_ATOM, l->call ? l->call : "@1(@2)", operation_name(op), list.text);
}

// A whole exponent stays an integer: Fortran forbids a real power of a negative number.
static phrase raised(const language_rules *l, const graph *g, expression e, const phrase *a,
                     const phrase *b) {
    const double p = g->nodes[e.b].value;
    const bool whole = graph_is_number(g, e.b) && p == floor(p) && fabs(p) < 1e9;
    phrase exponent = *b;
    // Where quotients are guarded against 0, a negative power has to be one.
    const bool inverted = whole && p < 0 && !l->typeset && l->operations[OP_DIV];
    if (whole)
        snprintf(exponent.text, PHRASE_SIZE, "%.0f", inverted ? -p : p);
    if (!l->raise || !(whole || l->raises_any))
        return function(l, OP_POW, a, &exponent);
    const phrase left = at_least(l, BINDS_ATOM, a);
    if (!l->typeset)
        exponent = at_least(l, BINDS_ATOM, &exponent);
    const phrase power = phrase_fill(BINDS_POWER, l->raise, left.text, exponent.text);
    const phrase one = phrase_of_number(l, 1);
    return inverted ? quotient(l, &one, &power) : power;
}

phrase phrase_of_operation(const language_rules *l, const graph *g, expression e, const phrase *a,
                           const phrase *b) {
    switch (e.op) {
    case OP_ADD:
    case OP_SUB: return sum(l, e.op, a, b);
    case OP_MUL: return product(l, g, e, a, b);
    case OP_DIV: return quotient(l, a, b);
    case OP_POW: return raised(l, g, e, a, b);
    case OP_PEAK: return function(l, OP_MAX, a, b);
    default: return function(l, e.op, a, b);
    }
}
