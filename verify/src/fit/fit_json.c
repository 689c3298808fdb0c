// What `fit` prints with --json.
#include "fit/fit_page.h"
#include "formats/json/members.h"

const char *fit_to_json(gate_list series, text_list notes) {
    const memory_scope scope = memory_open();
    json_t *document = doc_create();
    json_t *list = doc_set(document, "series", json_array());
    FOR_EACH (const gate, g, series)
        doc_push(list, members_of_gate(g));
    doc_set(document, "notes", doc_of_texts(notes));
    return text_keep(scope, doc_pretty(document));
}
