// Results as plain text.
#include "judge/findings.h"
#include "report/report.h"

const char *report_plain(const json_t *document) {
    text out = {0};
    bool has_tables = false;
    EACH (result, get(document, "cases")) {
        has_tables |= length_of(get(get(result, "published"), "tables")) > 0;
        const sheet runs = runs_sheet(result);
        const sheet budget = budget_sheet(result);
        put(&out, "%s%s%s\n%s", printable(get_text(result, "name")),
            *get_text(result, "title") ? ": " : "", printable(get_text(result, "title")),
            sheet_plain(&runs, "  "));
        if (budget.count > budget.columns)
            put(&out, "  error budget\n%s", sheet_plain(&budget, "  "));
        EACH (gate, get(result, "gates"))
            put(&out, "  %s  %s: %s\n", passed(gate) ? "pass" : "FAIL",
                printable(get_text(gate, "name")), printable(get_text(gate, "reason")));
        EACH (note, get(result, "notes"))
            put(&out, "  note  %s\n", show_value(note));
        put(&out, "\n");
    }
    if (has_tables)
        put(&out, "%s\n", meaning_of_a_pass);
    return text_of(&out);
}
