// Writes and reads the files that users store between runs: baselines and history entries.
#include "base/path.h"
#include "formats/json/binding.h"
#include "formats/json/cursor.h"
#include "formats/json/documents.h"

#define OWNER stored_run
static const binding stored_binding[] = {
    ALWAYS(reading), ALWAYS(sweep), ALWAYS(fingerprint), ALWAYS(errors), {0}};
#undef OWNER

#define OWNER baseline
static const binding baseline_binding[] = {
    AS("case", case_name), ITEMS(runs, MEMBER_LIST, stored_binding, false), IF_KNOWN(source), {0}};
#undef OWNER

#define OWNER tracked_run
static const binding tracked_binding[] = {
    ALWAYS(name),         AS("case", case_name),  ALWAYS(fingerprint),
    ALWAYS(tolerance),    ALWAYS(errors),         IF_KNOWN(round_off),
    IF_KNOWN(iterations), AS("samples", timings), {0}};
#undef OWNER

#define OWNER history_entry
static const binding entry_binding[] = {ITEMS(runs, MEMBER_LIST, tracked_binding, false), {0}};
#undef OWNER

const char *document_of_baseline(const baseline *stored) {
    const memory_scope scope = memory_open();
    return text_keep(scope, doc_pretty(binding_write(baseline_binding, stored, doc_create())));
}

const baseline *document_read_baseline(const char *path) {
    if (path_is_absent(path))
        return NULL;
    const memory_scope scope = memory_open();
    const json_t *document = cursor_read_document(path, "baseline", "runs", scope);
    baseline *stored = ALLOCATE(baseline, 1);
    binding_read(baseline_binding, document, stored);
    memory_close(scope);
    return stored;
}

static json_t *of_entry(const history_entry *entry) {
    json_t *document = doc_create();
    doc_set(document, "environment", doc_of_values(environment_facts(&entry->environment)));
    return binding_write(entry_binding, entry, document);
}

const char *document_of_entry(const history_entry *entry) {
    const memory_scope scope = memory_open();
    json_t *document = of_entry(entry);
    doc_set_known(document, "added", entry->added);
    return text_keep(scope, doc_pretty(document));
}

const char *document_hash_entry(const history_entry *entry) {
    const memory_scope scope = memory_open();
    const char *dump =
        json_dumps(of_entry(entry), JSON_COMPACT | JSON_SORT_KEYS | JSON_REAL_PRECISION(12));
    return text_keep(scope, text_hash(dump, strlen(dump)));
}

history_entry document_read_entry(const char *path) {
    const memory_scope scope = memory_open();
    const json_t *document = cursor_read_document(path, "history entry", "runs", scope);
    history_entry entry = {.environment =
                               environment_from_facts(doc_values(doc_get(document, "environment"))),
                           .added = doc_number(document, "added")};
    binding_read(entry_binding, document, &entry);
    memory_close(scope);
    return entry;
}
