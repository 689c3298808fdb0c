// What `audit` prints with --json.
#include "audit/audit_page.h"
#include "formats/json/binding.h"
#include "formats/json/members.h"

#define OWNER formula_typo
static const binding typo_binding[] = {ALWAYS(kind), AS("text", phrase), ALWAYS(formulas), {0}};
#undef OWNER

#define OWNER audit_value
static const binding value_binding[] = {
    ALWAYS(error), ALWAYS(printed), ALWAYS(row), ALWAYS(computed), {0}};
#undef OWNER

#define OWNER audit_reading
static const binding reading_binding[] = {ALWAYS(base),
                                          ALWAYS(changes),
                                          AS("match", matches),
                                          AS("solve", description),
                                          ITEMS(values, MEMBER_LIST, value_binding, false),
                                          {0}};
#undef OWNER

#define OWNER named_value
static const binding finding_binding[] = {AS("kind", name), AS("text", word), {0}};
#undef OWNER

#define OWNER audit
static const binding audit_binding[] = {ALWAYS(name),
                                        ALWAYS(source),
                                        ALWAYS(tried),
                                        ALWAYS(chance_fits),
                                        ALWAYS(ways_to_solve),
                                        ALWAYS(solves),
                                        ALWAYS(values),
                                        AS("slips", typos),
                                        ITEMS(outliers, MEMBER_LIST, value_binding, false),
                                        ITEMS(findings, MEMBER_LIST, finding_binding, false),
                                        {0}};
#undef OWNER

#define OWNER audit_part
static const binding part_binding[] = {ALWAYS(error),    ALWAYS(mesh),    ALWAYS(printed),
                                       ALWAYS(computed), ALWAYS(differs), {0}};
#undef OWNER

static json_t *of_column(const audit_column *column) {
    json_t *best = members_of_measure(column->measures.items, true);
    if (column->measures.count > 1)
        doc_set(best, "also", json_array());
    for (int i = 1; i < column->measures.count; i++)
        doc_push(doc_get(best, "also"), members_of_measure(&column->measures.items[i], true));
    return best;
}

static json_t *of_reading(const audit_reading *g) {
    json_t *object = binding_write(reading_binding, g, json_object());
    doc_set(object, "misfit", json_real(g->misfit));
    if (g->typo)
        doc_set(object, "slip", binding_write(typo_binding, g->typo, json_object()));
    if (g->parts.count > 0) {
        json_t *parts = doc_set(object, "parts", json_array());
        FOR_EACH (const audit_part, part, g->parts)
            doc_push(parts,
                     binding_write(part_binding, part,
                                   json_pack("{ss}", "part", part->in_time ? "time" : "space")));
        doc_set_number(object, "misfit_in_time", g->misfit_in_time);
    }
    json_t *errors = doc_set(object, "errors", json_object());
    FOR_EACH (const audit_column, column, g->columns)
        doc_set(errors, column->name, of_column(column));
    return object;
}

static json_t *of_audit(const audit *a) {
    json_t *object = binding_write(audit_binding, a, json_object());
    doc_set_number(object, "match_as_stated", a->values - a->outliers.count);
    doc_set(object, "match", json_boolean(a->readings.items->matches));
    json_t *readings = doc_set(object, "readings", json_array());
    FOR_EACH (const audit_reading, g, a->readings)
        doc_push(readings, of_reading(g));
    if (a->readings.items->typo)
        doc_set(object, "without_slip", of_reading(&a->without_typo));
    return object;
}

const char *audit_to_json(audit_list audits) {
    const memory_scope scope = memory_open();
    json_t *document = doc_create();
    json_t *list = doc_set(document, "audits", json_array());
    FOR_EACH (const audit, a, audits)
        doc_push(list, of_audit(a));
    return text_keep(scope, doc_pretty(document));
}
