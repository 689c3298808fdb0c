// Recursive descent over the grammar
//   sum = product {(+|-) product}    product = signed {(*|/) signed}
//   signed = (+|-) signed | power    power = atom [^ signed]
//   atom = number | name | (sum) | name(sum {(,|<|<=|>|>=) sum})
#include "formula/syntax.h"

#include "formula/symbols.h"

enum { NESTING_LIMIT = 200 };

typedef struct {
    scope *scope;
    const char *text;
    bool allow_lists;
    syntax_allocator *allocate; // NULL for the scope's memory
    token next;
    size_t read_to; // the end of the last token that was taken
    int depth;
    const syntax_node *root;
} parser;

#define REJECT(p, at, ...) scope_reject((p)->scope, (p)->text, at, __VA_ARGS__)

static token advance(parser *p) {
    const token taken = p->next;
    p->read_to = taken.end;
    p->next = token_read(p->scope, p->text, taken.end);
    return taken;
}

static void *allocate(const parser *p, size_t size) {
    return p->allocate ? p->allocate(1, size) : scope_allocate(p->scope, 1, size);
}

static syntax_node *create(const parser *p, syntax_kind kind, size_t start) {
    syntax_node *n = allocate(p, sizeof *n);
    *n = (syntax_node){.kind = kind, .start = start, .end = p->read_to};
    return n;
}

typedef syntax_node *grammar_rule(parser *p);

// Takes the next token, and then a child that follows `previous`, which is NULL for the first.
static syntax_node *add_child(parser *p, syntax_node *parent, syntax_node *previous,
                              grammar_rule *read) {
    const token symbol = advance(p);
    syntax_node *child = read(p);
    child->symbol = symbol.kind;
    child->symbol_start = symbol.start;
    *(previous ? &previous->next : &parent->first) = child;
    parent->count++;
    parent->end = child->end;
    return child;
}

static syntax_node *create_parent(const parser *p, syntax_kind kind, const syntax_node *first) {
    syntax_node *parent = create(p, kind, first->start);
    parent->first = first;
    parent->count = 1;
    return parent;
}

// operand {operator operand}. A single operand needs no parent.
static syntax_node *read_chain(parser *p, syntax_kind kind, const char *operators,
                               grammar_rule *read) {
    syntax_node *last = read(p);
    syntax_node *chain = NULL;
    while (p->next.kind != TOKEN_END && strchr(operators, p->next.kind)) {
        if (!chain)
            chain = create_parent(p, kind, last);
        last = add_child(p, chain, last, read);
    }
    return chain ? chain : last;
}

static bool is_comparison(int symbol) {
    return symbol == '<' || symbol == '>' || symbol == SYNTAX_AT_MOST || symbol == SYNTAX_AT_LEAST;
}

void syntax_reject_token(scope *s, const char *text, size_t start) {
    const token t = token_read(s, text, start);
    if (t.kind == ')')
        scope_reject(s, text, start, "this ')' closes nothing");
    if (is_comparison(t.kind))
        scope_reject(s, text, start,
                     "a comparison stands only at the start of if(a < b, then, else)");
    if (t.kind == ',')
        scope_reject(s, text, start, "unexpected ','; a decimal number takes a point, as in 0.5");
    scope_reject(s, text, start,
                 "an operator is missing before '%.*s'; a product needs *, as in 2*x%s",
                 (int)(t.end - start), text + start,
                 t.kind == TOKEN_NUMBER ? ", and a list needs commas" : "");
}

void syntax_check_commas(scope *s, const char *text, const syntax_node *call) {
    for (const syntax_node *n = call->first->next; n; n = n->next)
        if (n->symbol != ',')
            syntax_reject_token(s, text, n->symbol_start);
}

void syntax_check_choice(scope *s, const char *text, const syntax_node *call) {
    const syntax_node *part = call->first->next;
    for (int i = 1; i < 4; i++, part = part->next)
        if (!part || !(i == 1 ? is_comparison(part->symbol) : part->symbol == ','))
            scope_reject(s, text, part ? part->symbol_start : call->end - 1,
                         "write a choice as if(a < b, then, else), with one of <, <=, > and >=");
    if (part)
        scope_reject(s, text, part->symbol_start,
                     "if takes three arguments, as in if(a < b, then, else)");
}

static syntax_node *read_sum(parser *p);

