// Looking up, building and merging the trees of YAML documents.
#include "formats/case/tree.h"

const tree_entry *tree_find(const tree *map, const char *key) {
    for (int i = 0; map && map->kind == TREE_MAP && i < map->count; i++)
        if (text_equal(map->items[i].key->text, key))
            return &map->items[i];
    return NULL;
}

const tree *tree_get(const tree *map, const char *key) {
    const tree_entry *e = tree_find(map, key);
    return e && e->value->kind != TREE_NOTHING ? e->value : NULL;
}

const tree *tree_follow(const tree *map, vocabulary keys) {
    for (int i = 0; i < keys.count; i++)
        map = tree_get(map, vocabulary_word(keys, i));
    return map;
}

const char *tree_text(const tree *map, const char *key) {
    const tree *value = tree_get(map, key);
    return value ? value->text : "";
}

place tree_place(const tree *map, const char *key) {
    const tree *value = tree_get(map, key);
    if (value)
        return value->where;
    return map ? map->where : NOWHERE;
}

place tree_place_in(const tree *scalar, size_t offset) {
    place where = scalar->where;
    if (scalar->text_column > 0)
        where.column =
            scalar->text_column + utf8_count(scalar->text, strnlen(scalar->text, offset));
    return where;
}

tree *tree_new(tree_kind kind, place where, const char *string) {
    tree *t = ALLOCATE(tree, 1);
    *t = (tree){.kind = kind, .where = where, .text = string};
    return t;
}

void tree_add(tree *parent, const tree *key, const tree *value) {
    *PUSH(*parent) = (tree_entry){key, value};
}

const tree *tree_merge(const tree *base, const tree *overlay) {
    if (!overlay)
        return base;
    if (overlay->kind != TREE_MAP)
        return overlay;
    const bool both = base && base->kind == TREE_MAP;
    tree *merged = tree_new(TREE_MAP, (both ? base : overlay)->where, "");
    for (int i = 0; both && i < base->count; i++) {
        const tree_entry *over = tree_find(overlay, base->items[i].key->text);
        if (!over || over->value->kind != TREE_NOTHING)
            tree_add(merged, base->items[i].key,
                     tree_merge(base->items[i].value, over ? over->value : NULL));
    }
    FOR_EACH (const tree_entry, e, *overlay)
        if (!tree_find(base, e->key->text) && e->value->kind != TREE_NOTHING)
            tree_add(merged, e->key, tree_merge(NULL, e->value));
    return merged;
}

const tree *tree_with_text(const tree *t, const char *address) {
    if (!t || t->text == address)
        return t;
    for (int i = 0; i < t->count; i++) {
        const tree *found = tree_with_text(t->items[i].key, address);
        if (!found)
            found = tree_with_text(t->items[i].value, address);
        if (found)
            return found;
    }
    return NULL;
}

bool tree_mentions(const tree *t, const char *name) {
    for (int i = 0; t && i < t->count; i++)
        if (tree_mentions(t->items[i].value, name))
            return true;
    return t && text_mentions(t->text, name);
}
