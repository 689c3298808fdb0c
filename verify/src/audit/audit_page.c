#include "audit/audit_page.h"
#include "model/published.h"
#include "report/output_target.h"

static const double notable_chance = 0.05;

static const char *percent(double misfit) {
    return isnan(misfit) ? "-" : text_format("%.3g%%", 100 * misfit);
}

static text_table ranking_table(const audit *a) {
    const bool is_split = a->readings.items->parts.count > 0;
    text_table s =
        text_table_with(text_format("worst misfit|%ssolved|measured (norm/against/over_time)",
                                    is_split ? "of the part in time|" : ""));
    FOR_EACH (const audit_reading, g, a->readings) {
        text measured = {0};
        FOR_EACH (const audit_column, column, g->columns) {
            text measures = {0};
            FOR_EACH (const vf_measure, measure, column->measures)
                text_put_item(&measures, " or ", "%s", norm_abbreviate(measure));
            text_put_item(&measured, "; ", "%s: %s", column->name, text_of(&measures));
        }
        text_table_add(&s, "%s", percent(g->misfit));
        if (is_split)
            text_table_add(&s, "%s", percent(g->misfit_in_time));
        TEXT_TABLE_ADD_ALL(&s, g->description, text_of(&measured));
    }
    return s;
}

static text_table values_table(const audit_reading *best) {
    text_table s = text_table_with("error|row|printed|computed|ratio");
    FOR_EACH (const audit_value, value, best->values) {
        TEXT_TABLE_ADD_ALL(&s, value->error, value->row, value->printed);
        text_table_number(&s, value->computed, 'E', 3);
        text_table_number(&s, value->computed / published_number(value->printed), 'f', 4);
    }
    return s;
}

static void tell_parts(output_target to, const audit_reading *g) {
    if (g->parts.count == 0)
        return;
    text_table s = text_table_with("error|part|rows|printed|computed|ratio");
    FOR_EACH (const audit_part, part, g->parts) {
        TEXT_TABLE_ADD_ALL(&s, part->error, part->in_time ? "in time, a" : "in space, b",
                           *part->mesh ? part->mesh : "all");
        text_table_number(&s, part->printed, 'E', 3);
        text_table_number(&s, part->computed, 'E', 3);
        text_table_number(&s, part->computed / part->printed, 'f', 4);
    }
    output_target_say(to,
                      "Its parts, from e^2 = b^2 + c tau^p + a^2 tau^2p for a scheme of order p:");
    output_target_show(to, &s, NULL);
    output_target_say(to, "%s", g->parts_conclusion);
}

static void tell_search(output_target to, const audit *a) {
    const char *counted = text_counted(a->typos, "slip", "slips");
    const char *with_typos =
        a->typos ? text_format(" (%s in the formulas among them)", counted) : "";
    output_target_say(to, "Tried %.0f readings, from %d ways to solve%s, in %d solves. The best:",
                      a->tried, a->ways_to_solve, with_typos, a->solves);
    const text_table ranking = ranking_table(a);
    output_target_show(to, &ranking, NULL);
    if (a->weighted && !a->readings.items->matches)
        output_target_say(
            to, "The meshes are unstructured, so the ranking goes by what comes from the step.");
    if (a->matching > 1)
        output_target_say(to, "%d ways match, and the table cannot tell them apart.", a->matching);
}

static void tell_typo(output_target to, const audit *a) {
    const formula_typo *change = a->readings.items->typo;
    if (!change)
        return;
    output_target_say(
        to, "The first takes a %s for misprinted, which is a guess. It has:", change->kind);
    FOR_EACH (const named_value, formula, change->formulas)
        output_target_say(to, "  %s: %s", formula->name, formula->word);
    const audit_reading *plain = &a->without_typo;
    output_target_say(to, "With the formulas as they stand, the best reading misses by %s: %s.",
                      percent(plain->misfit), plain->description);
    tell_parts(to, plain);
}

static const char *roughly(double count) {
    if (count < 0.01)
        return "under 0.01";
    return text_format("about %.*f", count < 10 ? 2 : 0, count);
}

static void tell_verdict(output_target to, const audit *a) {
    const audit_reading *best = a->readings.items;
    if (best->matches)
        output_target_say(to,
                          "Match: the first reading fits every row to about the printed digits%s.",
                          best->typo ? ", but not with the formulas as they stand" : "");
    else
        output_target_say(to, "No match: the best reading still misses by %.3g%%.",
                          100 * best->misfit);
    if (best->typo || !best->matches || a->chance_fits >= notable_chance)
        output_target_say(to,
                          "One of %.0f readings may fit by chance. On the coarsest row alone, %s "
                          "of the ways to solve would come as near to made-up numbers.",
                          a->tried, roughly(a->chance_fits));
    if (best->matches && a->chance_fits >= notable_chance)
        output_target_say(
            to, "So take the match as a lead: rows that merely follow a rate add little proof.");
}

static void tell_as_stated(output_target to, const audit *a) {
    const int matching = a->values - a->outliers.count;
    output_target_say(to, "%d of %d values match as stated.", matching, a->values);
    for (int i = 0; matching > 0 && i < a->outliers.count; i++) {
        const audit_value *v = &a->outliers.items[i];
        output_target_say(to, "  %s in the row %s is out of line: printed %s, computed %.3E",
                          v->error, v->row, v->printed, v->computed);
    }
}

static void tell(output_target to, const audit *a) {
    const char *heading = text_format("%s: %s", a->name, a->source);
    const audit_reading *best = a->readings.items;
    output_target_heading(to, heading);
    tell_as_stated(to, a);
    output_target_say(to, "%s",
                      a->findings.count > 0 ? "The table against itself:"
                                            : "The table against itself: nothing is amiss.");
    FOR_EACH (const named_value, found, a->findings)
        output_target_say(to, "  %s", found->word);
    tell_search(to, a);
    tell_typo(to, a);
    output_target_say(to, "%s",
                      best->matches ? "Under the first, with any misprint corrected:"
                                    : "Under the first:");
    const text_table values = values_table(best);
    output_target_show(to, &values, heading);
    tell_parts(to, best);
    tell_verdict(to, a);
    output_target_say(to, "%s", "");
}

void audit_print(audit_list audits, FILE *out) {
    FOR_EACH (const audit, a, audits)
        tell((output_target){.terminal = out}, a);
}

const char *audit_write_page(audit_list audits, folder *out) {
    page p = page_start(out, "audit", "Audit");
    FOR_EACH (const audit, a, audits)
        tell((output_target){.page = &p}, a);
    return page_finish(&p);
}
