// Writes and reads results.json.
#include "base/fail.h"
#include "base/path.h"
#include "formats/json/binding.h"
#include "formats/json/cursor.h"
#include "formats/json/documents.h"
#include "formats/json/members.h"
#include "model/study.h"

#define OWNER refine_record
static const binding refinement_binding[] = {
    ALWAYS(changes), ALWAYS(lines), ALWAYS(seconds), IF_KNOWN(ending), {0}};
#undef OWNER

#define OWNER term_sensitivity
static const binding term_binding[] = {
    IF_KNOWN(field), ALWAYS(kind),       ALWAYS(term),     ALWAYS(what),
    ALWAYS(detects), IF_KNOWN(estimate), IF_KNOWN(advice), {0}};
#undef OWNER

static json_t *of_terms(term_sensitivities terms) {
    json_t *list = json_array();
    FOR_EACH (const term_sensitivity, term, terms)
        doc_push(list, binding_write(term_binding, term, json_pack("{sn}", "field")));
    return list;
}

static void add_reading(json_t *object, const reading_result *g) {
    json_t *errors = doc_set(object, "errors", json_object());
    FOR_EACH (const error_definition, error, g->errors)
        doc_set(errors, error->name, members_of_measure(&error->measure, false));
    json_t *runs = doc_set(object, "runs", json_array());
    FOR_EACH (const run_result, r, g->runs)
        doc_push(runs, members_of_run(r));
}

// The verdict follows the exit status, so a case that checks nothing does not fail. One shard of a
// sweep is never a pass, since its gates have not been judged.
static const char *verdict_word(const results *all, exit_status status) {
    if (status != ALL_HOLD)
        return gate_verdicts[VERDICT_FAIL].word;
    return gate_verdicts[all->part ? VERDICT_SKIP : VERDICT_PASS].word;
}

static json_t *of_case(const results *all, const case_result *c) {
    json_t *object = json_object();
    doc_set_text(object, "name", c->name);
    doc_set_text(object, "verdict", verdict_word(all, gate_status(c->gates)));
    doc_set_text(object, "title", c->title);
    doc_set_text(object, "description", c->description);
    doc_set(object, "problem", doc_of_values(c->problem));
    if (c->method.count > 0)
        doc_set(object, "method", doc_of_values(c->method));
    doc_set_number(object, "tolerance", c->tolerance);
    add_reading(object, c->readings.items);
    if (c->readings.count > 1)
        doc_set(object, "readings", json_array());
    for (int i = 1; i < c->readings.count; i++) {
        json_t *other = doc_push(doc_get(object, "readings"), json_object());
        doc_set_text(other, "name", c->readings.items[i].name);
        doc_set_text(other, "title", c->readings.items[i].title);
        add_reading(other, &c->readings.items[i]);
    }
    doc_set_text(object, "fingerprint", c->fingerprint);
    if (c->meshes.count > 0)
        doc_set(object, "meshes", doc_of_values(c->meshes));
    json_t *gates = doc_set(object, "gates", json_array());
    FOR_EACH (const gate, g, c->gates)
        doc_push(gates, members_of_gate(g));
    if (c->published.source)
        doc_set(object, "published", members_of_published(&c->published));
    if (c->refinement.ending)
        doc_set(object, "refinement",
                binding_write(refinement_binding, &c->refinement, json_object()));
    if (c->sensitivity.terms.count > 0)
        doc_set(object, "sensitivity", of_terms(c->sensitivity.terms));
    doc_set_text(object, "lower_order_in_time", c->sensitivity.lower_order);
    if (c->warnings.count > 0)
        doc_set(object, "warnings", doc_of_texts(c->warnings));
    if (c->notes.count > 0)
        doc_set(object, "notes", doc_of_texts(c->notes));
    return object;
}

const char *document_of_results(const results *all) {
    const memory_scope scope = memory_open();
    json_t *document = doc_create();
    doc_set_text(document, "verdict", verdict_word(all, results_status(all)));
    doc_set(document, "environment", doc_of_values(environment_facts(&all->environment)));
    json_t *cases = doc_set(document, "cases", json_array());
    FOR_EACH (const case_result, c, all->cases)
        doc_push(cases, of_case(all, c));
    if (all->part)
        doc_set(document, "shard", members_of_shard(all->part));
    return text_keep(scope, doc_pretty(document));
}

// Returns whether the value was a list.
static bool read_runs(cursor *in, reading_result *g) {
    container list = cursor_enter(in, '[');
    while (cursor_next(&list)) {
        const memory_scope scope = memory_open();
        const run_result r = members_read_run(cursor_take(in, scope));
        memory_close(scope);
        *PUSH(g->runs) = r;
    }
    return list.cursor != NULL;
}

static bool read_gates(cursor *in, gate_list *gates) {
    container list = cursor_enter(in, '[');
    while (cursor_next(&list)) {
        const memory_scope scope = memory_open();
        const gate g = members_read_gate(cursor_take(in, scope));
        memory_close(scope);
        *PUSH(*gates) = g;
    }
    return list.cursor != NULL;
}

