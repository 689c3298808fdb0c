#include "diagnose/diagnosis_page.h"
#include "report/output_target.h"
#include "report/picture_plot.h"

static text_table suspects_table(suspect_list suspects) {
    text_table table = text_table_with("suspect|factor|explains");
    FOR_EACH (const suspect, s, suspects) {
        TEXT_TABLE_ADD_ALL(
            &table, s->mistake.is_delay ? diagnosis_describe(s) : s->mistake.what,
            s->mistake.is_delay || s->mistake.is_discrete ? "-" : diagnosis_show_factor(s->factor));
        text_table_add(&table, "%.2f%%", 100 * s->explains);
    }
    return table;
}

static void tell_series(output_target to, const diagnosis *d, int index) {
    const series_diagnosis *found = &d->series.items[index];
    output_target_heading(to, text_trim(text_format("%s %s", d->name, found->name)));
    // A reason goes on, after a semicolon, with advice that the diagnosis replaces.
    FOR_EACH (const gate, g, found->gates)
        output_target_say(to, "  %s  %s: %.*s", gate_verdicts[g->verdict].label, g->name,
                          (int)strcspn(g->reason, ";"), g->reason);
    if (!isnan(found->limit))
        output_target_say(to,
                          "Relative to the solution, the finest error at the nodes is "
                          "%.1e, and its limit %.1e ± %.1e.",
                          found->finest_error, found->limit, found->uncertainty);
    const text_table suspects = suspects_table(found->suspects);
    if (text_table_has_rows(&suspects))
        output_target_show(to, &suspects, NULL);
    output_target_say(to, "%s: %s.", diagnosis_verdict_words[found->verdict], found->reason);
    if (found->has_second_solution)
        output_target_say(to,
                          "The solver was also run on a second exact solution, which its solution "
                          "files now hold. 'verifem run' writes the case's own again.");
    FOR_EACH (const char *, sentence, found->advice)
        output_target_say(to, "%s", *sentence);
    for (int i = 0; to.page && i < found->pictures.count; i++)
        picture_plot_draw(to.page, text_format("diagnosis-%d-%d", index + 1, i + 1),
                          found->pictures.items[i].name, &found->pictures.items[i], true);
    output_target_say(to, "%s", "");
}

static void tell(output_target to, const diagnosis *d) {
    for (int i = 0; i < d->series.count; i++)
        tell_series(to, d, i);
    FOR_EACH (const char *, note, d->notes)
        output_target_say(to, "note: %s", *note);
    if (d->series.count > 1)
        output_target_say(to, "The worst verdict of these %d: %s.", d->series.count,
                          diagnosis_verdict_words[diagnosis_worst(d)->verdict]);
}

void diagnosis_print(const diagnosis *d, FILE *out) {
    tell((output_target){.terminal = out}, d);
}

const char *diagnosis_write_page(const diagnosis *d, folder *out) {
    page p = page_start(out, "diagnosis", "Diagnosis");
    tell((output_target){.page = &p}, d);
    return page_finish(&p);
}
