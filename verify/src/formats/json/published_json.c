// The comparison of a published table with the computed values, to JSON and back.
#include "formats/json/binding.h"
#include "formats/json/members.h"

#define OWNER compared_value
static const binding value_binding[] = {
    IF_KNOWN(corrected),
    ALWAYS(printed),
    ALWAYS(computed),
    ALWAYS(ratio),
    IF_KNOWN(lowest),
    IF_KNOWN(highest),
    IF_KNOWN(undeclared),
    KEYWORD(verdict, published_agreements, AGREEMENT_COUNT, NOT_REPRODUCED),
    {0}};
#undef OWNER

#define OWNER compared_row
static const binding row_binding[] = {ALWAYS(labels),
                                      ALWAYS(size),
                                      ALWAYS(step),
                                      ITEMS(values, MEMBER_NAMED, value_binding, false),
                                      {0}};
#undef OWNER

#define OWNER compared_table
static const binding table_binding[] = {ALWAYS(reading),
                                        ALWAYS(title),
                                        ITEMS(rows, MEMBER_LIST, row_binding, false),
                                        ITEMS(rates, MEMBER_NAMED, value_binding, false),
                                        ALWAYS(summary),
                                        IF_KNOWN(notes),
                                        {0}};
#undef OWNER

#define OWNER published_result
static const binding published_binding[] = {
    ALWAYS(source), IF_KNOWN(open), ITEMS(tables, MEMBER_LIST, table_binding, false), {0}};
#undef OWNER

json_t *members_of_published(const published_result *published) {
    json_t *object = binding_write(published_binding, published, json_object());
    for (int i = 0; i < published->tables.count; i++)
        doc_set(json_array_get(doc_get(object, "tables"), (size_t)i), "counts",
                doc_of_values(published_counts(&published->tables.items[i])));
    return object;
}

published_result members_read_published(const json_t *object) {
    published_result published = {0};
    binding_read(published_binding, object, &published);
    return published;
}
