// What `diagnose` prints with --json.
#include "diagnose/diagnosis_page.h"
#include "formats/json/members.h"

static json_t *of_suspect(const suspect *s) {
    json_t *object = json_object();
    doc_set(object, "field", s->mistake.field ? doc_of_text(s->mistake.field) : json_null());
    doc_set_text(object, "kind", mistake_kind_words[s->mistake.kind]);
    doc_set_text(object, "term", s->mistake.term);
    doc_set_number(object, "factor", s->factor);
    doc_set_known(object, "delay", s->delay);
    doc_set_number(object, "explains", s->explains);
    doc_set_text(object, "what", s->mistake.what);
    json_t *others = doc_set(object, "same_as", json_array());
    FOR_EACH (const suspect, other, s->same_as)
        doc_push(others, of_suspect(other));
    return object;
}

static void add_findings(json_t *object, const series_diagnosis *found) {
    doc_set_text(object, "verdict", diagnosis_verdict_words[found->verdict]);
    doc_set_text(object, "reason", found->reason);
    json_t *suspects = doc_set(object, "suspects", json_array());
    FOR_EACH (const suspect, s, found->suspects)
        doc_push(suspects, of_suspect(s));
    doc_set(object, "advice", doc_of_texts(found->advice));
}

static json_t *of_series(const series_diagnosis *found) {
    json_t *object = json_object();
    doc_set_text(object, "name", found->name);
    add_findings(object, found);
    doc_set_known(object, "finest_error", found->finest_error);
    doc_set_known(object, "limit", found->limit);
    doc_set_known(object, "uncertainty", found->uncertainty);
    json_t *gates = doc_set(object, "gates", json_array());
    FOR_EACH (const gate, g, found->gates)
        doc_push(gates, members_of_gate(g));
    return object;
}

const char *diagnosis_to_json(const diagnosis *d) {
    const memory_scope scope = memory_open();
    json_t *document = doc_create();
    doc_set_text(document, "name", d->name);
    add_findings(document, diagnosis_worst(d));
    json_t *list = doc_set(document, "series", json_array());
    FOR_EACH (const series_diagnosis, found, d->series)
        doc_push(list, of_series(found));
    doc_set(document, "notes", doc_of_texts(d->notes));
    return text_keep(scope, doc_pretty(document));
}
