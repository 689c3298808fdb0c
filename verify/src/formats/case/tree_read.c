// Builds a tree from libyaml's events, within limits on its depth and size.
#include "base/input.h"
#include "formats/case/tree.h"

#include <yaml.h>

// The size is that with every alias written out: nodes, plus a node for each 32 bytes of text.
enum { DEPTH_LIMIT = 32, SIZE_LIMIT = 200000, KEY_LIMIT = 2000, KEY_BYTES = 200 };

typedef struct {
    const tree *node;
    int size, depth;
} anchored;

typedef struct {
    const char *file, *contents;
    yaml_parser_t parser;
    yaml_event_t event;
    name_set anchor_names;
    anchored *anchors; // by the number of the name
    int size, deepest;
    const tree *root;
} reader;

static place place_of(const reader *r, yaml_mark_t mark) {
    return (place){r->file, (int)mark.line + 1, (int)mark.column + 1};
}

// libyaml reports a Markdown fence ("```yaml") or a missing space ("degree:2") only a line later,
// and with another cause. This looks for them in the lines up to the one that it reports.
static void reject_earlier_typo(const reader *r, int last_line) {
    const char *line = r->contents;
    for (int number = 1; *line && number <= last_line; number++) {
        const char *start = line + strspn(line, " ");
        const size_t word = strspn(start, "abcdefghijklmnopqrstuvwxyz_");
        if (start == line && strncmp(start, "```", 3) == 0)
            fail_input(
                input_place(r->file, r->contents, (size_t)(start - r->contents)),
                "not valid YAML: this fence is Markdown's; remove it, and the one that closes it");
        if (number >= last_line - 1 && word > 0 && start[word] == ':' &&
            !strchr(" \t\n/", start[word + 1]))
            fail_input(input_place(r->file, r->contents, (size_t)(start + word + 1 - r->contents)),
                       "not valid YAML: put a space after the colon");
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
}

static const char *hint_on(const yaml_parser_t *p) {
    if (strstr(p->problem, "tab") || strstr(p->problem, "cannot start"))
        return "indent with spaces, and quote a value that starts with a symbol";
    if (p->context && strstr(p->context, "flow"))
        return text_format(
            "close the bracket of line %d, and quote any value in it that holds , { or }",
            (int)p->context_mark.line + 1);
    return "check the indentation, and quote any value that holds a colon";
}

static void advance(reader *r) {
    yaml_event_delete(&r->event);
    if (yaml_parser_parse(&r->parser, &r->event))
        return;
    const yaml_parser_t *p = &r->parser;
    if (p->error == YAML_MEMORY_ERROR)
        fail_system("out of memory");
    if (p->error == YAML_READER_ERROR)
        fail_input(input_place(r->file, r->contents, strnlen(r->contents, p->problem_offset)),
                   "%s (U+%04X)", p->problem, (unsigned)p->problem_value);
    const char *pasted = strstr(r->contents, ":\u00A0");
    if (pasted)
        fail_input(input_place(r->file, r->contents, (size_t)(pasted + 1 - r->contents)),
                   "not valid YAML: this is a no-break space (U+00A0); type a plain one");
    reject_earlier_typo(r, (int)p->problem_mark.line + 1);
    fail_input(place_of(r, p->problem_mark), "not valid YAML: %s; %s", p->problem, hint_on(p));
}

static void count(reader *r, int size, int depth) {
    r->size += size;
    r->deepest = depth > r->deepest ? depth : r->deepest;
    if (depth > DEPTH_LIMIT)
        fail_input(place_of(r, r->event.start_mark), "this nests deeper than the limit of %d",
                   DEPTH_LIMIT);
    if (r->size > SIZE_LIMIT)
        fail_input(place_of(r, r->event.start_mark),
                   "with its aliases written out, the file passes the limit of %d values",
                   SIZE_LIMIT);
}

static const tree *read_scalar(reader *r, bool in_flow) {
    const yaml_event_t *e = &r->event;
    const char *string = text_copy((const char *)e->data.scalar.value, e->data.scalar.length);
    const bool plain = e->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    const bool empty =
        plain && (!*string || text_equal(string, "~") || text_same_keyword(string, "null"));
    tree *t = tree_new(empty ? TREE_NOTHING : TREE_SCALAR, place_of(r, e->start_mark), string);
    if (strlen(string) < e->data.scalar.length)
        fail_input(t->where, "a value cannot hold a zero byte");
    if (e->start_mark.line == e->end_mark.line)
        t->text_column = (int)e->end_mark.column + plain - utf8_count(string, strlen(string));
    int open = 0;
    for (const char *c = string; *c; c++)
        open += (*c == '(') - (*c == ')');
    if (in_flow && plain && open > 0)
        fail_input(
            t->where,
            "a '(' in '%.60s' is not closed; inside { } or [ ] a comma ends a value, so put the "
            "formula in quotes",
            string);
    count(r, (int)(e->data.scalar.length / 32), 0);
    return t;
}

static const tree *read_node(reader *r, int depth, bool in_flow);

static void add_entry(tree *map, name_set *keys, tree_entry e) {
    if (map->count == KEY_LIMIT)
        fail_input(e.key->where, "a map may have at most %d keys", KEY_LIMIT);
    names_add(keys, e.key->text);
    tree_add(map, e.key, e.value);
}

static void merge_into(tree *map, name_set *keys, const tree *source, bool in_list) {
    if (source->kind != TREE_MAP && (source->kind != TREE_LIST || in_list))
        fail_input(source->where, "<< takes a map, or a list of maps");
    for (int i = 0; i < source->count; i++)
        if (source->kind == TREE_LIST)
            merge_into(map, keys, source->items[i].value, true);
        else if (names_find(keys, source->items[i].key->text) < 0)
            add_entry(map, keys, source->items[i]);
}

// `earlier` is the key of the same text that the map already has, or NULL.
static void check_key(const tree *key, const tree *earlier) {
    if (key->kind != TREE_SCALAR)
        fail_input(key->where,
                   "a key must be a word; if this is text such as {M}, put it in quotes");
    if (strlen(key->text) > KEY_BYTES)
        fail_input(key->where, "a key may have at most %d bytes", KEY_BYTES);
    if (earlier)
        fail_input(key->where, "the key '%.60s' appears twice; it is also on line %d", key->text,
                   earlier->where.line);
}

static const tree *read_map(reader *r, int depth) {
    tree *map = tree_new(TREE_MAP, place_of(r, r->event.start_mark), "");
    const bool flow = r->event.data.mapping_start.style == YAML_FLOW_MAPPING_STYLE;
    name_set keys = {0};
    tree_entry merge = {0};
    for (advance(r); r->event.type != YAML_MAPPING_END_EVENT; advance(r)) {
        const tree *key = read_node(r, depth + 1, flow);
        const bool merges = text_equal(key->text, "<<");
        const int earlier = names_find(&keys, key->text);
        if (merges)
            check_key(key, merge.key);
        else
            check_key(key, earlier >= 0 && map->items ? map->items[earlier].key : NULL);
        advance(r);
        const tree_entry e = {.key = key, .value = read_node(r, depth + 1, flow)};
        if (merges)
            merge = e;
        else
            add_entry(map, &keys, e);
    }
    if (merge.value)
        merge_into(map, &keys, merge.value, false);
    return map;
}

static const tree *read_list(reader *r, int depth) {
    tree *list = tree_new(TREE_LIST, place_of(r, r->event.start_mark), "");
    const bool flow = r->event.data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE;
    for (advance(r); r->event.type != YAML_SEQUENCE_END_EVENT; advance(r))
        tree_add(list, NULL, read_node(r, depth + 1, flow));
    return list;
}

// An anchor is known only once its node is complete, so aliases cannot form a cycle.
static const tree *read_alias(reader *r, int depth) {
    const char *name = (const char *)r->event.data.alias.anchor;
    const int number = names_find(&r->anchor_names, name);
    if (number < 0)
        fail_input(place_of(r, r->event.start_mark),
                   "no finished anchor &%.60s comes before this alias", name);
    const anchored *a = &r->anchors[number];
    count(r, a->size, depth + a->depth);
    return a->node;
}

static const yaml_char_t *anchor_of(const yaml_event_t *event) {
    if (event->type == YAML_SCALAR_EVENT)
        return event->data.scalar.anchor;
    if (event->type == YAML_MAPPING_START_EVENT)
        return event->data.mapping_start.anchor;
    return event->data.sequence_start.anchor;
}

static const tree *read_contents(reader *r, int depth, bool in_flow) {
    if (r->event.type == YAML_SCALAR_EVENT)
        return read_scalar(r, in_flow);
    if (r->event.type == YAML_MAPPING_START_EVENT)
        return read_map(r, depth);
    return read_list(r, depth);
}

static const tree *read_node(reader *r, int depth, bool in_flow) {
    if (r->event.type == YAML_ALIAS_EVENT)
        return read_alias(r, depth);
    const yaml_char_t *anchor = anchor_of(&r->event);
    const char *name = anchor ? text_format("%s", (const char *)anchor) : NULL;
    const int size_before = r->size;
    const int deepest_before = r->deepest;
    r->deepest = 0;
    count(r, 1, depth);
    const tree *node = read_contents(r, depth, in_flow);
    if (name) {
        const int number = names_number(&r->anchor_names, name);
        r->anchors = memory_enlarge(r->anchors, number + 1, sizeof *r->anchors);
        r->anchors[number] =
            (anchored){.node = node, .size = r->size - size_before, .depth = r->deepest - depth};
    }
    count(r, 0, deepest_before);
    return node;
}

static void read_stream(void *argument) {
    reader *r = argument;
    advance(r);
    for (advance(r); r->event.type == YAML_DOCUMENT_START_EVENT; advance(r)) {
        const place start = place_of(r, r->event.start_mark);
        advance(r);
        const tree *document = read_node(r, 0, false);
        if (document->kind != TREE_NOTHING && r->root->kind != TREE_NOTHING)
            fail_input(start, "a second document starts here; a file holds one case");
        if (document->kind != TREE_NOTHING)
            r->root = document;
        advance(r);
    }
}

const tree *tree_read(const char *file, const char *contents) {
    reader r = {.file = file,
                .contents = contents,
                .root = tree_new(TREE_NOTHING, (place){file, 1, 1}, "")};
    if (!yaml_parser_initialize(&r.parser))
        fail_system("out of memory");
    yaml_parser_set_input_string(&r.parser, (const unsigned char *)contents, strlen(contents));
    const failure caught = fail_catch(read_stream, &r);
    yaml_event_delete(&r.event);
    yaml_parser_delete(&r.parser);
    if (caught.status != ALL_HOLD)
        fail_again(caught);
    return r.root;
}

const char *tree_library_version(void) {
    return yaml_get_version_string();
}
