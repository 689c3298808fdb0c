// The steps of loading a case: parse the file, apply --set, expand the sweep, and validate.
#include "formats/case/case_file.h"
#include "base/input.h"
#include "base/path.h"
#include "formats/case/loader.h"
#include "formats/format_version.h"

static const tree *read_case(const char *path, const char *contents) {
    const tree *file = tree_read(path, contents);
    if (file->kind != TREE_MAP)
        fail_input(file->where, "a case is a map of keys that starts with 'format: 1'");
    // The format is checked first, since a newer one may have keys that this version does not know.
    FOR_EACH (const tree_entry, e, *file) {
        const double format = published_number(e->value->text);
        if (text_same_keyword(e->key->text, "format") && format != FORMAT)
            fail_input(e->value->where,
                       "this case has format '%.20s', and this verifem reads format %d%s",
                       e->value->text, FORMAT, format > FORMAT ? "; use a newer verifem" : "");
    }
    return schema_check(file, &schema_of_case);
}

// A bare name is a sweep variable or a constant, where the case has one of that name.
static const char *full_path(const tree *file, const char *path) {
    if (TREE_AT(file, "sweep", path))
        return text_format("sweep.%s", path);
    if (TREE_AT(file, "constants", path))
        return text_format("constants.%s", path);
    return path;
}

// Turns the path "a.b" and a value into the map {a: {b: value}}.
static const tree *nest(const char *path, const tree *value, place where) {
    const size_t length = strcspn(path, ".");
    tree *map = tree_new(TREE_MAP, where, "");
    tree_add(map, tree_new(TREE_SCALAR, where, text_copy(path, length)),
             path[length] ? nest(path + length + 1, value, where) : value);
    return map;
}

static const tree *read_change(const tree *file, const char *assignment) {
    const place where = {.file = text_format("--set %s", assignment)};
    const size_t length = strcspn(assignment, "=");
    if (length == 0 || !assignment[length])
        fail_input(where, "expected KEY=VALUE, as in --set method.degree=2 or --set 'M=[8, 16]'");
    const char *path = full_path(file, text_trim(text_copy(assignment, length)));
    const char *value = assignment + length + 1;
    const key *top = schema_key(&schema_of_case, text_copy(path, strcspn(path, ".")));
    if (top && top->kind == KEY_SEVERAL && strchr(path, '.'))
        fail_input(where, "'%s' is a list, which --set replaces whole, as in --set '%s=[{...}]'",
                   top->name, top->name);
    if (text_starts_with(path, "sweep.") && !strchr(value, '[') &&
        !text_equal(text_trim(value), "~"))
        value = text_format("[%s]", value);
    return schema_check(nest(path, tree_read(where.file, value), where), &schema_of_case);
}

// "a, b", and "[a, b], [c, d]" for a matrix.
static const char *describe_list(const tree *list) {
    text items = {0};
    FOR_EACH (const tree_entry, e, *list)
        if (e->value->kind == TREE_LIST)
            text_put_item(&items, ", ", "[%s]", describe_list(e->value));
        else
            text_put_item(&items, ", ", "%s", e->value->text);
    return text_of(&items);
}

static void describe_keys(value_list *problem, const char *path, const tree *t) {
    if (t && t->kind == TREE_MAP)
        FOR_EACH (const tree_entry, e, *t)
            describe_keys(problem, text_format("%s.%s", path, e->key->text), e->value);
    else if (t)
        values_add_word(problem, path, t->kind == TREE_LIST ? describe_list(t) : t->text);
}

static value_list describe_problem(const tree *keys) {
    static const char *const blocks[] = {"constants", "definitions", "fields", "mesh",      "time",
                                         "method",    "solver",      "sweep",  "quantities"};
    value_list problem = {0};
    for (int i = 0; i < COUNT(blocks); i++)
        describe_keys(&problem, blocks[i], tree_get(keys, blocks[i]));
    return problem;
}

// Plans each overlay of `readings` or `alternatives`.
static void add_readings(loader *l, const study *s, const tree *overlays, reading_list *list) {
    for (int i = 0; overlays && i < overlays->count; i++) {
        const tree_entry *e = &overlays->items[i];
        if (list == &s->readings && text_equal(e->key->text, MAIN_READING))
            fail_input(e->key->where,
                       "'main' is the name of the case's own reading; choose another");
        const tree *overlay = e->value;
        if (overlay->kind != TREE_MAP)
            overlay = tree_new(TREE_MAP, overlay->where, "");
        const reading other = plan_reading(l, e->key->text, overlay);
        if (other.has_own_expect)
            validate_expectations(s, &other, plan_keys(l, overlay));
        *PUSH(*list) = other;
    }
}

