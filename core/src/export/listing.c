#include "export/listing.h"

enum { LONGEST_SYMBOL = 32 };

listing listing_create(const language_rules *l, graph *g) {
    return (listing){.language = l,
                     .graph = g,
                     .phrases = NEW(g->scope, phrase, g->count),
                     .uses = NEW(g->scope, int, g->count)};
}

phrase listing_temporary(const language_rules *l, int number) {
    char digits[16];
    snprintf(digits, sizeof digits, "%d", number);
    return phrase_fill(BINDS_ATOM, l->temporary, digits, "");
}

static void put_statement(listing *list, const char *template, const char *name, node value) {
    if (list->statement_count++ > 0)
        language_put(list->stream, list->language->separator, "", "");
    language_put(list->stream, template, name, list->phrases[value].text);
}

static void make_temporary(listing *list, node n) {
    const phrase name = listing_temporary(list->language, ++list->temporary_count);
    put_statement(list, list->language->assign, name.text, n);
    list->phrases[n] = name;
}

// Typeset, a solution that later formulas use goes by its own symbol. Returns whether it does.
static bool lend_name(listing *list, node n, const char *name) {
    if (!list->language->typeset || strchr(name, ' ') || strlen(name) > LONGEST_SYMBOL)
        return false;
    put_statement(list, list->language->result, name, n);
    list->phrases[n] = phrase_fill(BINDS_ATOM, "@1", name, "");
    return true;
}

static phrase variable_phrase(listing *list, int variable) {
    const int argument = language_argument(variable);
    list->reads[argument] = true;
    return phrase_fill(BINDS_ATOM, "@1", list->language->arguments[argument], "");
}

// While the text is too wide, the longer operand gets a name. Two names always fit.
static phrase fitting_phrase(listing *list, expression e) {
    const node second = e.b == NODE_NONE ? e.a : e.b;
    const phrase *a = &list->phrases[e.a];
    const phrase *b = &list->phrases[second];
    for (;;) {
        const phrase p = phrase_of_operation(list->language, list->graph, e, a, b);
        if (strlen(p.text) <= (size_t)list->language->width)
            return p;
        // A number is never the one: the phrases of products and powers look at its value.
        const bool first =
            !graph_is_number(list->graph, e.a) &&
            (graph_is_number(list->graph, second) || strlen(a->text) >= strlen(b->text));
        make_temporary(list, first ? e.a : second);
    }
}

static void count_uses(const listing *list, const node *order, int length) {
    for (int i = 0; i < length; i++) {
        const expression e = list->graph->nodes[order[i]];
        list->uses[order[i]] = 0;
        if (e.a != NODE_NONE)
            list->uses[e.a]++;
        if (e.b != NODE_NONE)
            list->uses[e.b]++;
    }
}

void listing_write(listing *list, const node *roots, const char *const *names, int count,
                   FILE *stream) {
    list->stream = stream;
    list->temporary_count = list->statement_count = 0;
    memset(list->reads, 0, sizeof list->reads);
    int length = 0;
    node *order = graph_walk(list->graph, roots, count, &length);
    bool *written = NEW(list->graph->scope, bool, count);
    count_uses(list, order, length);
    for (int r = 0; r < count; r++)
        list->uses[roots[r]]++;
    for (int i = 0; i < length; i++) {
        const node n = order[i];
        const expression e = list->graph->nodes[n];
        if (e.op == OP_NUMBER)
            list->phrases[n] = phrase_of_number(list->language, e.value);
        else if (e.op == OP_VARIABLE)
            list->phrases[n] = variable_phrase(list, (int)e.value);
        else
            list->phrases[n] = fitting_phrase(list, e);
        if (e.a == NODE_NONE || list->uses[n] == 1)
            continue;
        int r = 0;
        while (r < count && roots[r] != n)
            r++;
        if (r < count && lend_name(list, n, names[r]))
            written[r] = true;
        else
            make_temporary(list, n);
    }
    for (int r = 0; r < count; r++)
        if (!written[r])
            put_statement(list, list->language->result, names[r], roots[r]);
    scope_free(written);
    scope_free(order);
}
