#include "model/formula.h"

#include <verifem/equation.h>

const syntax_node *formula_tree(const char *formula) {
    const syntax_node *root = NULL;
    syntax_parse(formula, memory_allocate, &root, NULL);
    return root;
}

bool formula_uses(const syntax_node *tree, const char *name) {
    for (const syntax_node *n = tree; n; n = n->next)
        if (text_equal(n->name, name) || formula_uses(n->first, name))
            return true;
    return false;
}

double formula_value(const char *formula, value_list constants, vf_error *error) {
    const memory_scope scope = memory_open();
    // The core gets only the constants that are used, which is faster. If a message is wanted it
    // gets them all, so that it can suggest one for a misspelt name.
    const syntax_node *tree = formula_tree(formula);
    LIST_OF(vf_constant) known = {0};
    FOR_EACH (const named_value, c, constants)
        if (!c->word && (error || formula_uses(tree, c->name)))
            *PUSH(known) = (vf_constant){.name = c->name, .value = c->number};
    double value = 0;
    const vf_status status = vf_number(formula, known.items, known.count, &value, error);
    memory_close(scope);
    return status == VF_OK ? value : MISSING;
}

static char *text_between(const char *formula, size_t start, size_t end) {
    return text_copy(formula + start, end - start);
}

static void put_plain(text *out, const char *formula, const syntax_node *n) {
    if (n->symbol == SYNTAX_AT_MOST || n->symbol == SYNTAX_AT_LEAST)
        text_put(out, "%c=", n->symbol == SYNTAX_AT_MOST ? '<' : '>');
    else if (n->symbol)
        text_put(out, "%c", n->symbol);
    if (n->kind == SYNTAX_NUMBER &&
        strspn(formula + n->start, "0123456789.eE+-") >= n->end - n->start)
        text_put_bytes(out, formula + n->start, n->end - n->start);
    else if (n->kind == SYNTAX_NUMBER)
        text_put(out, "%.15g", n->value);
    else if (n->name)
        text_put(out, "%s", n->name);
    for (const syntax_node *child = n->first; child; child = child->next)
        put_plain(out, formula, child);
    if (n->kind == SYNTAX_CALL || n->kind == SYNTAX_BRACKETS)
        text_put(out, ")");
}

const char *formula_plain(const char *formula) {
    text plain = {0};
    put_plain(&plain, formula, formula_tree(formula));
    return text_of(&plain);
}

static summand summand_of(const char *formula, const syntax_node *n) {
    const syntax_node *leading = n->kind == SYNTAX_PRODUCT ? n->first : n;
    const size_t start = leading->kind == SYNTAX_SIGN ? leading->first->start : n->start;
    const bool has_operator = n->symbol == '+' || n->symbol == '-';
    return (summand){.with_sign =
                         text_between(formula, has_operator ? n->symbol_start : n->start, n->end),
                     .without_sign = text_between(formula, start, n->end)};
}

summand_list formula_summands(const char *formula, value_list definitions) {
    const syntax_node *root = formula_tree(formula);
    while (root->kind == SYNTAX_BRACKETS)
        root = root->first;
    if (root->kind == SYNTAX_NAME && values_word(definitions, root->name))
        return formula_summands(values_word(definitions, root->name), definitions);
    summand_list summands = {0};
    for (const syntax_node *n = root->kind == SYNTAX_SUM ? root->first : root; n; n = n->next)
        *PUSH(summands) = summand_of(formula, n);
    return summands;
}

// A product of sums with more terms than this is left as it is written.
enum { MOST_EXPANDED_TERMS = 16 };

static summand signed_summand(bool is_negative, const char *without_sign) {
    return (summand){text_format("%s%s", is_negative ? "-" : "", without_sign), without_sign};
}

static bool is_negative(const summand *term) {
    return *term->with_sign == '-';
}

static summand_list multiply_out(summand_list left, int symbol, summand_list right) {
    summand_list products = {0};
    FOR_EACH (const summand, a, left)
        FOR_EACH (const summand, b, right)
            *PUSH(products) =
                signed_summand(is_negative(a) != is_negative(b),
                               text_format("%s%c%s", a->without_sign, symbol, b->without_sign));
    return products;
}

