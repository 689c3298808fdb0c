// Asks the core whether the parts of a run are compatible. If they are not, finds the key that
// causes the refusal, so that the message can point at its line.
#include "base/input.h"
#include "base/path.h"
#include "formats/case/fingerprint.h"
#include "formats/case/loader.h"
#include "model/problem.h"

// No scheme looks back further, so more steps than this make no difference to the check.
enum { DEEPEST_SCHEME = 4 };

// Settings to ask the core about. `refusal` is what it said of those of the case itself.
typedef struct {
    const char *folder;
    int dimension;
    settings settings;
    vf_error refusal;
} trial;

// For an external solver only the claims about the exact solution are checked, and not the method.
static vf_status ask(const trial *t, vf_method *effective, vf_error *error) {
    return problem_check(&t->settings, t->dimension, problem_of(&t->settings, t->folder), effective,
                         error);
}

// A key is the cause if removing it ends the refusal, or changes it into another.
static void reject_if_cause(const trial *without_key, place where) {
    vf_error error;
    if (ask(without_key, NULL, &error) == VF_OK ||
        !text_equal(error.message, without_key->refusal.message))
        fail_input(where, "%s", without_key->refusal.message);
}

static void try_key(trial t, const tree *keys, const char *block_name, const char *name) {
    const tree *given = TREE_AT(keys, block_name, name);
    if (!given)
        return;
    const key *block = schema_key(&schema_of_case, block_name);
    schema_resolve(NULL, schema_key(block, name), (value_list){0},
                   (char *)&t.settings + block->offset);
    reject_if_cause(&t, given->where);
}

// The core checks the errors in their order, so they are taken out from the last.
static void try_named(trial t, const tree *keys) {
    while (t.settings.errors.count > 0) {
        const char *name = t.settings.errors.items[--t.settings.errors.count].name;
        reject_if_cause(&t, tree_place(tree_get(keys, "errors"), name));
    }
    settings_own_fields(&t.settings);
    FOR_EACH (field_settings, field, t.settings.fields)
        if (field->unforced) {
            field->unforced = false;
            reject_if_cause(&t, tree_place(TREE_AT(keys, "fields", field->name), "forcing"));
        }
}

static _Noreturn void refuse(trial t, const tree *keys) {
    static const char *const candidate_keys[][2] = {
        {"method", "nonlinear"},  {"method", "mass"},         {"method", "diffusivity"},
        {"method", "initial"},    {"method", "forcing_time"}, {"method", "start"},
        {"method", "scheme"},     {"mesh", "periodic"},       {"mesh", "coordinates"},
        {"method", "quadrature"}, {"time", "ratios"},         {"time", "grading"}};
    const tree *origin = t.refusal.text ? tree_with_text(keys, t.refusal.text) : NULL;
    if (origin)
        fail_input(tree_place_in(origin, t.refusal.offset), "%s", t.refusal.message);
    try_named(t, keys);
    for (int i = 0; i < COUNT(candidate_keys); i++)
        try_key(t, keys, candidate_keys[i][0], candidate_keys[i][1]);
    const bool is_steady = settings_is_steady(&t.settings);
    t.settings.time.step = t.settings.time.end / DEEPEST_SCHEME;
    if (is_steady && ask(&t, NULL, &(vf_error){0}) == VF_OK)
        fail_input(keys->where,
                   "the case lacks the key 'time', as in time: {end: 1, step: 0.1}: %s",
                   t.refusal.message);
    fail_input(tree_place(keys, "fields"), "%s", t.refusal.message);
}

// A hash that is equal for runs that differ only in mesh size and step, so they are checked once.
static const char *identity_of(settings kind, bool is_chosen) {
    const memory_scope scope = memory_open();
    kind.mesh.n = 0;
    kind.mesh.n_along.count = 0;
    kind.mesh.refine = 0;
    if (settings_steps(&kind) >= DEEPEST_SCHEME)
        kind.time.step = kind.time.end / DEEPEST_SCHEME;
    const char *serialised = text_format("%d %s", is_chosen, serialise_settings(&kind));
    return text_keep(scope, text_hash(serialised, strlen(serialised)));
}

static const field_settings *find_unforced(const settings *s) {
    FOR_EACH (const field_settings, field, s->fields)
        if (field->unforced)
            return field;
    return NULL;
}

static bool has_checkable_claims(const settings *s) {
    const bool on_mesh = s->mesh.periodic.count > 0 || s->mesh.coordinates != VF_CARTESIAN;
    bool has_formulas = s->quantities.count > 0;
    FOR_EACH (const field_settings, field, s->fields)
        FOR_EACH (const side_settings, side, field->boundary)
            has_formulas |= settings_side_data(side) != NULL;
    return find_unforced(s) || ((on_mesh || has_formulas) && s->fields.count > 0);
}

void validate_soundness(loader *l, const tree *keys, run *r) {
    settings *s = &r->settings;
    const bool external = settings_is_external(s);
    if (external && (!has_checkable_claims(s) || (!r->mesh && !find_unforced(s))))
        return;
    if (!r->mesh)
        fail_input(tree_place(TREE_AT(keys, "fields", find_unforced(s)->name), "forcing"),
                   "a forcing of zero is checked on the domain, so the case needs a 'mesh'");
    const bool is_chosen = TREE_AT(keys, "method", "nonlinear") != NULL;
    const int number = names_number(&l->problems, identity_of(*s, is_chosen));
    if (number == l->treatments.count) {
        trial t = {.folder = path_folder(l->path), .dimension = r->mesh->dimension, .settings = *s};
        if (is_chosen && s->method.nonlinear == VF_LAGGED)
            t.settings.method.nonlinear = VF_STRICTLY_LAGGED;
        vf_method method = problem_method(s);
        if (!external)
            input_check(vf_method_check(&method, t.dimension, &t.refusal),
                        tree_place(keys, "method"), &t.refusal);
        const vf_status status = ask(&t, &method, &t.refusal);
        if (status == VF_BAD_INPUT)
            refuse(t, keys);
        input_check(status, keys->where, &t.refusal);
        *PUSH(l->treatments) = method.nonlinear;
    }
    if (!external)
        s->method.nonlinear = l->treatments.items[number];
}
