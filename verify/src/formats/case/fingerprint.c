// The texts are compact JSON, which is YAML too.
#include "formats/case/fingerprint.h"
#include "base/utf8.h"
#include "formats/case/schema.h"
#include "model/sides.h"

#include <stdlib.h>
#include <string.h>

// For a fingerprint, names are sorted and numbers have 12 digits. Release 0.1.0 left the numbers to
// Jansson, which from 2.15 on writes those from 1e12 to 1e16 without an exponent.
typedef enum { EXACT, FOR_FINGERPRINT, AS_JANSSON_2_15 } style;

static const char *spell_number(double value, style how) {
    if (value == floor(value) && fabs(value) < 1e15)
        return text_format("%.0f", value + 0.0);
    const char *digits = text_format("%.*g", how == EXACT ? 17 : 12, value);
    const char *exponent = strchr(digits, 'e');
    if (!exponent)
        return strchr(digits, '.') ? digits : text_format("%s.0", digits);
    const long power = strtol(exponent + 1, NULL, 10);
    if (how == AS_JANSSON_2_15 && power >= 12 && power < 16)
        return text_format("%.1f", strtod(digits, NULL));
    return text_format("%.*se%ld", (int)(exponent - digits), digits, power);
}

static const char *spell_text(const char *string, style how) {
    static const char special[] = "\"\\\b\f\n\r\t";
    static const char letters[] = "\"\\bfnrt";
    text out = {0};
    text_put(&out, "\"");
    for (const char *c = utf8_repair(string, strlen(string)); *c; c += utf8_length(c)) {
        const unsigned code = utf8_code(c);
        const char *escape = strchr(special, *c);
        if (escape)
            text_put(&out, "\\%c", letters[escape - special]);
        else if (code < ' ')
            text_put(&out, "\\u%04X", code);
        else if (code > '~' && how == EXACT) // YAML does not take all of these as they stand
            text_put(&out, "\\U%08X", code);
        else
            text_put_bytes(&out, c, (size_t)utf8_length(c));
    }
    text_put(&out, "\"");
    return out.bytes;
}

static int compare_names(const void *left, const void *right) {
    return strcmp(((const named_value *)left)->name, ((const named_value *)right)->name);
}

// Each member's `word` is its value, already spelled.
static const char *spell_map(value_list members, style how) {
    if (how != EXACT && members.count > 1)
        qsort(members.items, (size_t)members.count, sizeof *members.items, compare_names);
    text all = {0};
    FOR_EACH (const named_value, member, members)
        text_put_item(&all, ",", text_format("%s:%s", spell_text(member->name, how), member->word));
    return text_format("{%s}", text_of(&all));
}

static const char *spell(const key *k, const void *owner, style how);

static bool is_default(const key *k, const void *owner, const char *spelled) {
    const void *member = (const char *)owner + k->offset;
    switch (k->kind) {
    case KEY_NUMBER:
        return isnan(*(const double *)member) ||
               (k->fallback && *(const double *)member == strtod(k->fallback, NULL));
    case KEY_WHOLE: return text_equal(spelled, k->fallback ? k->fallback : "0");
    case KEY_FLAG: return text_equal(spelled, k->fallback);
    case KEY_WORD: return schema_get_word(k, owner) == (k->optional ? -1 : 0);
    case KEY_TEXT:
    case KEY_TEMPLATE:
    case KEY_FORMULA:
        return !*(const char *const *)member ||
               text_equal(*(const char *const *)member, k->fallback);
    case KEY_BLOCK:
    case KEY_NAMED:
    case KEY_SEVERAL:
    case KEY_OVERLAY:
    case KEY_VALUE: break;
    }
    return text_equal(spelled, "{}") || text_equal(spelled, "[]");
}

static const key *form_in_use(const key *k, const void *owner) {
    any_list list = {0};
    if (k->as_list)
        memcpy(&list, (const char *)owner + k->as_list->offset, sizeof list);
    return list.count > 0 ? k->as_list : k;
}

static value_list spell_members(const key *block, const void *owner, style how) {
    value_list members = {0};
    for (const key *k = block->inner; k->name; k++) {
        if (k->of_case)
            continue;
        const key *form = form_in_use(k, owner);
        const char *spelled = spell(form, owner, how);
        if (!is_default(form, owner, spelled))
            values_add_word(&members, k->name, spelled);
    }
    return members;
}

static const char *spell_list(const key *k, const void *member, style how) {
    any_list list;
    memcpy(&list, member, sizeof list);
    value_list named = {0};
    text items = {0};
    for (int i = 0; i < list.count; i++) {
        const void *item = (const char *)list.items + (size_t)i * k->item_size;
        if (k->kind == KEY_NAMED)
            values_add_word(&named, *(const char *const *)item, spell(k->inner, item, how));
        else
            text_put_item(&items, ",", spell(k->inner, item, how));
    }
    return k->kind == KEY_NAMED ? spell_map(named, how) : text_format("[%s]", text_of(&items));
}

