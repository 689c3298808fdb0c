#include "model/formula.h"

#include "base/statistics.h"
#include "base/text.h"

#include <string.h>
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