static void read_reading_member(const char *key, json_t *value, reading_result *g) {
    if (text_equal(key, "name"))
        g->name = doc_copy_text(value);
    else if (text_equal(key, "title"))
        g->title = doc_copy_text(value);
    else if (text_equal(key, "errors"))
        DOC_EACH_KEY (name, value)
            *PUSH(g->errors) =
                (error_definition){.name = text_format("%s", name),
                                   .measure = members_read_measure(doc_get(value, name))};
}

static reading_result read_reading(cursor *in) {
    reading_result g = {.name = "", .title = ""};
    container members = cursor_enter(in, '{');
    while (cursor_next(&members)) {
        if (text_equal(members.key, "runs")) {
            read_runs(in, &g);
            continue;
        }
        const memory_scope scope = memory_open();
        read_reading_member(members.key, cursor_take(in, scope), &g);
        memory_close(scope);
    }
    return g;
}

static void read_readings(cursor *in, case_result *c) {
    container list = cursor_enter(in, '[');
    while (cursor_next(&list)) {
        const reading_result g = read_reading(in);
        *PUSH(c->readings) = g;
    }
}

static void read_case_member(const char *key, json_t *value, case_result *c) {
    if (text_equal(key, "name") && json_is_string(value))
        c->name = doc_copy_text(value);
    else if (text_equal(key, "title"))
        c->title = doc_copy_text(value);
    else if (text_equal(key, "description"))
        c->description = doc_copy_text(value);
    else if (text_equal(key, "fingerprint"))
        c->fingerprint = doc_copy_text(value);
    else if (text_equal(key, "problem"))
        c->problem = doc_values(value);
    else if (text_equal(key, "method"))
        c->method = doc_values(value);
    else if (text_equal(key, "tolerance") && json_is_number(value))
        c->tolerance = json_number_value(value);
    else if (text_equal(key, "meshes"))
        c->meshes = doc_values(value);
    else if (text_equal(key, "published"))
        c->published = members_read_published(value);
    else if (text_equal(key, "refinement"))
        binding_read(refinement_binding, value, &c->refinement);
    else if (text_equal(key, "notes"))
        c->notes = doc_texts(value);
    else if (text_equal(key, "warnings"))
        c->warnings = doc_texts(value);
    else if (text_equal(key, "lower_order_in_time"))
        c->sensitivity.lower_order = doc_copy_text(value);
    else if (text_equal(key, "sensitivity"))
        DOC_EACH (term, value)
            binding_read(term_binding, term, PUSH(c->sensitivity.terms));
    else if (text_equal(key, "errors"))
        read_reading_member(key, value, c->readings.items);
}

// If a required member is missing, the result has a NULL name.
static case_result read_case(cursor *in) {
    case_result c = {.title = "", .description = "", .tolerance = DEFAULT_BASELINE_TOLERANCE};
    *PUSH(c.readings) = (reading_result){.name = MAIN_READING, .title = ""};
    bool has_runs = false;
    bool has_gates = false;
    container members = cursor_enter(in, '{');
    while (cursor_next(&members)) {
        if (text_equal(members.key, "runs")) {
            has_runs = read_runs(in, c.readings.items);
        } else if (text_equal(members.key, "gates")) {
            has_gates = read_gates(in, &c.gates);
        } else if (text_equal(members.key, "readings")) {
            read_readings(in, &c);
        } else {
            const memory_scope scope = memory_open();
            read_case_member(members.key, cursor_take(in, scope), &c);
            memory_close(scope);
        }
    }
    if (!has_runs || !has_gates)
        c.name = NULL;
    return c;
}

static bool read_cases(cursor *in, results *all) {
    container list = cursor_enter(in, '[');
    while (cursor_next(&list)) {
        const case_result c = read_case(in);
        *PUSH(all->cases) = c;
    }
    return list.cursor != NULL;
}

results document_read_results_or_part(const char *path) {
    if (path_is_folder(path))
        path = path_join(path, "results.json");
    cursor in = cursor_open(path, "results file");
    results all = {.environment = environment_from_facts((value_list){0})};
    double format = MISSING;
    bool has_cases = false;
    container members = cursor_enter(&in, '{');
    while (cursor_next(&members)) {
        if (text_equal(members.key, "cases")) {
            has_cases = read_cases(&in, &all);
            continue;
        }
        const memory_scope scope = memory_open();
        const json_t *value = cursor_take(&in, scope);
        if (text_equal(members.key, "format"))
            format = json_number_value(value);
        else if (text_equal(members.key, "environment"))
            all.environment = environment_from_facts(doc_values(value));
        else if (text_equal(members.key, "shard"))
            all.part = members_read_shard(value);
        memory_close(scope);
    }
    cursor_close(&in);
    cursor_check_kind(&in, format, "cases", has_cases);
    const place start = {.file = path, .line = 1, .column = 1};
    for (int i = 0; i < all.cases.count; i++)
        if (!all.cases.items[i].name)
            fail_input(start, "case %d of these results needs \"name\", \"runs\" and \"gates\"",
                       i + 1);
    if (all.cases.count == 0)
        fail_input(start, "these results hold no case");
    return all;
}

results document_read_results(const char *path) {
    const results all = document_read_results_or_part(path);
    if (all.part)
        fail_input((place){.file = path},
                   "this is only part %d of %d; join the parts with 'verifem report' first",
                   all.part->index, all.part->count);
    return all;
}

const char *document_library_version(void) {
    return JANSSON_VERSION;
}
