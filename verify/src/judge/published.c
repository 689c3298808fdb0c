// Sets each printed value beside the computed one, under every reading. Where the table leaves its
// meshes open, what is computed is a range.
#include "judge/judge.h"

enum { LISTED_BYTES = 400 };

// One printed value, and the computed values that it is compared with.
typedef struct {
    const named_value *printed;
    const printed_row *row; // NULL for a rate
    double first;           // at the first values of the open variables
    double lowest, highest; // all three are MISSING if a run has failed
    bool partial;           // --set has taken some of the range's runs away
} claim;

// The state of one reading's comparison.
typedef struct {
    const study *study;
    const reading *reading;
    bool has_ranges;
    compared_table table;
    text undeclared, skipped;
    int judged_count, skipped_count;
} comparison;

static const char *name_of(const claim *c) {
    if (!c->row)
        return text_format("%s rate", c->printed->name);
    return text_format("%s at %s", c->printed->name, values_show(c->row->at));
}

static bool applies(const comparison *t, const discrepancy *declared, const claim *c) {
    if (declared->of_rates != (c->row == NULL))
        return false;
    if (declared->reading && !text_equal(declared->reading, t->reading->name))
        return false;
    if (declared->error && !text_equal(declared->error, c->printed->name))
        return false;
    return !c->row || values_match(study_find_run(t->reading, c->row->at)->sweep, declared->at);
}

// How far the nearest computed value is from the one that was meant, relatively.
static double distance_of(const claim *c, double meant) {
    if (c->lowest <= meant && meant <= c->highest)
        return 0;
    return fmin(fabs(c->lowest / meant - 1), fabs(c->highest / meant - 1));
}

static bool covers(const comparison *t, const discrepancy *declared, const claim *c, double meant) {
    if (declared->verdict == ERRATUM)
        return distance_of(c, meant) <= published_allowance(t->study->published, c->printed->word);
    if (declared->verdict == NOT_REPRODUCED)
        return c->lowest / meant >= declared->ratio.items[0] &&
               c->highest / meant <= declared->ratio.items[1];
    return (declared->verdict == CLOSE || t->has_ranges) &&
           distance_of(c, meant) <= declared->within;
}

static void add_note(comparison *t, const discrepancy *declared) {
    text note = {0};
    text_put(&note, "%s", published_agreements[declared->verdict].word);
    if (!isnan(declared->within))
        text_put(&note, " (within %g%%)", 100 * declared->within);
    text_put(&note, ": %s", text_trim(declared->because));
    text_list_add_once(&t->table.notes, note.bytes);
}

// A declared erratum replaces the printed value in all that follows.
static void apply_declarations(comparison *t, const claim *c, compared_value *value) {
    FOR_EACH (const discrepancy, declared, t->study->published->discrepancies)
        if (!isnan(declared->corrected) && applies(t, declared, c)) {
            value->corrected = declared->corrected;
            add_note(t, declared);
        }
    FOR_EACH (const discrepancy, declared, t->study->published->discrepancies)
        if (applies(t, declared, c) && covers(t, declared, c, published_meant(value))) {
            value->verdict = declared->verdict;
            add_note(t, declared);
            return;
        }
    value->verdict = NOT_REPRODUCED;
    value->undeclared = true;
}

static void skip(comparison *t, const claim *c) {
    t->skipped_count++;
    if (t->skipped.length < LISTED_BYTES)
        text_put_item(&t->skipped, "; ", "%s", name_of(c));
}

static void judge_claim(comparison *t, const claim *c, compared_values *values) {
    const char *printed = c->printed->word;
    compared_value value = {.name = c->printed->name,
                            .printed = printed,
                            .corrected = MISSING,
                            .computed = c->first,
                            .lowest = t->has_ranges ? c->lowest : MISSING,
                            .highest = t->has_ranges ? c->highest : MISSING,
                            .verdict = REPRODUCED};
    if (!(distance_of(c, published_number(printed)) <=
          published_allowance(t->study->published, printed)))
        apply_declarations(t, c, &value);
    // A value that some mesh in the range gives does not count as reproduced.
    if (t->has_ranges && value.verdict < WITHIN_SPREAD)
        value.verdict = WITHIN_SPREAD;
    // A value outside a part of the range may yet be inside the whole.
    if (c->partial && value.undeclared && !isnan(c->first)) {
        skip(t, c);
        return;
    }
    value.ratio = c->first / published_meant(&value);
    const char *computed = t->has_ranges ? text_format("%.4g to %.4g", c->lowest, c->highest)
                                         : text_format("%.4g", c->first);
    if (value.undeclared && t->undeclared.length < LISTED_BYTES)
        text_put_item(&t->undeclared, "; ", "%s is %s, printed %s", name_of(c), computed, printed);
    t->judged_count++;
    *PUSH(*values) = value;
}

static claim claim_of_error(const comparison *t, const printed_row *row,
                            const named_value *printed) {
    claim c = {.printed = printed,
               .row = row,
               .first = study_error(study_find_run(t->reading, row->at), printed->name),
               .partial = t->has_ranges && study_has_left_out(t->study, row->at)};
    c.lowest = c.highest = c.first;
    FOR_EACH (const run, r, t->reading->runs) {
        if (!t->has_ranges || !values_match(r->sweep, row->at))
            continue;
        const double error = study_error(r, printed->name);
        if (isnan(error)) {
            c.first = c.lowest = c.highest = MISSING;
            break;
        }
        c.lowest = fmin(c.lowest, error);
        c.highest = fmax(c.highest, error);
    }
    return c;
}

