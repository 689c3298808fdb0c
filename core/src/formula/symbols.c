#include "formula/symbols.h"

#include <stdio.h>

operation symbols_find_function(const char *name) {
    for (operation op = OP_POW; op <= OP_SIGN; op++)
        if (operation_name(op) && strcasecmp(name, operation_name(op)) == 0)
            return op;
    return OP_NUMBER;
}

int symbols_find(const symbols *table, const char *name) {
    for (int i = 0; i < table->count; i++)
        if (strcmp(name, table->list[i].name) == 0)
            return i;
    if (strcasecmp(name, "pi") == 0 && table->count > 0)
        return 0; // pi is the first name, and may be in any letter case
    return -1;
}

void symbols_define(symbols *table, const char *name, node value, usage use) {
    scope *s = table->graph->scope;
    if (!token_is_name(name))
        scope_reject(s, name, 0,
                     "'%.60s' cannot be a name: use a letter, then up to %d letters, digits or _",
                     name, NAME_LIMIT - 1);
    if (symbols_find_function(name) != OP_NUMBER || symbols_find(table, name) >= 0)
        scope_reject(s, name, 0, "the name '%s' already has a meaning; choose another", name);
    if (table->count == SYMBOL_LIMIT)
        scope_reject(s, name, 0, "formulas may share at most %d names", SYMBOL_LIMIT);
    named_formula *added = APPEND(s, table->list, table->count);
    *added = (named_formula){.value = value, .use = use, .has_old = table->has_read_old};
    snprintf(added->name, sizeof added->name, "%s", name);
    table->has_read_old = false;
}

symbols *symbols_create(graph *g) {
    symbols *table = NEW(g->scope, symbols, 1);
    table->graph = g;
    symbols_define(table, "pi", graph_number(g, M_PI), USES_NUMBERS);
    return table;
}
