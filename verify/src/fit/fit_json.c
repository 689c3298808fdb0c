// What `fit` prints with --json.
#include "fit/fit_page.h"
#include "formats/json/members.h"

const char *fit_to_json(const fit_findings *found) {
    const memory_scope scope = memory_open();
    json_t *document = doc_create();
    json_t *list = doc_set(document, "series", json_array());
    FOR_EACH (const gate, g, found->series)
        doc_push(list, members_of_gate(g));
    text_list notes = {0};
    EXTEND(notes, found->table.notes);
    FOR_EACH (const table_block, block, found->table.blocks)
        *PUSH(notes) =
            *block->label ? text_format("%s: %s", block->label, block->reading) : block->reading;
    doc_set(document, "notes", doc_of_texts(notes));
    return text_keep(scope, doc_pretty(document));
}
