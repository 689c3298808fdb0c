// The comparison of a published table with the computed values, to JSON and back.
#include "formats/json/members.h"

static json_t *of_values(compared_values values) {
    json_t *object = json_object();
    FOR_EACH (const compared_value, value, values) {
        json_t *cell = doc_set(object, value->name, json_object());
        doc_set_known(cell, "corrected", value->corrected);
        doc_set_text(cell, "printed", value->printed);
        doc_set_number(cell, "computed", value->computed);
        doc_set_number(cell, "ratio", value->ratio);
        doc_set_known(cell, "lowest", value->lowest);
        doc_set_known(cell, "highest", value->highest);
        doc_set_text(cell, "verdict", published_agreements[value->verdict].word);
        if (value->undeclared)
            doc_set(cell, "undeclared", json_true());
    }
    return object;
}

static compared_values read_values(json_t *object) {
    static const vocabulary verdicts = WORDS_OF(published_agreements, AGREEMENT_COUNT);
    compared_values values = {0};
    DOC_EACH_KEY (name, object) {
        const json_t *cell = doc_get(object, name);
        *PUSH(values) = (compared_value){
            .name = text_format("%s", name),
            .printed = doc_text(cell, "printed"),
            .corrected = doc_number(cell, "corrected"),
            .computed = doc_number(cell, "computed"),
            .ratio = doc_number(cell, "ratio"),
            .lowest = doc_number(cell, "lowest"),
            .highest = doc_number(cell, "highest"),
            .verdict = (agreement)doc_word(cell, "verdict", verdicts, NOT_REPRODUCED),
            .undeclared = json_is_true(doc_get(cell, "undeclared"))};
    }
    return values;
}

static json_t *of_table(const compared_table *table) {
    json_t *object = json_object();
    doc_set_text(object, "reading", table->reading);
    doc_set_text(object, "title", table->title);
    json_t *rows = doc_set(object, "rows", json_array());
    FOR_EACH (const compared_row, row, table->rows) {
        json_t *cells = doc_push(rows, json_object());
        doc_set(cells, "labels", doc_of_values(row->labels));
        doc_set_number(cells, "size", row->size);
        doc_set_number(cells, "step", row->step);
        doc_set(cells, "values", of_values(row->values));
    }
    doc_set(object, "rates", of_values(table->rates));
    doc_set(object, "counts", doc_of_values(published_counts(table)));
    doc_set_text(object, "summary", table->summary);
    if (table->notes.count > 0)
        doc_set(object, "notes", doc_of_texts(table->notes));
    return object;
}

static compared_table read_table(const json_t *object) {
    compared_table table = {.reading = doc_text(object, "reading"),
                            .title = doc_text(object, "title"),
                            .summary = doc_text(object, "summary"),
                            .rates = read_values(doc_get(object, "rates")),
                            .notes = doc_texts(doc_get(object, "notes"))};
    DOC_EACH (row, doc_get(object, "rows"))
        *PUSH(table.rows) = (compared_row){.labels = doc_values(doc_get(row, "labels")),
                                           .size = doc_number(row, "size"),
                                           .step = doc_number(row, "step"),
                                           .values = read_values(doc_get(row, "values"))};
    return table;
}

json_t *members_of_published(const published_result *published) {
    json_t *object = json_object();
    doc_set_text(object, "source", published->source);
    if (published->open.count > 0)
        doc_set(object, "open", doc_of_texts(published->open));
    json_t *tables = doc_set(object, "tables", json_array());
    FOR_EACH (const compared_table, table, published->tables)
        doc_push(tables, of_table(table));
    return object;
}

published_result members_read_published(const json_t *object) {
    if (!object)
        return (published_result){0};
    published_result published = {.source = doc_text(object, "source"),
                                  .open = doc_texts(doc_get(object, "open"))};
    DOC_EACH (table, doc_get(object, "tables"))
        *PUSH(published.tables) = read_table(table);
    return published;
}
