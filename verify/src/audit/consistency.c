// Checks a printed table against itself. Nothing that the case declares is used, and no result.
#include "audit/search.h"
#include "exact/estimate.h"
#include "judge/rate.h"

// The cells of one column down rows that refine the mesh, or the step alone, from coarse to fine.
typedef LIST_OF(cell *) series;
typedef LIST_OF(series) series_list;

typedef enum { NOTHING_FINER, FINER_MESH, FINER_STEP } refinement;

static refinement refinement_between(const run *from, const run *to) {
    if (to->mesh->size < from->mesh->size)
        return FINER_MESH;
    if (to->mesh->size == from->mesh->size && to->settings.time.step < from->settings.time.step)
        return FINER_STEP;
    return NOTHING_FINER;
}

static refinement refinement_of(const series *c) {
    return refinement_between(c->items[0]->stated, c->items[1]->stated);
}

static bool continues(const series *c, const run *next) {
    const refinement step = refinement_between(c->items[c->count - 1]->stated, next);
    return step != NOTHING_FINER && (c->count < 2 || step == refinement_of(c));
}

// A series continues while the same quantity is refined. A table of fixed steps has one for each
// step.
static series_list split_column(const search *a, const char *error) {
    series_list all = {0};
    series *current = NULL;
    FOR_EACH (cell, c, a->cells) {
        if (!text_equal(c->column->name, error))
            continue;
        if (!current || !continues(current, c->stated))
            current = PUSH(all);
        *PUSH(*current) = c;
    }
    return all;
}

static rate_level level_of(const cell *c, const cell *other) {
    return (rate_level){.size = study_nominal_size(c->stated, other->stated),
                        .error = published_number(c->standing)};
}

static double order_between(const series *c, int coarse, int fine) {
    const rate_level from = level_of(c->items[coarse], c->items[fine]);
    const rate_level to = level_of(c->items[fine], c->items[coarse]);
    return rate_of_pair(&from, &to);
}

// The spread of the pairwise orders; infinite if one of them is negative or beyond any theory.
static double roughness(const series *c) {
    double lowest = HUGE_VAL;
    double highest = -HUGE_VAL;
    for (int i = 1; i < c->count; i++) {
        lowest = fmin(lowest, order_between(c, i - 1, i));
        highest = fmax(highest, order_between(c, i - 1, i));
    }
    if (lowest < -0.3 || highest > c->items[0]->stated->settings.method.degree + 2.5)
        return HUGE_VAL;
    return highest - lowest;
}

// With three rows, correcting either end gives a steady order, so the theoretical order breaks the
// tie.
static double implausibility(const series *c) {
    const settings *s = &c->items[0]->stated->settings;
    const double theory =
        refinement_of(c) == FINER_MESH ? s->method.degree + 1 : settings_scheme(s).order;
    return roughness(c) + 0.1 * fabs(order_between(c, 0, c->count - 1) - theory);
}

// Where the size halves, a factor of ten moves an order by 3.3.
static void suspect_in(const series *c) {
    if (c->count < 3 || roughness(c) < 2.5)
        return;
    double least = HUGE_VAL;
    cell *best = NULL; // NULL unless the most plausible change makes the series smooth
    double meant = MISSING;
    for (int i = 0; i < c->count; i++) {
        cell *altered = c->items[i];
        for (int power = -3; power <= 3; power++) {
            const double value = published_number(altered->printed) * pow(10, power);
            altered->standing = text_format("%.17g", value);
            if (implausibility(c) < least) {
                least = implausibility(c);
                best = roughness(c) <= 1.5 ? altered : NULL;
                meant = value;
            }
        }
        altered->standing = altered->printed;
    }
    if (!best)
        return;
    const size_t length = strspn(best->printed, "0123456789.");
    best->meant = text_format("%.*E", (int)fmin(15, fmax(1, (double)length - 2)), meant);
}