static const char *spell_word(const key *k, const void *owner, style how) {
    const int index = schema_get_word(k, owner);
    return index < 0 ? "null" : spell_text(vocabulary_word(k->words, index), how);
}

static const char *spell(const key *k, const void *owner, style how) {
    const void *member = (const char *)owner + k->offset;
    switch (k->kind) {
    case KEY_BLOCK: {
        const value_list members = spell_members(k, member, how);
        if (members.count == 0 && schema_takes_word(k))
            return spell_word(k, owner, how);
        return spell_map(members, how);
    }
    case KEY_NAMED:
    case KEY_SEVERAL: return spell_list(k, member, how);
    case KEY_TEXT:
    case KEY_TEMPLATE:
    case KEY_FORMULA: {
        const char *string = *(const char *const *)member;
        return string ? spell_text(string, how) : "null";
    }
    case KEY_NUMBER: return spell_number(*(const double *)member, how);
    case KEY_WHOLE: return spell_number(*(const int *)member, how);
    case KEY_WORD: return spell_word(k, owner, how);
    case KEY_FLAG: return *(const bool *)member ? "true" : "false";
    case KEY_VALUE: {
        const named_value *value = member;
        return value->word ? spell_text(value->word, how) : spell_number(value->number, how);
    }
    case KEY_OVERLAY: break;
    }
    return "null";
}

const char *spelling_exact(const settings *s) {
    const memory_scope scope = memory_open();
    value_list members = spell_members(&schema_of_case, s, EXACT);
    values_add_word(&members, "format", "1");
    return text_keep(scope, spell_map(members, EXACT));
}

settings spelling_read(const char *exact) {
    settings s = {0};
    const tree *keys = schema_check(tree_read("the settings", exact), &schema_of_case);
    schema_resolve(keys, &schema_of_case, (value_list){0}, &s);
    return s;
}

const char *spelling_of_key(const settings *s, const char *name) {
    const memory_scope scope = memory_open();
    const key *k = schema_key(&schema_of_case, name);
    const char *spelled = spell(k, s, EXACT);
    return text_keep(scope, is_default(k, s, spelled) ? "" : spelled);
}

const char *spelling_of_formulas(const settings *s, int dimension) {
    const memory_scope scope = memory_open();
    const char *all = text_format("%d %d %s %s %s", dimension, (int)s->mesh.coordinates,
                                  spelling_of_key(s, "constants"),
                                  spelling_of_key(s, "definitions"), spelling_of_key(s, "fields"));
    return text_keep(scope, text_hash(all, strlen(all)));
}

const char *spelling_of_texts(text_list texts) {
    text items = {0};
    FOR_EACH (const char *, item, texts)
        text_put_item(&items, ",", spell_text(*item, FOR_FINGERPRINT));
    return text_format("[%s]", text_of(&items));
}

// Without its spaces, and with ^ for **.
static const char *bare_formula(const char *formula) {
    text bare = {0};
    for (const char *c = formula; *c; c++) {
        if (text_starts_with(c, "**")) {
            text_put_bytes(&bare, "^", 1);
            c++;
        } else if ((unsigned char)*c > ' ') {
            text_put_bytes(&bare, c, 1);
        }
    }
    return text_of(&bare);
}

static text_list bare_formulas(text_list formulas) {
    text_list bare = {0};
    FOR_EACH (const char *, formula, formulas)
        *PUSH(bare) = bare_formula(*formula);
    return bare;
}

static field_settings bare_field(field_settings field) {
    if (field.capacity)
        field.capacity =
            published_number(field.capacity) == 1 ? NULL : bare_formula(field.capacity);
    if (field.storage)
        field.storage = bare_formula(field.storage);
    if (field.equation)
        field.equation = bare_formula(field.equation);
    field.flux = bare_formulas(field.flux);
    const text_list *rows = field.tensor.items;
    field.tensor.items = ALLOCATE(text_list, field.tensor.count);
    for (int i = 0; i < field.tensor.count; i++)
        field.tensor.items[i] = bare_formulas(rows[i]);
    field.exact = bare_formula(field.exact);
    field.source = published_number(field.source) == 0 ? NULL : bare_formula(field.source);
    field.diffusivity =
        published_number(field.diffusivity) == 1 ? NULL : bare_formula(field.diffusivity);
    bool all_dirichlet = true;
    FOR_EACH (const side_settings, side, field.boundary)
        all_dirichlet &= !side->neumann && isnan(side->robin) && isnan(side->dirichlet);
    if (all_dirichlet)
        field.boundary.count = 0;
    return field;
}

