// Looking up, building and merging the trees of YAML documents.
#include "formats/case/tree.h"

const tree_entry *tree_find(const tree *map, const char *key) {
    for (int i = 0; map && map->kind == TREE_MAP && i < map->count; i++)
        if (text_equal(map->entries[i].key->text, key))
            return &map->entries[i];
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
    *APPEND(parent->entries, parent->count) = (tree_entry){key, value};
}

const tree *tree_merge(const tree *base, const tree *overlay) {
    if (!overlay)
        return base;
    if (overlay->kind != TREE_MAP)
        return overlay;
    const bool both = base && base->kind == TREE_MAP;
    tree *merged = tree_new(TREE_MAP, (both ? base : overlay)->where, "");
    for (int i = 0; both && i < base->count; i++) {
        const tree_entry *over = tree_find(overlay, base->entries[i].key->text);
        if (!over || over->value->kind != TREE_NOTHING)
            tree_add(merged, base->entries[i].key,
                     tree_merge(base->entries[i].value, over ? over->value : NULL));
    }
    for (int i = 0; i < overlay->count; i++)
        if (!tree_find(base, overlay->entries[i].key->text) &&
            overlay->entries[i].value->kind != TREE_NOTHING)
            tree_add(merged, overlay->entries[i].key, tree_merge(NULL, overlay->entries[i].value));
    return merged;
}

const tree *tree_with_text(const tree *t, const char *address) {
    if (!t || t->text == address)
        return t;
    for (int i = 0; i < t->count; i++) {
        const tree *found = tree_with_text(t->entries[i].key, address);
        if (!found)
            found = tree_with_text(t->entries[i].value, address);
        if (found)
            return found;
    }
    return NULL;
}

bool tree_mentions(const tree *t, const char *name) {
    for (int i = 0; t && i < t->count; i++)
        if (tree_mentions(t->entries[i].value, name))
            return true;
    return t && text_mentions(t->text, name);
}
