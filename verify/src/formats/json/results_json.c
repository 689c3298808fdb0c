// Writes and reads results.json.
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

// The plain members of a case. Its lists of runs and gates are long, and are read one item at a
// time.
#define OWNER case_result
static const binding case_binding[] = {ALWAYS(title),     ALWAYS(description),
                                       ALWAYS(problem),   IF_KNOWN(method),
                                       ALWAYS(tolerance), IF_KNOWN(fingerprint),
                                       IF_KNOWN(meshes),  IF_KNOWN(warnings),
                                       IF_KNOWN(notes),   {0}};
#undef OWNER

#define OWNER sweep_part
static const binding shard_binding[] = {
    ALWAYS(index),          ALWAYS(count),   ALWAYS(plan), ALWAYS(folder),
    AS("arguments", words), ALWAYS(solvers), {0}};
#undef OWNER

// Each run's result is stored as a string, since the document's own numbers have only 15 digits.
static json_t *of_shard(const sweep_part *part) {
    json_t *object = binding_write(shard_binding, part, json_object());
    json_t *answers = doc_set(object, "answers", json_array());
    FOR_EACH (const part_answer, stored, part->answers) {
        json_t *entry = doc_push(answers, json_object());
        doc_set_number(entry, "job", stored->job);
        doc_set_text(entry, "answer", document_of_answer(&stored->answer));
    }
    return object;
}

static sweep_part *read_shard(const json_t *object) {
    sweep_part *part = ALLOCATE(sweep_part, 1);
    binding_read(shard_binding, object, part);
    DOC_EACH (entry, doc_get(object, "answers")) {
        part_answer stored = {.job = doc_whole(entry, "job")};
        if (document_read_answer(doc_text(entry, "answer"), &stored.answer))
            *PUSH(part->answers) = stored;
    }
    return part;
}

// The array under a key, which is added if the object lacks it.
static json_t *list_in(json_t *object, const char *key) {
    return doc_get(object, key) ? doc_get(object, key) : doc_set(object, key, json_array());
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
    binding_write(case_binding, c, object);
    add_reading(object, c->readings.items);
    for (int i = 1; i < c->readings.count; i++) {
        json_t *other = doc_push(list_in(object, "readings"), json_object());
        doc_set_text(other, "name", c->readings.items[i].name);
        doc_set_text(other, "title", c->readings.items[i].title);
        add_reading(other, &c->readings.items[i]);
    }
    json_t *gates = doc_set(object, "gates", json_array());
    FOR_EACH (const gate, g, c->gates)
        doc_push(gates, members_of_gate(g));
    if (c->published.source)
        doc_set(object, "published", members_of_published(&c->published));
    if (c->refinement.ending)
        doc_set(object, "refinement",
                binding_write(refinement_binding, &c->refinement, json_object()));
    FOR_EACH (const term_sensitivity, term, c->sensitivity.terms)
        doc_push(list_in(object, "sensitivity"),
                 binding_write(term_binding, term, json_pack("{sn}", "field")));
    doc_set_text(object, "lower_order_in_time", c->sensitivity.lower_order);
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
        doc_set(document, "shard", of_shard(all->part));
    return text_keep(scope, doc_pretty(document));
}

// Reads a list of runs or of gates, of which only one item at a time is a tree. Returns an empty
// array in its place, or null if it is no list.
static json_t *read_long_list(cursor *in, const char *key, reading_result *g, case_result *c) {
    container list = cursor_enter(in, '[');
    while (cursor_next(&list)) {
        const memory_scope scope = memory_open();
        const json_t *item = cursor_take(in, scope);
        if (text_equal(key, "runs"))
            *PUSH(g->runs) = members_read_run(item);
        else
            *PUSH(c->gates) = members_read_gate(item);
        memory_close(scope);
    }
    return list.cursor ? json_array() : json_null();
}

// Reads a reading, or with `c` a case and its own reading. Returns the other members.
static json_t *read_object(cursor *in, reading_result *g, case_result *c) {
    json_t *rest = json_object();
    for (container members = cursor_enter(in, '{'); cursor_next(&members);)
        if (text_equal(members.key, "runs") || (c && text_equal(members.key, "gates")))
            doc_set(rest, members.key, read_long_list(in, members.key, g, c));
        else if (c && text_equal(members.key, "readings"))
            for (container list = cursor_enter(in, '['); cursor_next(&list);)
                read_object(in, PUSH(c->readings), NULL);
        else
            doc_set(rest, members.key, cursor_take_lasting(in));
    g->name = c ? MAIN_READING : doc_text(rest, "name");
    g->title = c ? "" : doc_text(rest, "title");
    json_t *errors = doc_get(rest, "errors");
    DOC_EACH_KEY (name, errors)
        *PUSH(g->errors) = (error_definition){
            .name = name, .measure = members_read_measure(doc_get(errors, name))};
    return rest;
}

// If a required member is missing, the result has a NULL name.
static case_result read_case(cursor *in) {
    case_result c = {0};
    reading_result own = {0};
    PUSH(c.readings); // the place of its own, before any others
    const json_t *rest = read_object(in, &own, &c);
    c.readings.items[0] = own;
    binding_read(case_binding, rest, &c);
    if (isnan(c.tolerance))
        c.tolerance = DEFAULT_BASELINE_TOLERANCE;
    if (doc_get(rest, "published"))
        c.published = members_read_published(doc_get(rest, "published"));
    binding_read(refinement_binding, doc_get(rest, "refinement"), &c.refinement);
    c.sensitivity.lower_order = doc_text_or_null(rest, "lower_order_in_time");
    DOC_EACH (term, doc_get(rest, "sensitivity"))
        binding_read(term_binding, term, PUSH(c.sensitivity.terms));
    if (json_is_array(doc_get(rest, "runs")) && json_is_array(doc_get(rest, "gates")))
        c.name = doc_text_or_null(rest, "name");
    return c;
}

static json_t *read_cases(cursor *in, results *all) {
    container list = cursor_enter(in, '[');
    while (cursor_next(&list))
        *PUSH(all->cases) = read_case(in);
    return list.cursor ? json_array() : json_null();
}

results document_read_results_or_part(const char *path) {
    if (path_is_folder(path))
        path = path_join(path, "results.json");
    cursor in = cursor_open(path, "results file");
    results all = {0};
    json_t *rest = json_object();
    for (container members = cursor_enter(&in, '{'); cursor_next(&members);)
        if (text_equal(members.key, "cases"))
            doc_set(rest, "cases", read_cases(&in, &all));
        else
            doc_set(rest, members.key, cursor_take_lasting(&in));
    cursor_close(&in);
    cursor_check_kind(&in, rest, "cases");
    all.environment = environment_from_facts(doc_values(doc_get(rest, "environment")));
    if (doc_get(rest, "shard"))
        all.part = read_shard(doc_get(rest, "shard"));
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
