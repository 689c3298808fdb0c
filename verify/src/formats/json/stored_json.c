// Writes and reads the files that users store between runs: baselines and history entries.
#include "base/path.h"
#include "formats/json/cursor.h"
#include "formats/json/documents.h"

const char *document_of_baseline(const baseline *stored) {
    const memory_scope scope = memory_open();
    json_t *document = doc_create();
    doc_set_text(document, "case", stored->case_name);
    json_t *runs = doc_set(document, "runs", json_array());
    FOR_EACH (const stored_run, r, stored->runs) {
        json_t *object = doc_push(runs, json_object());
        doc_set_text(object, "reading", r->reading);
        doc_set(object, "sweep", doc_of_values(r->sweep));
        doc_set_text(object, "fingerprint", r->fingerprint);
        doc_set(object, "errors", doc_of_values(r->errors));
    }
    doc_set_text(document, "source", stored->source);
    return text_keep(scope, doc_pretty(document));
}

const baseline *document_read_baseline(const char *path) {
    if (path_is_absent(path))
        return NULL;
    const memory_scope scope = memory_open();
    const json_t *document = cursor_read_document(path, "baseline", "runs", scope);
    baseline *stored = ALLOCATE(baseline, 1);
    stored->case_name = doc_text(document, "case");
    stored->source = doc_text_or_null(document, "source");
    DOC_EACH (object, doc_get(document, "runs"))
        *PUSH(stored->runs) = (stored_run){.reading = doc_text(object, "reading"),
                                           .sweep = doc_values(doc_get(object, "sweep")),
                                           .fingerprint = doc_text(object, "fingerprint"),
                                           .errors = doc_values(doc_get(object, "errors"))};
    memory_close(scope);
    return stored;
}

static json_t *of_entry(const history_entry *entry) {
    json_t *document = doc_create();
    doc_set(document, "environment", doc_of_values(environment_facts(&entry->environment)));
    json_t *runs = doc_set(document, "runs", json_array());
    FOR_EACH (const tracked_run, r, entry->runs) {
        json_t *object = doc_push(runs, json_object());
        doc_set_text(object, "name", r->name);
        doc_set_text(object, "case", r->case_name);
        doc_set_text(object, "fingerprint", r->fingerprint);
        doc_set_number(object, "tolerance", r->tolerance);
        doc_set(object, "errors", doc_of_values(r->errors));
        if (r->round_off.count > 0)
            doc_set(object, "round_off", doc_of_values(r->round_off));
        doc_set_known(object, "iterations", r->iterations);
        doc_set(object, "samples", doc_of_numbers(r->timings));
    }
    return document;
}

const char *document_of_entry(const history_entry *entry) {
    const memory_scope scope = memory_open();
    json_t *document = of_entry(entry);
    doc_set_known(document, "added", entry->added);
    return text_keep(scope, doc_pretty(document));
}

const char *document_hash_entry(const history_entry *entry) {
    const memory_scope scope = memory_open();
    return text_keep(scope, doc_hash(of_entry(entry)));
}

history_entry document_read_entry(const char *path) {
    const memory_scope scope = memory_open();
    const json_t *document = cursor_read_document(path, "history entry", "runs", scope);
    history_entry entry = {.environment =
                               environment_from_facts(doc_values(doc_get(document, "environment"))),
                           .added = doc_number(document, "added")};
    DOC_EACH (object, doc_get(document, "runs"))
        *PUSH(entry.runs) = (tracked_run){.name = doc_text(object, "name"),
                                          .case_name = doc_text(object, "case"),
                                          .fingerprint = doc_text(object, "fingerprint"),
                                          .tolerance = doc_number(object, "tolerance"),
                                          .errors = doc_values(doc_get(object, "errors")),
                                          .round_off = doc_values(doc_get(object, "round_off")),
                                          .iterations = doc_number(object, "iterations"),
                                          .timings = doc_numbers(doc_get(object, "samples"))};
    memory_close(scope);
    return entry;
}