static summand_list expand(const char *formula, const syntax_node *n, value_list definitions) {
    summand_list as_written = {0};
    *PUSH(as_written) = signed_summand(false, text_between(formula, n->start, n->end));
    if (n->symbol == '/')
        return as_written;
    const char *definition = n->kind == SYNTAX_NAME ? values_word(definitions, n->name) : NULL;
    summand_list terms = definition ? formula_expand(definition, definitions) : (summand_list){0};
    const bool has_terms = !definition && n->kind != SYNTAX_CALL && n->kind != SYNTAX_POWER;
    for (const syntax_node *child = n->first; has_terms && child; child = child->next) {
        const summand_list own = expand(formula, child, definitions);
        if (n->kind == SYNTAX_PRODUCT && child != n->first)
            terms = multiply_out(terms, child->symbol == '/' ? '/' : '*', own);
        else
            FOR_EACH (const summand, term, own)
                *PUSH(terms) =
                    signed_summand(is_negative(term) != (child->symbol == '-'), term->without_sign);
        if (n->kind == SYNTAX_PRODUCT && terms.count > MOST_EXPANDED_TERMS)
            return as_written;
    }
    return terms.count > (definition != NULL) ? terms : as_written;
}

summand_list formula_expand(const char *formula, value_list definitions) {
    return expand(formula, formula_tree(formula), definitions);
}

bool formula_is_zero(const char *term, value_list constants) {
    const syntax_node *root = formula_tree(term);
    for (const syntax_node *n = root->kind == SYNTAX_PRODUCT ? root->first : root; n; n = n->next)
        if (n->symbol != '/' &&
            formula_value(text_between(term, n->start, n->end), constants, NULL) == 0)
            return true;
    return false;
}

typedef LIST_OF(const syntax_node *) node_list;

static void add_nodes(const syntax_node *first, node_list *nodes) {
    for (const syntax_node *n = first; n; n = n->next) {
        *PUSH(*nodes) = n;
        add_nodes(n->first, nodes);
    }
}

// In the order of the text.
static node_list list_nodes(const char *formula) {
    node_list nodes = {0};
    add_nodes(formula_tree(formula), &nodes);
    return nodes;
}

const char *formula_replace(const char *formula, value_list definitions, const char *name,
                            const char *replacement) {
    text changed = {0};
    size_t copied = 0;
    const node_list nodes = list_nodes(formula);
    FOR_EACH (const syntax_node *, n, nodes) {
        const char *definition =
            (*n)->kind == SYNTAX_NAME ? values_word(definitions, (*n)->name) : NULL;
        if (!definition && !text_equal((*n)->name, name))
            continue;
        text_put(&changed, "%s(%s)", text_between(formula, copied, (*n)->start),
                 definition ? formula_replace(definition, definitions, name, replacement)
                            : replacement);
        copied = (*n)->end;
    }
    return text_format("%s%s", text_of(&changed), formula + copied);
}

text_list formula_other_powers(const char *formula, vocabulary fields) {
    text_list others = {0};
    const node_list nodes = list_nodes(formula);
    FOR_EACH (const syntax_node *, each, nodes) {
        const syntax_node *n = *each;
        const syntax_node *exponent = n->kind == SYNTAX_POWER ? n->first->next : NULL;
        const bool is_bare = n->kind == SYNTAX_NAME && vocabulary_find_name(fields, n->name) >= 0 &&
                             !(n->next && n->next->symbol == '^');
        if (!is_bare && !(exponent && exponent->kind == SYNTAX_NUMBER))
            continue;
        const char *up_to_base = text_between(formula, 0, is_bare ? n->end : n->first->end);
        for (int change = is_bare ? 1 : -1; change <= 1; change += 2) {
            const double power = (is_bare ? 1 : exponent->value) + change;
            *PUSH(others) =
                text_format("%s%s%s", up_to_base, power == 1 ? "" : text_format("^%g", power),
                            formula + n->end);
        }
    }
    return others;
}