static void judge_row(comparison *t, const printed_row *row) {
    const run *r = study_find_run(t->reading, row->at);
    compared_row compared = {.labels = row->labels};
    FOR_EACH (const named_value, printed, row->errors) {
        const claim c = claim_of_error(t, row, printed);
        if (r)
            judge_claim(t, &c, &compared.values);
        else
            skip(t, &c);
    }
    if (!r || compared.values.count == 0)
        return;
    compared.size = r->result->size;
    compared.step = r->result->step;
    *PUSH(t->table.rows) = compared;
}

// The meshes of two rows are independent, so the rate's range comes from opposite ends of theirs.
static void judge_rate(comparison *t, const named_value *printed) {
    const printed_table *table = t->study->published;
    const printed_row *fine_row = &table->rows.items[table->rows.count - 1];
    const printed_row *coarse_row = table->rates_from_first ? table->rows.items : fine_row - 1;
    const run *coarse_run = study_find_run(t->reading, coarse_row->at);
    const run *fine_run = study_find_run(t->reading, fine_row->at);
    claim c = {.printed = printed};
    if (!coarse_run || !fine_run) {
        skip(t, &c);
        return;
    }
    const claim coarse = claim_of_error(t, coarse_row, printed);
    const claim fine = claim_of_error(t, fine_row, printed);
    // p = log(e_coarse / e_fine) / log(h_coarse / h_fine)
    const double refinement = log(study_nominal_size(coarse_run, fine_run)) -
                              log(study_nominal_size(fine_run, coarse_run));
    const double one_end = (log(coarse.lowest) - log(fine.highest)) / refinement;
    const double other_end = (log(coarse.highest) - log(fine.lowest)) / refinement;
    c.first = (log(coarse.first) - log(fine.first)) / refinement;
    c.lowest = fmin(one_end, other_end);
    c.highest = fmax(one_end, other_end);
    c.partial = coarse.partial || fine.partial;
    judge_claim(t, &c, &t->table.rates);
}

// " (19 inside their range, and the others within 0.38% of it)"
static const char *describe_spread(const compared_table *table) {
    int inside = 0;
    double farthest = 0;
    FOR_EACH_COMPARED (value, table) {
        if (value->verdict != WITHIN_SPREAD)
            continue;
        const claim range = {.lowest = value->lowest, .highest = value->highest};
        const double distance = distance_of(&range, published_meant(value));
        inside += distance == 0;
        farthest = fmax(farthest, distance);
    }
    if (farthest == 0)
        return "";
    return text_format(" (%d inside their range, and the rest within %.2f%% of it)", inside,
                       ceil(1e4 * farthest) / 100);
}

static const char *show_ratio(double ratio) {
    return text_format("%.*f", ratio < 2 ? 4 : 1, ratio);
}

static const char *summarise(const comparison *t) {
    static const vocabulary words = WORDS_OF(published_agreements, AGREEMENT_COUNT);
    const value_list counts = published_counts(&t->table);
    text all = {0};
    FOR_EACH (const named_value, count, counts) {
        const int index = vocabulary_find_name(words, count->name);
        text_put_item(&all, ", ", "%g %s", count->number, published_agreements[index].phrase);
        if (index == WITHIN_SPREAD)
            text_put(&all, "%s", describe_spread(&t->table));
    }
    if (t->skipped_count > 0)
        text_put_item(&all, ", ", "%d not compared", t->skipped_count);
    double lowest = HUGE_VAL;
    double highest = -HUGE_VAL;
    FOR_EACH_COMPARED (value, &t->table) {
        lowest = fmin(lowest, fmin(value->ratio, value->lowest / published_meant(value)));
        highest = fmax(highest, fmax(value->ratio, value->highest / published_meant(value)));
    }
    if (lowest <= highest)
        text_put(&all, "; computed / printed from %s to %s", show_ratio(lowest),
                 show_ratio(highest));
    return text_of(&all);
}

static void add_gates(const comparison *t, gate_list *gates) {
    const char *name = "published values";
    if (t->reading != t->study->readings.items)
        name = text_format("%s, reading '%s'", name, t->reading->name);
    if (t->judged_count > 0) {
        gate *g = gate_add(gates, GATE_PUBLISHED, name);
        g->value_count = t->judged_count;
        if (t->undeclared.length > 0)
            gate_decide(g, false, "the case declares no such discrepancy: %s", t->undeclared.bytes);
        else
            gate_decide(g, true, "%s%s", t->table.summary,
                        t->table.notes.count > 0 ? "; as the case declares" : "");
    }
    if (t->skipped_count > 0) {
        gate *g = gate_add(gates, GATE_PUBLISHED, text_format("%s, not compared", name));
        g->value_count = t->skipped_count;
        gate_skip(g, "%s lacks the runs for %s: %s",
                  t->study->narrowed ? "the sweep from --set" : "this reading's sweep",
                  text_counted(t->skipped_count, "printed value", "printed values"),
                  t->skipped.bytes);
    }
}

published_result judge_published(const study *s, gate_list *gates) {
    const printed_table *printed = s->published;
    published_result result = {.source = printed->source, .open = printed->open};
    FOR_EACH (const reading, r, s->readings) {
        comparison t = {.study = s, .reading = r, .table = {.reading = r->name, .title = r->title}};
        FOR_EACH (const char *, name, printed->open)
            t.has_ranges |= values_find(r->runs.items->sweep, *name) != NULL;
        if (r == s->readings.items && printed->reading)
            t.table.title = printed->reading;
        FOR_EACH (const printed_row, row, printed->rows)
            judge_row(&t, row);
        FOR_EACH (const named_value, rate, printed->rates)
            judge_rate(&t, rate);
        t.table.summary = summarise(&t);
        add_gates(&t, gates);
        if (t.table.rows.count > 0)
            *PUSH(result.tables) = t.table;
    }
    return result;
}
