// Serialisation and fingerprints of settings. The text is compact JSON, which is also YAML.
#include "formats/case/fingerprint.h"
#include "formats/case/schema.h"
#include "model/side_overlaps.h"

// For a fingerprint, names are sorted and numbers have 12 digits. Release 0.1.0 left the numbers to
// Jansson, which from 2.15 on writes those from 1e12 to 1e16 without an exponent.
typedef enum { EXACT, FOR_FINGERPRINT, AS_JANSSON_2_15 } style;

static const char *write_number(double value, style how) {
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

static const char *write_text(const char *string, style how) {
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

// Each member's `word` is its serialised value.
static const char *write_map(value_list members, style how) {
    if (how != EXACT)
        members = values_sorted(members);
    text all = {0};
    FOR_EACH (const named_value, member, members)
        text_put_item(&all, ",", "%s:%s", write_text(member->name, how), member->word);
    return text_format("{%s}", text_of(&all));
}

static const char *write_value(const key *k, const void *owner, style how);

// As write_value, but NULL if the key has its default.
static const char *write_given(const key *k, const void *owner, style how) {
    const char *written = write_value(k, owner, how);
    const void *member = (const char *)owner + k->offset;
    bool is_default = false;
    switch (k->kind) {
    case KEY_NUMBER:
        is_default = isnan(*(const double *)member) ||
                     (k->fallback && *(const double *)member == strtod(k->fallback, NULL));
        break;
    case KEY_WHOLE:
    case KEY_FLAG: is_default = text_equal(written, k->fallback ? k->fallback : "0"); break;
    case KEY_WORD: is_default = schema_get_word(k, owner) == (k->optional ? -1 : 0); break;
    case KEY_TEXT:
        is_default =
            !*(const char *const *)member || text_equal(*(const char *const *)member, k->fallback);
        break;
    default: is_default = text_equal(written, "{}") || text_equal(written, "[]");
    }
    return is_default ? NULL : written;
}

static value_list write_members(const key *block, const void *owner, style how) {
    value_list members = {0};
    for (const key *k = block->inner; k->name; k++) {
        if (k->of_case)
            continue;
        const char *written = k->other_form ? write_given(k->other_form, owner, how) : NULL;
        if (!written)
            written = write_given(k, owner, how);
        if (written)
            values_add_word(&members, k->name, written);
    }
    return members;
}

static const char *write_list(const key *k, const void *member, style how) {
    any_list list;
    memcpy(&list, member, sizeof list);
    value_list named = {0};
    text items = {0};
    for (int i = 0; i < list.count; i++) {
        const void *item = (const char *)list.items + (size_t)i * k->item_size;
        if (k->kind == KEY_NAMED)
            values_add_word(&named, *(const char *const *)item, write_value(k->inner, item, how));
        else
            text_put_item(&items, ",", "%s", write_value(k->inner, item, how));
    }
    return k->kind == KEY_NAMED ? write_map(named, how) : text_format("[%s]", text_of(&items));
}

static const char *write_word(const key *k, const void *owner, style how) {
    const int index = schema_get_word(k, owner);
    return index < 0 ? "null" : write_text(vocabulary_word(k->words, index), how);
}

static const char *write_value(const key *k, const void *owner, style how) {
    const void *member = (const char *)owner + k->offset;
    switch (k->kind) {
    case KEY_BLOCK: {
        const value_list members = write_members(k, member, how);
        if (members.count == 0 && schema_takes_word(k))
            return write_word(k, owner, how);
        return write_map(members, how);
    }
    case KEY_NAMED:
    case KEY_SEVERAL: return write_list(k, member, how);
    case KEY_TEXT: {
        const char *string = *(const char *const *)member;
        return string ? write_text(string, how) : "null";
    }
    case KEY_NUMBER: return write_number(*(const double *)member, how);
    case KEY_WHOLE:
        if (schema_takes_word(k) && *(const int *)member >= k->first_word)
            return write_text(vocabulary_word(k->words, *(const int *)member - k->first_word), how);
        return write_number(*(const int *)member, how);
    case KEY_WORD: return write_word(k, owner, how);
    case KEY_FLAG: return *(const bool *)member ? "true" : "false";
    case KEY_VALUE: {
        const named_value *value = member;
        return value->word ? write_text(value->word, how) : write_number(value->number, how);
    }
    case KEY_OVERLAY: break;
    }
    return "null";
}

const char *serialise_settings(const settings *s) {
    const memory_scope scope = memory_open();
    value_list members = write_members(&schema_of_case, s, EXACT);
    values_add_word(&members, "format", "1");
    return text_keep(scope, write_map(members, EXACT));
}

settings deserialise_settings(const char *exact) {
    settings s = {0};
    const tree *keys = schema_check(tree_read("the settings", exact), &schema_of_case);
    schema_resolve(keys, &schema_of_case, (value_list){0}, &s);
    settings_complete(&s);
    return s;
}

const char *serialise_key(const settings *s, const char *name) {
    const memory_scope scope = memory_open();
    const char *written = write_given(schema_key(&schema_of_case, name), s, EXACT);
    return text_keep(scope, written ? written : "");
}

const char *fingerprint_of_formulas(const settings *s, int dimension) {
    const memory_scope scope = memory_open();
    const char *all = text_format("%d %d %s %s %s", dimension, (int)s->mesh.coordinates,
                                  serialise_key(s, "constants"), serialise_key(s, "definitions"),
                                  serialise_key(s, "fields"));
    return text_keep(scope, text_hash(all, strlen(all)));
}

const char *serialise_texts(text_list texts) {
    text items = {0};
    FOR_EACH (const char *, item, texts)
        text_put_item(&items, ",", "%s", write_text(*item, FOR_FINGERPRINT));
    return text_format("[%s]", text_of(&items));
}

// Removes the spaces of a formula, which may be NULL, and writes ^ for **.
static void make_canonical(const char **formula) {
    if (!*formula)
        return;
    text canonical = {0};
    for (const char *c = *formula; *c; c++) {
        if (text_starts_with(c, "**")) {
            text_put_bytes(&canonical, "^", 1);
            c++;
        } else if ((unsigned char)*c > ' ') {
            text_put_bytes(&canonical, c, 1);
        }
    }
    *formula = text_of(&canonical);
}

static void make_field_canonical(field_settings *field) {
    if (field->capacity && published_number(field->capacity) == 1)
        field->capacity = NULL;
    if (published_number(field->diffusivity) == 1)
        field->diffusivity = NULL;
    if (published_number(field->source) == 0)
        field->source = NULL;
    const char **formulas[] = {&field->exact,   &field->initial,     &field->capacity,
                               &field->storage, &field->diffusivity, &field->source,
                               &field->equation};
    for (int i = 0; i < COUNT(formulas); i++)
        make_canonical(formulas[i]);
    FOR_EACH (const char *, formula, field->flux)
        make_canonical(formula);
    FOR_EACH (text_list, row, field->tensor)
        FOR_EACH (const char *, formula, *row)
            make_canonical(formula);
    bool all_dirichlet = !settings_has_flux_data(field);
    FOR_EACH (const side_settings, side, field->boundary)
        all_dirichlet &= !side->dirichlet_data && isnan(side->dirichlet);
    if (all_dirichlet)
        field->boundary.count = 0;
}

// A list of equal values counts as that value, and the periodic axes count in any order.
static mesh_settings canonical_mesh(mesh_settings mesh) {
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

// The settings with formulas in canonical form, and without values that equal a default which the
// table of keys cannot state. A mesh file is identified by its contents, not by its name.
static settings canonical_settings(const run *r) {
    settings canonical = r->settings;
    settings_own_fields(&canonical);
    FOR_EACH (field_settings, field, canonical.fields)
        make_field_canonical(field);
    canonical.definitions = values_without(canonical.definitions, NULL);
    FOR_EACH (named_value, definition, canonical.definitions)
        make_canonical(&definition->word);
    if (canonical.method.quadrature == settings_default_quadrature(&canonical))
        canonical.method.quadrature = 0;
    canonical.mesh = canonical_mesh(canonical.mesh);
    canonical.mesh.file = r->mesh ? r->mesh->identity : NULL;
    return canonical;
}

// Where two boundaries overlap, the condition that is listed later applies. A fingerprint sorts the
// names, which loses that order, so it records each overlap whose winner sorts before the loser.
static const char *write_precedence(const run *r) {
    const side_contests contests = sides_contested(r);
    value_list mentions = {0};
    FOR_EACH (const side_contest, c, contests)
        if (strcmp(c->winner->name, c->loser->name) < 0)
            values_add_word(
                &mentions, text_format("%s %s %s", c->field, c->winner->name, c->loser->name), "1");
    return mentions.count > 0 ? write_map(mentions, FOR_FINGERPRINT) : NULL;
}

// Leaves out what does not change the errors: the tolerance, the time limit, output and gates.
static const char *fingerprint_of(const run *r, const char *precedence, style how) {
    const memory_scope scope = memory_open();
    const settings canonical = canonical_settings(r);
    value_list members = write_members(&schema_of_case, &canonical, how);
    members = values_without(members, "expect");
    members = values_without(members, "output");
    members = values_without(members, "solver");
    if (settings_is_external(&canonical))
        values_add_word(&members, "solver", serialise_texts(settings_solver_input(&canonical)));
    const key *solver = schema_key(&schema_of_case, "solver");
    const solution_settings *file = &canonical.solver.solution;
    if (file->data != DATA_UNSTATED || file->arrays.count + file->columns.count > 0)
        values_add_word(&members, "solution",
                        write_value(schema_key(solver, "solution")->other_form, &canonical.solver,
                                    FOR_FINGERPRINT));
    if (canonical.solver.forcing.file)
        values_add_word(
            &members, "forcing",
            write_value(schema_key(solver, "forcing"), &canonical.solver, FOR_FINGERPRINT));
    if (precedence)
        values_add_word(&members, "precedence", precedence);
    const char *written = write_map(members, FOR_FINGERPRINT);
    return text_keep(scope, text_hash(written, strlen(written)));
}

const char *fingerprint_of_run(const run *r) {
    return fingerprint_of(r, write_precedence(r), FOR_FINGERPRINT);
}

released_fingerprints fingerprints_of_releases(const run *r) {
    return (released_fingerprints){
        .usual = write_precedence(r) ? fingerprint_of(r, NULL, FOR_FINGERPRINT) : r->fingerprint,
        .with_newer_jansson = fingerprint_of(r, NULL, AS_JANSSON_2_15)};
}

const char *fingerprint_of_study(const study *s) {
    const memory_scope scope = memory_open();
    text_list fingerprints = {0};
    FOR_EACH_RUN (g, r, s)
        *PUSH(fingerprints) = r->fingerprint;
    const char *written = serialise_texts(fingerprints);
    return text_keep(scope, text_hash(written, strlen(written)));
}