static syntax_node *read_brackets(parser *p, syntax_node *n) {
    const bool is_call = n->kind == SYNTAX_CALL;
    syntax_node *last = add_child(p, n, NULL, read_sum);
    while (p->next.kind == ',' ? is_call || p->allow_lists : is_call && is_comparison(p->next.kind))
        last = add_child(p, n, last, read_sum);
    if (p->next.kind == TOKEN_END)
        REJECT(p, n->first->symbol_start, "this '(' is never closed");
    if (p->next.kind != ')')
        syntax_reject_token(p->scope, p->text, p->next.start);
    n->end = advance(p).end;
    return n;
}

// Explains sin^2(x) and sin x. The names of functions are reserved, so these are syntax errors.
static void reject_if_function(const parser *p, const token *name) {
    const operation op = symbols_find_function(name->name);
    if (op == OP_NUMBER)
        return;
    const char *f = operation_name(op);
    if (p->next.kind != '^' && p->next.kind != TOKEN_SUPERSCRIPT)
        REJECT(p, name->start, "%s is a function; put its argument in brackets, as in %s(x)", f, f);
    if (op >= OP_SIN && op <= OP_TAN)
        REJECT(p, p->next.start,
               "the power goes after the argument, as in %s(u)^2; the inverse is a%s(u)", f, f);
    REJECT(p, p->next.start, "the power goes after the argument, as in %s(u)^2", f);
}

static syntax_node *read_name(parser *p) {
    const token t = advance(p);
    syntax_node *n = create(p, p->next.kind == '(' ? SYNTAX_CALL : SYNTAX_NAME, t.start);
    n->name = memcpy(allocate(p, strlen(t.name) + 1), t.name, strlen(t.name));
    if (n->kind == SYNTAX_CALL)
        return read_brackets(p, n);
    reject_if_function(p, &t);
    return n;
}

static syntax_node *read_number(parser *p) {
    const token t = advance(p);
    syntax_node *n = create(p, SYNTAX_NUMBER, t.start);
    n->value = t.value;
    return n;
}

static syntax_node *read_atom(parser *p) {
    const token *t = &p->next;
    if (t->kind == TOKEN_NUMBER)
        return read_number(p);
    if (t->kind == TOKEN_NAME)
        return read_name(p);
    if (t->kind == '(')
        return read_brackets(p, create(p, SYNTAX_BRACKETS, t->start));
    if (t->kind == TOKEN_END)
        REJECT(p, t->start, "the formula ends where a number, a name or '(' should follow");
    REJECT(p, t->start, "expected a number, a name or '(', not '%.*s'", (int)(t->end - t->start),
           p->text + t->start);
}

static syntax_node *read_signed(parser *p);

static syntax_node *read_power(parser *p) {
    syntax_node *base = read_atom(p);
    const bool is_raised = p->next.kind == TOKEN_SUPERSCRIPT;
    if (is_raised) // it is read as a caret of no width, and then as a number
        p->next = (token){.kind = '^', .start = p->next.start, .end = p->next.start};
    if (p->next.kind != '^')
        return base;
    syntax_node *power = create_parent(p, SYNTAX_POWER, base);
    add_child(p, power, base, is_raised ? read_number : read_signed);
    return power;
}

static syntax_node *read_signed(parser *p) {
    if (++p->depth > NESTING_LIMIT)
        REJECT(p, p->next.start, "the formula nests deeper than the limit of %d", NESTING_LIMIT);
    const bool has_sign = p->next.kind == '-' || p->next.kind == '+';
    syntax_node *n = has_sign ? create(p, SYNTAX_SIGN, p->next.start) : read_power(p);
    if (has_sign)
        add_child(p, n, NULL, read_signed);
    p->depth--;
    return n;
}

static syntax_node *read_product(parser *p) {
    return read_chain(p, SYNTAX_PRODUCT, "*/", read_signed);
}

static syntax_node *read_sum(parser *p) {
    return read_chain(p, SYNTAX_SUM, "+-", read_product);
}

static void read_formula(scope *s, void *argument) {
    parser *p = argument;
    p->scope = s;
    advance(p);
    p->root = read_chain(p, SYNTAX_BRACKETS, p->allow_lists ? "," : "", read_sum);
    if (p->next.kind != TOKEN_END)
        syntax_reject_token(s, p->text, p->next.start);
}

const syntax_node *syntax_read(scope *s, const char *text, bool allow_lists) {
    parser p = {.text = text, .allow_lists = allow_lists};
    read_formula(s, &p);
    return p.root;
}

vf_status syntax_parse(const char *formula, syntax_allocator *allocator, const syntax_node **root,
                       vf_error *error) {
    parser p = {.text = formula, .allocate = allocator};
    const vf_status status = scope_run(read_formula, &p, error);
    *root = status == VF_OK ? p.root : NULL;
    return status;
}