// A list of equal values counts as that value, and the periodic axes count in any order.
static mesh_settings bare_mesh(mesh_settings mesh) {
    bool shifted = false;
    FOR_EACH (const double, distance, mesh.shift)
        shifted |= *distance != 0;
    if (!shifted)
        mesh.shift.count = 0;
    int same_counts = 0;
    FOR_EACH (const int, n, mesh.n_along)
        same_counts += *n == mesh.n_along.items[0];
    if (same_counts > 0 && same_counts == mesh.n_along.count) {
        mesh.n = mesh.n_along.items[0];
        mesh.n_along.count = 0;
    }
    int same_scales = 0;
    FOR_EACH (const double, scale, mesh.scale_along)
        same_scales += *scale == mesh.scale_along.items[0];
    if (same_scales > 0 && same_scales == mesh.scale_along.count) {
        mesh.scale = mesh.scale_along.items[0];
        mesh.scale_along.count = 0;
    }
    bool periodic[3] = {false};
    FOR_EACH (const int, axis, mesh.periodic)
        periodic[*axis] = true;
    mesh.periodic = (whole_list){0};
    for (int axis = 0; axis < COUNT(periodic); axis++)
        if (periodic[axis])
            *PUSH(mesh.periodic) = axis;
    return mesh;
}

// The settings without the layout of their formulas, and without the defaults that the table of
// keys cannot know as such. A mesh file counts by its contents.
static settings mathematics_of(const run *r) {
    settings bare = r->settings;
    bare.fields.items = ALLOCATE(field_settings, bare.fields.count);
    for (int i = 0; i < bare.fields.count; i++)
        bare.fields.items[i] = bare_field(r->settings.fields.items[i]);
    bare.definitions = values_without(bare.definitions, NULL);
    FOR_EACH (named_value, definition, bare.definitions)
        definition->word = bare_formula(definition->word);
    if (bare.method.quadrature == settings_default_quadrature(&bare))
        bare.method.quadrature = 0;
    bare.mesh = bare_mesh(bare.mesh);
    bare.mesh.file = r->mesh ? r->mesh->identity : NULL;
    return bare;
}

// Names are sorted, so of two sides that overlap only a winner that sorts first needs a mention.
static const char *spell_precedence(const run *r) {
    const side_contests contests = sides_contested(r);
    value_list upsets = {0};
    FOR_EACH (const side_contest, c, contests)
        if (strcmp(c->winner->name, c->loser->name) < 0)
            values_add_word(
                &upsets, text_format("%s %s %s", c->field, c->winner->name, c->loser->name), "1");
    return upsets.count > 0 ? spell_map(upsets, FOR_FINGERPRINT) : NULL;
}

// How a result is reached or judged does not count: tolerance, time limit, output and gates.
static const char *fingerprint_of(const run *r, const char *precedence, style how) {
    const memory_scope scope = memory_open();
    const settings bare = mathematics_of(r);
    value_list members = spell_members(&schema_of_case, &bare, how);
    members = values_without(members, "expect");
    members = values_without(members, "output");
    members = values_without(members, "solver");
    if (settings_is_external(&bare))
        values_add_word(&members, "solver", spelling_of_texts(bare.solver.command));
    if (bare.solver.forcing.file)
        values_add_word(&members, "forcing",
                        spell(schema_key(schema_key(&schema_of_case, "solver"), "forcing"),
                              &bare.solver, FOR_FINGERPRINT));
    if (precedence)
        values_add_word(&members, "precedence", precedence);
    const char *spelled = spell_map(members, FOR_FINGERPRINT);
    return text_keep(scope, text_hash(spelled, strlen(spelled)));
}

const char *fingerprint_of_run(const run *r) {
    return fingerprint_of(r, spell_precedence(r), FOR_FINGERPRINT);
}

released_fingerprints fingerprints_of_releases(const run *r) {
    return (released_fingerprints){
        .usual = spell_precedence(r) ? fingerprint_of(r, NULL, FOR_FINGERPRINT) : r->fingerprint,
        .with_newer_jansson = fingerprint_of(r, NULL, AS_JANSSON_2_15)};
}

const char *fingerprint_of_study(const study *s) {
    const memory_scope scope = memory_open();
    text_list fingerprints = {0};
    FOR_EACH (const reading, g, s->readings)
        FOR_EACH (const run, r, g->runs)
            *PUSH(fingerprints) = r->fingerprint;
    const char *spelled = spelling_of_texts(fingerprints);
    return text_keep(scope, text_hash(spelled, strlen(spelled)));
}
