// How far the printed tables are reproduced, under each case's own reading.
#include "report/sections.h"

const char section_meaning_of_a_pass[] =
    "A pass says only that each printed value agrees, or differs in a way that the case declares.";

static const char *state_of(const compared_table *table) {
    const agreement worst = published_agreement(table);
    return worst == ERRATUM ? "reproduced, but for errata" : published_agreements[worst].phrase;
}

text_table section_agreement_table(const results *all) {
    text_table shown = text_table_with("case|printed in|state|values");
    FOR_EACH (const case_result, c, all->cases) {
        if (!c->published.source)
            continue;
        const compared_table *table = results_main_table(c);
        TEXT_TABLE_ADD_ALL(&shown, c->name, c->published.source,
                           table ? state_of(table) : "not compared", table ? table->summary : "");
    }
    return shown;
}

const char *section_agreement_sentence(const results *all) {
    int counts[AGREEMENT_COUNT] = {0};
    bool any_printed = false;
    FOR_EACH (const case_result, c, all->cases) {
        any_printed |= c->published.source != NULL;
        const compared_table *table = results_main_table(c);
        if (table)
            FOR_EACH_COMPARED (value, table)
                counts[value->verdict]++;
    }
    if (!any_printed)
        return NULL;
    text parts = {0};
    for (int i = 0; i < AGREEMENT_COUNT; i++)
        if (counts[i] > 0)
            text_put_item(&parts, ", ", "%d %s", counts[i], published_agreements[i].phrase);
    return text_format("Printed values: %s.", parts.length > 0 ? parts.bytes : "none compared");
}

const char *section_agreement_of_case(const case_result *c) {
    const compared_table *table = results_main_table(c);
    if (!table)
        return "not compared";
    const value_list counts = published_counts(table);
    text list = {0};
    FOR_EACH (const named_value, count, counts)
        text_put_item(&list, ", ", "%g %s", count->number, count->name);
    return text_format("%s (%s)", state_of(table), text_of(&list));
}
