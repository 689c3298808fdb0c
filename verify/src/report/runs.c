// Tables of runs, for people and as CSV.
#include "report/report.h"

sheet runs_sheet(const json_t *result) {
    const json_t *first = item_at(get(result, "runs"), 0);
    sheet s = {0};
    EACH_KEY (name, get(first, "sweep"))
        sheet_add(&s, "%s", name);
    sheet_add(&s, "unknowns");
    sheet_add(&s, "steps");
    EACH_KEY (name, get(first, "errors"))
        sheet_add(&s, "%s", name);
    sheet_add(&s, "seconds");
    sheet_end_row(&s);
    EACH (run, get(result, "runs")) {
        EACH_KEY (name, get(first, "sweep"))
            sheet_add(&s, "%s", show_value(get(get(run, "sweep"), name)));
        sheet_number(&s, get_number(run, "dofs"), 'f', 0);
        sheet_number(&s, get_number(run, "steps"), 'f', 0);
        EACH_KEY (name, get(first, "errors"))
            sheet_number(&s, get_number(get(run, "errors"), name), 'e', 5);
        sheet_number(&s, get_number(run, "seconds"), 'f', 2);
    }
    return s;
}

sheet budget_sheet(const json_t *result) {
    sheet s = sheet_with("run|error|space|time|quadrature|solver");
    EACH (run, get(result, "runs"))
        EACH_KEY (error, get(run, "budget")) {
            sheet_add(&s, "%s", show_pairs(get(run, "sweep"), NULL));
            sheet_add(&s, "%s", error);
            for (int column = 2; column < s.columns; column++)
                sheet_add(
                    &s, "%s%%",
                    show_number(100 * get_number(get(get(run, "budget"), error), s.cells[column]),
                                'f', 2));
        }
    return s;
}

static void add_error_rows(sheet *s, const json_t *result, const json_t *reading,
                           const json_t *run) {
    static const char *const figures[] = {"h", "size", "step", "dofs", "seconds"};
    EACH_KEY (error, get(run, "errors")) {
        sheet_add(s, "%s", get_text(result, "name"));
        sheet_add(s, "%s", reading_name(result, reading));
        sheet_add(s, "%s", show_pairs(get(run, "sweep"), NULL));
        for (int i = 0; i < COUNT(figures); i++)
            sheet_number(s, get_number(run, figures[i]), 'g', 10);
        sheet_add(s, "%s", error);
        sheet_number(s, get_number(get(run, "errors"), error), 'e', 9);
    }
}

const char *errors_csv(const json_t *document) {
    sheet s = sheet_with("case|reading|sweep|h|size|step|dofs|seconds|error|value");
    EACH (result, get(document, "cases"))
        EACH (reading, readings_of(result))
            EACH (run, get(reading, "runs"))
                add_error_rows(&s, result, reading, run);
    return sheet_csv(&s);
}
