// Asks the core whether the parts of a run are compatible. If they are not, finds the key that
// causes the refusal, so that the message can point at its line.
#include "base/input.h"
#include "base/path.h"
#include "formats/case/fingerprint.h"
#include "formats/case/loader.h"
#include "model/problem.h"

// No scheme looks back further, so more steps than this make no difference to the check.
enum { DEEPEST_SCHEME = 4 };

typedef struct {
    const char *folder;
    int dimension;
    bool chosen; // whether the case gives method.nonlinear
} check_options;

typedef struct {
    vf_status status;
    vf_error error;
    vf_nonlinear treatment;
} check_result;

// For an external solver only the claims about the exact solution are checked, and not the method.
static check_result run_check(const check_options *q, const settings *s) {
    vf_problem problem = problem_of(s, q->folder);
    if (q->chosen && problem.method.nonlinear == VF_LAGGED)
        problem.method.nonlinear = VF_STRICTLY_LAGGED;
    vf_method effective = {0};
    check_result a = {0};
    a.status = problem_check(s, q->dimension, problem, &effective, &a.error);
    a.treatment = effective.nonlinear;
    return a;
}

typedef struct {
    const check_options *options;
    const settings *settings;
    const char *message;
    const char *text; // the formula or the name that is refused, or NULL
    size_t offset;
} refusal;

// A key is the cause if removing it ends the refusal, or changes it into another.
static void reject_if_cause(const refusal *r, const check_options *q, const settings *changed,
                            place where) {
    const check_result a = run_check(q, changed);
    if (a.status == VF_OK || !text_equal(a.error.message, r->message))
        fail_input(where, "%s", r->message);
}

static void try_key(const refusal *r, const tree *keys, const char *block_name, const char *name) {
    const tree *given = TREE_AT(keys, block_name, name);
    if (!given)
        return;
    const key *block = schema_key(&schema_of_case, block_name);
    settings changed = *r->settings;
    schema_resolve(NULL, schema_key(block, name), (value_list){0},
                   (char *)&changed + block->offset);
    check_options q = *r->options;
    q.chosen = q.chosen && !text_equal(name, "nonlinear");
    reject_if_cause(r, &q, &changed, given->where);
}

// The core checks the errors in their order, so they are taken out from the last.
static void try_named(const refusal *r, const tree *keys) {
    settings changed = *r->settings;
    while (changed.errors.count > 0) {
        const char *name = changed.errors.items[--changed.errors.count].name;
        reject_if_cause(r, r->options, &changed, tree_place(tree_get(keys, "errors"), name));
    }
    changed.fields.items = ALLOCATE(field_settings, changed.fields.count);
    memcpy(changed.fields.items, r->settings->fields.items,
           (size_t)changed.fields.count * sizeof(field_settings));
    FOR_EACH (field_settings, field, changed.fields)
        if (field->unforced) {
            field->unforced = false;
            reject_if_cause(r, r->options, &changed,
                            tree_place(TREE_AT(keys, "fields", field->name), "forcing"));
        }
}

static _Noreturn void refuse(const refusal *r, const tree *keys) {
    static const char *const candidate_keys[][2] = {
        {"method", "nonlinear"},  {"method", "mass"},         {"method", "diffusivity"},
        {"method", "initial"},    {"method", "forcing_time"}, {"method", "start"},
        {"method", "scheme"},     {"mesh", "periodic"},       {"mesh", "coordinates"},
        {"method", "quadrature"}, {"time", "ratios"},         {"time", "grading"}};
    const tree *origin = r->text ? tree_with_text(keys, r->text) : NULL;
    if (origin)
        fail_input(tree_place_in(origin, r->offset), "%s", r->message);
    try_named(r, keys);
    for (int i = 0; i < COUNT(candidate_keys); i++)
        try_key(r, keys, candidate_keys[i][0], candidate_keys[i][1]);
    settings timed = *r->settings;
    timed.time.step = timed.time.end / DEEPEST_SCHEME;
    if (settings_is_steady(r->settings) && run_check(r->options, &timed).status == VF_OK)
        fail_input(keys->where,
                   "the case lacks the key 'time', as in time: {end: 1, step: 0.1}: %s",
                   r->message);
    fail_input(tree_place(keys, "fields"), "%s", r->message);
}

// A hash that is equal for runs that differ only in mesh size and step, so they are checked once.
static const char *identity_of(const check_options *q, const settings *s) {
    const memory_scope scope = memory_open();
    settings kind = *s;
    kind.mesh.n = 0;
    kind.mesh.n_along.count = 0;
    kind.mesh.refine = 0;
    if (settings_steps(s) >= DEEPEST_SCHEME)
        kind.time.step = s->time.end / DEEPEST_SCHEME;
    const char *serialised = text_format("%d %s", q->chosen, serialise_settings(&kind));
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
    const check_options q = {.folder = path_folder(l->path),
                             .dimension = r->mesh->dimension,
                             .chosen = TREE_AT(keys, "method", "nonlinear") != NULL};
    const int number = names_number(&l->problems, identity_of(&q, s));
    if (number == l->treatments.count) {
        const vf_method method = problem_method(s);
        vf_error error;
        if (!external)
            input_check(vf_method_check(&method, q.dimension, &error), tree_place(keys, "method"),
                        &error);
        const check_result a = run_check(&q, s);
        if (a.status == VF_BAD_INPUT)
            refuse(&(refusal){.options = &q,
                              .settings = s,
                              .message = a.error.message,
                              .text = a.error.text,
                              .offset = a.error.offset},
                   keys);
        input_check(a.status, keys->where, &a.error);
        *PUSH(l->treatments) = a.treatment;
    }
    if (!external)
        s->method.nonlinear = l->treatments.items[number];
}
