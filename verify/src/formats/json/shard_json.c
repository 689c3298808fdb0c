// The member "shard" of the results of one part of a sweep.
#include "formats/json/documents.h"
#include "formats/json/members.h"

// Each run's result is stored as a string, since the document's own numbers have only 15 digits.
json_t *members_of_shard(const sweep_part *part) {
    json_t *object = json_object();
    doc_set_number(object, "index", part->index);
    doc_set_number(object, "count", part->count);
    doc_set_text(object, "plan", part->plan);
    doc_set_text(object, "folder", part->folder);
    doc_set(object, "arguments", doc_of_texts(part->words));
    doc_set(object, "solvers", doc_of_values(part->solvers));
    json_t *answers = doc_set(object, "answers", json_array());
    FOR_EACH (const part_answer, stored, part->answers) {
        json_t *entry = doc_push(answers, json_object());
        doc_set_number(entry, "job", stored->job);
        doc_set_text(entry, "answer", document_of_answer(&stored->answer));
    }
    return object;
}

// -1 for anything but a small whole number.
static int read_whole(const json_t *object, const char *key) {
    const double value = doc_number(object, key);
    return value >= 0 && value <= 1e9 && value == floor(value) ? (int)value : -1;
}

sweep_part *members_read_shard(const json_t *object) {
    sweep_part *part = ALLOCATE(sweep_part, 1);
    *part = (sweep_part){.index = read_whole(object, "index"),
                         .count = read_whole(object, "count"),
                         .plan = doc_text(object, "plan"),
                         .folder = doc_text(object, "folder"),
                         .solvers = doc_values(doc_get(object, "solvers")),
                         .words = doc_texts(doc_get(object, "arguments"))};
    DOC_EACH (entry, doc_get(object, "answers")) {
        part_answer stored = {.job = read_whole(entry, "job")};
        if (document_read_answer(doc_text(entry, "answer"), &stored.answer))
            *PUSH(part->answers) = stored;
    }
    return part;
}
