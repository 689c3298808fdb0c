// Writes a tree as YAML on one line.
#include "formats/case/tree.h"

static bool needs_quotes(const char *scalar) {
    return !*scalar || strchr(" -?*&!|>%@`~", *scalar) || strpbrk(scalar, ",[]{}:#'\"\n\t") ||
           text_ends_with(scalar, " ") || text_same_keyword(scalar, "null");
}

// Between single quotes, YAML needs a quote and a line break to be doubled: it's is 'it''s'.
const char *tree_quote(const char *scalar) {
    if (!needs_quotes(scalar))
        return scalar;
    text quoted = {0};
    for (const char *c = scalar; *c; c++) {
        text_put_bytes(&quoted, c, 1);
        if (*c == '\'')
            text_put(&quoted, "'");
        else if (*c == '\n' && c[1] != '\n')
            text_put(&quoted, "\n  ");
    }
    return text_format("'%s'", text_of(&quoted));
}

const char *tree_write(const tree *t) {
    if (!t || t->kind == TREE_NOTHING)
        return "~";
    if (t->kind == TREE_SCALAR)
        return tree_quote(t->text);
    text items = {0};
    FOR_EACH (const tree_entry, e, *t)
        if (e->key)
            text_put_item(&items, ", ", "%s: %s", tree_write(e->key), tree_write(e->value));
        else
            text_put_item(&items, ", ", "%s", tree_write(e->value));
    return text_format(t->kind == TREE_MAP ? "{%s}" : "[%s]", text_of(&items));
}