void audit_suspect_misprints(const search *a) {
    FOR_EACH (const column, in, a->columns) {
        const series_list all = split_column(a, in->name);
        FOR_EACH (const series, c, all)
            suspect_in(c);
    }
}

PRINTF_LIKE(3)
static void add_finding(value_list *findings, const char *kind, const char *format, ...) {
    FORMATTED(sentence, format);
    values_add_word(findings, kind, sentence);
}

static void describe_misprint(const search *a, const cell *c, value_list *findings) {
    const char *what = text_format("%s at %s is printed as %s", c->column->name,
                                   values_show(a->rows.items[c->row].at), c->printed);
    if (c->standing == c->meant)
        add_finding(findings, "misprint",
                    "%s, which is off by a power of ten: %s fits its neighbours", what, c->meant);
    else
        add_finding(findings, "suspected-misprint",
                    "%s, and a misprint is only suspected: %s fits its neighbours, but no reading "
                    "confirms it, so the value stands as printed",
                    what, c->meant);
}

static void check_rate(const series *c, const char *printed, value_list *findings) {
    const char *what = text_format("the printed rate %s of %s", printed, c->items[0]->column->name);
    const int last = c->count - 1;
    rate_level *levels = ALLOCATE(rate_level, c->count);
    for (int i = 0; i <= last; i++)
        levels[i] = level_of(c->items[i], c->items[i > 0 ? 0 : last]);
    const double rates[] = {order_between(c, last - 1, last), order_between(c, 0, last),
                            rate_by_least_squares(levels, c->count)};
    static const char *const sources[] = {"the last two rows", "the first and last rows",
                                          "least squares"};
    for (int i = 0; i < COUNT(rates); i++)
        if (fabs(rates[i] / published_number(printed) - 1) <= published_tolerance(printed)) {
            add_finding(findings, "rate-agrees", "%s follows from %s", what, sources[i]);
            return;
        }
    add_finding(
        findings, "rate-differs",
        "%s does not follow from its errors, which give %.2f by %s, %.2f by %s and %.2f by %s",
        what, rates[0], sources[0], rates[1], sources[1], rates[2], sources[2]);
}

// No function of the space comes nearer the exact solution than its best approximation does.
static void check_order(const search *a, const series *c, value_list *findings) {
    if (c->count < 2 || refinement_of(c) != FINER_MESH)
        return;
    const cell *last = c->items[c->count - 1];
    const settings *s = &c->items[0]->stated->settings;
    const vf_measure *measure = norm_find(s->errors, last->column->name);
    const double most = estimate_order_in_space(s, measure);
    const double shown = order_between(c, c->count - 2, c->count - 1);
    if (measure->against == VF_EXACT && shown > most + 0.5)
        add_finding(
            findings, "impossible-order",
            "%s falls at order %.2f up to %s, but the stated norm of the error has order %g "
            "at most with degree %d",
            last->column->name, shown, values_show(a->rows.items[last->row].at), most,
            s->method.degree);
}

value_list audit_check_table(const search *a) {
    value_list findings = {0};
    FOR_EACH (const error_definition, error, study_first_run(a->study)->settings.errors) {
        FOR_EACH (const cell, c, a->cells)
            if (c->meant && text_equal(c->column->name, error->name))
                describe_misprint(a, c, &findings);
        const series_list all = split_column(a, error->name);
        FOR_EACH (const series, c, all)
            check_order(a, c, &findings);
        const char *rate = values_word(a->study->published->rates, error->name);
        if (rate && all.count == 1 && all.items->count == a->rows.count)
            check_rate(all.items, rate, &findings);
        else if (rate)
            add_finding(
                &findings, "rate-unchecked",
                "the printed rate %s of %s was not checked, since the rows that are run are "
                "not one whole series from coarse to fine",
                rate, error->name);
    }
    FOR_EACH (const char *, name, a->study->published->open)
        add_finding(
            &findings, "open-variable",
            "the table leaves %s open; the search holds it at its first value, since a mesh "
            "that is picked for its fit proves nothing",
            *name);
    return findings;
}