static loader start_loader(const study *s) {
    loader l = {.path = s->path, .file = read_case(s->path, s->contents)};
    FOR_EACH (const char *, set, s->sets)
        *PUSH(l.changes) = read_change(l.file, utf8_repair(*set, strlen(*set)));
    return l;
}

static study load(const char *path, const char *contents, text_list sets) {
    study s = {
        .path = path, .name = utf8_printable(path_stem(path)), .contents = contents, .sets = sets};
    loader l = start_loader(&s);
    FOR_EACH (const tree *, change, l.changes)
        s.narrowed |= tree_get(*change, "sweep") != NULL;

    const tree *keys = plan_keys(&l, NULL);
    const reading own = plan_reading(&l, MAIN_READING, NULL);
    *PUSH(s.readings) = own;
    if (s.narrowed)
        plan_left_out(&l, &s);
    validate_expectations(&s, &own, keys);
    l.open = printed_open_variables(keys);
    add_readings(&l, &s, tree_get(keys, "readings"), &s.readings);
    add_readings(&l, &s, tree_get(keys, "alternatives"), &s.alternatives);
    s.published = printed_read(&l, &s, keys);

    s.title = tree_text(keys, "title");
    s.description = text_trim(tree_text(keys, "description"));
    s.problem = describe_problem(keys);
    schema_resolve(tree_get(keys, "baseline"), schema_key(&schema_of_case, "baseline"),
                   (value_list){0}, &s.baseline_tolerance);
    return s;
}

study case_load(const char *path, text_list sets) {
    return load(path, input_read_text(path, 1), sets);
}

study case_load_changed(const study *s, text_list sets) {
    text_list all = {0};
    EXTEND(all, s->sets);
    EXTEND(all, sets);
    return load(s->path, s->contents, all);
}

text_list case_changed_lines(const study *s) {
    const loader l = start_loader(s);
    const tree *keys = plan_keys(&l, NULL);
    text_list lines = {0};
    for (const key *k = schema_of_case.inner; k->name; k++) {
        bool touched = false;
        FOR_EACH (const tree *, change, l.changes)
            touched |= tree_find(*change, k->name) != NULL;
        if (touched && tree_get(keys, k->name))
            *PUSH(lines) = text_format("%s: %s", k->name, tree_write(tree_get(keys, k->name)));
        else if (touched)
            *PUSH(lines) = text_format("# %s: remove this key", k->name);
    }
    return lines;
}

const char *case_describe_change(const study *s, const char *path) {
    const loader l = start_loader(s);
    const char *name = text_copy(path, strcspn(path, "."));
    const char *line = text_format("%s: %s", name, tree_write(tree_get(plan_keys(&l, NULL), name)));
    const tree_entry *written = tree_find(l.file, name);
    if (!written)
        return text_format("add to %s the line %s", path_name(s->path), line);
    return text_format("change the key at line %d of %s to %s", written->key->where.line,
                       path_name(s->path), line);
}

static text_list find_cases(text_list paths) {
    text_list files = {0};
    FOR_EACH (const char *, path, paths) {
        const int before = files.count;
        if (path_is_folder(*path))
            path_find_files(*path, (const char *const[]){".yaml", ".yml", NULL}, &files);
        else
            *PUSH(files) = *path;
        if (files.count == before)
            fail_input((place){.file = *path}, "this folder holds no .yaml file");
    }
    return files;
}

study_list case_load_all(text_list paths, text_list sets) {
    const text_list files = find_cases(paths);
    study_list studies = {0};
    name_set names = {0};
    FOR_EACH (const char *, path, files) {
        const int number = names_number(&names, utf8_printable(path_stem(*path)));
        if (!studies.items || number == studies.count) {
            const study s = case_load(*path, sets);
            *PUSH(studies) = s;
        } else if (!text_equal(studies.items[number].path, *path)) {
            fail_input((place){.file = *path},
                       "%s has the same name, and results and baselines go by name; rename one",
                       studies.items[number].path);
        }
    }
    return studies;
}
