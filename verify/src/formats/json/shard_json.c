// The member "shard" of the results of one part of a sweep.
#include "formats/json/binding.h"
#include "formats/json/documents.h"
#include "formats/json/members.h"

#define OWNER sweep_part
static const binding shard_binding[] = {
    ALWAYS(index),          ALWAYS(count),   ALWAYS(plan), ALWAYS(folder),
    AS("arguments", words), ALWAYS(solvers), {0}};
#undef OWNER

// Each run's result is stored as a string, since the document's own numbers have only 15 digits.
json_t *members_of_shard(const sweep_part *part) {
    json_t *object = binding_write(shard_binding, part, json_object());
    json_t *answers = doc_set(object, "answers", json_array());
    FOR_EACH (const part_answer, stored, part->answers) {
        json_t *entry = doc_push(answers, json_object());
        doc_set_number(entry, "job", stored->job);
        doc_set_text(entry, "answer", document_of_answer(&stored->answer));
    }
    return object;
}

sweep_part *members_read_shard(const json_t *object) {
    sweep_part *part = ALLOCATE(sweep_part, 1);
    binding_read(shard_binding, object, part);
    DOC_EACH (entry, doc_get(object, "answers")) {
        part_answer stored = {.job = doc_whole(entry, "job")};
        if (document_read_answer(doc_text(entry, "answer"), &stored.answer))
            *PUSH(part->answers) = stored;
    }
    return part;
}
