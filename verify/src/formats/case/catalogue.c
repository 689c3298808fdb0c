// Looks up a built-in case, and annotates its keys with their help text.
#include "formats/case/catalogue.h"
#include "base/build.h"
#include "base/path.h"
#include "formats/case/schema.h"

static bool is_case(const build_file *file) {
    return text_ends_with(file->name, ".yaml");
}

value_list catalogue_titles(void) {
    value_list titles = {0};
    for (const build_file *file = build_catalogue; file->name; file++)
        if (is_case(file))
            values_add_word(&titles, path_stem(file->name),
                            tree_text(tree_read(file->name, file->contents), "title"));
    return titles;
}

// Notes the first key that stands on each line, by the number of the line.
static void note_keys(const tree *t, const key *k, const key **notes) {
    for (int i = 0; t->kind == TREE_MAP && k->inner && i < t->count; i++) {
        const tree_entry *e = &t->items[i];
        const key *inner = k->kind == KEY_BLOCK ? schema_key(k, e->key->text) : k->inner;
        if (k->kind == KEY_BLOCK && !notes[e->key->where.line])
            notes[e->key->where.line] = inner;
        if (inner && inner->kind != KEY_SEVERAL)
            note_keys(e->value, inner, notes);
    }
}

// Puts each key's help above it as a comment, unless the case already has a comment there.
static const char *with_comments(const build_file *file, const tree *keys) {
    const key **notes = ALLOCATE(const key *, (int64_t)strlen(file->contents) + 2);
    note_keys(keys, &schema_of_case, notes);
    text out = {0};
    char *rest = text_trim(file->contents);
    bool after_comment = false;
    for (int number = 1; rest; number++) {
        const char *line = strsep(&rest, "\n");
        const key *k = notes[number];
        const int indent = (int)strspn(line, " ");
        const bool is_plain = k && k->of_case && (k->kind == KEY_TEXT || k->kind == KEY_WHOLE);
        if (k && k->help && !is_plain && !after_comment && text_starts_with(line + indent, k->name))
            text_put(&out, "%s%*s# %s\n", indent == 0 ? "\n" : "", indent, "", k->help);
        else if (*line == '#' && !after_comment && !text_ends_with(text_of(&out), "\n\n"))
            text_put(&out, "\n");
        text_put(&out, "%s\n", line);
        after_comment = line[indent] == '#';
    }
    return text_of(&out);
}

// Rewrites "../meshes/disk.msh" as "disk.msh", since the mesh is written beside the new case.
static const char *with_meshes_beside(const char *yaml) {
    static const char folder[] = "../meshes/";
    const char *at = strstr(yaml, folder);
    if (!at)
        return yaml;
    return text_format("%.*s%s", (int)(at - yaml), yaml, with_meshes_beside(at + strlen(folder)));
}

catalogue_case catalogue_get(const char *name) {
    const build_file *file = build_catalogue;
    while (!text_equal(file->name, text_format("%s.yaml", name)))
        file++;
    const tree *keys = tree_read(file->name, file->contents);
    catalogue_case found = {.yaml = with_meshes_beside(with_comments(file, keys)),
                            .has_command = TREE_AT(keys, "solver", "command") != NULL};
    for (const build_file *other = build_catalogue; other->name; other++)
        if (!is_case(other) && strstr(file->contents, other->name))
            values_add_word(&found.companions, other->name, other->contents);
    return found;
}
