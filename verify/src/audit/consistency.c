#include "audit/consistency.h"
#include "exact/estimate.h"
#include "judge/rate.h"

#include <private/schemes.h>

typedef struct {
    const printed_row *row;
    const run *run;
    double value;
} cell;

// The printed values of one column down rows that refine the mesh, or the step alone, from coarse
// to fine.
typedef struct {
    const char *error;
    cell *cells;
    int count;
} series;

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
    return refinement_between(c->cells[0].run, c->cells[1].run);
}

static bool continues(const series *c, const run *next) {
    const refinement step = refinement_between(c->cells[c->count - 1].run, next);
    return step != NOTHING_FINER && (c->count < 2 || step == refinement_of(c));
}

// A series continues while the same quantity is refined. A table of fixed steps has one for each
// step.
static series_list split_column(const study *s, const char *error, misprint_list suspects) {
    series_list all = {0};
    series *current = NULL;
    FOR_EACH (const printed_row, row, s->published->rows) {
        const char *printed = values_word(row->errors, error);
        const run *r = printed ? study_find_run(s->readings.items, row->at) : NULL;
        if (!r)
            continue;
        const misprint *suspect = consistency_find_misprint(suspects, row, error);
        if (suspect && suspect->confirmed)
            printed = suspect->meant;
        if (!current || !continues(current, r)) {
            current = PUSH(all);
            current->error = error;
        }
        *APPEND(current->cells, current->count) =
            (cell){.row = row, .run = r, .value = published_number(printed)};
    }
    return all;
}

static rate_level level_of(const cell *c, const cell *other) {
    return (rate_level){.size = study_nominal_size(c->run, other->run), .error = c->value};
}

static double order_between(const series *c, int coarse, int fine) {
    const rate_level from = level_of(&c->cells[coarse], &c->cells[fine]);
    const rate_level to = level_of(&c->cells[fine], &c->cells[coarse]);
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
    if (lowest < -0.3 || highest > c->cells->run->settings.method.degree + 2.5)
        return HUGE_VAL;
    return highest - lowest;
}

// With three rows, correcting either end gives a steady order, so the theoretical order breaks the
// tie.
static double implausibility(const series *c) {
    const settings *s = &c->cells->run->settings;
    const double theory =
        refinement_of(c) == FINER_MESH ? s->method.degree + 1 : settings_scheme(s).order;
    return roughness(c) + 0.1 * fabs(order_between(c, 0, c->count - 1) - theory);
}

// Where the size halves, a factor of ten moves an order by 3.3.
static void suspect_in(const series *c, misprint_list *suspects) {
    if (c->count < 3 || roughness(c) < 2.5)
        return;
    double least = HUGE_VAL;
    cell best = {0};
    bool smooth = false;
    for (cell *altered = c->cells; altered < c->cells + c->count; altered++) {
        const double printed = altered->value;
        for (int power = -3; power <= 3; power++) {
            altered->value = printed * pow(10, power);
            if (implausibility(c) < least) {
                least = implausibility(c);
                best = *altered;
                smooth = roughness(c) <= 1.5;
            }
        }
        altered->value = printed;
    }
    if (!smooth)
        return;
    const size_t length = strspn(values_word(best.row->errors, c->error), "0123456789.");
    const int digits = (int)fmin(15, fmax(1, (double)length - 2));
    *PUSH(*suspects) = (misprint){
        .row = best.row, .error = c->error, .meant = text_format("%.*E", digits, best.value)};
}

misprint_list consistency_suspect_misprints(const study *s) {
    misprint_list suspects = {0};
    FOR_EACH (const error_definition, error, study_first_run(s)->settings.errors) {
        const series_list all = split_column(s, error->name, (misprint_list){0});
        FOR_EACH (const series, c, all)
            suspect_in(c, &suspects);
    }
    return suspects;
}

misprint *consistency_find_misprint(misprint_list suspects, const printed_row *row,
                                    const char *error) {
    FOR_EACH (misprint, suspect, suspects)
        if (suspect->row == row && text_equal(suspect->error, error))
            return suspect;
    return NULL;
}

static audit_finding describe_misprint(const misprint *suspect) {
    const char *what =
        text_format("%s at %s is printed as %s", suspect->error, values_show(suspect->row->at),
                    values_word(suspect->row->errors, suspect->error));
    if (suspect->confirmed)
        return (audit_finding){
            .kind = "misprint",
            .sentence = text_format("%s, which is off by a power of ten: %s fits its neighbours",
                                    what, suspect->meant)};
    return (audit_finding){
        .kind = "suspected-misprint",
        .sentence = text_format("%s, and a misprint is only suspected: %s fits its neighbours, but "
                                "no reading confirms it, so the value stands as printed",
                                what, suspect->meant)};
}

static audit_finding check_rate(const series *c, const char *printed) {
    const int last = c->count - 1;
    rate_level *levels = ALLOCATE(rate_level, c->count);
    for (int i = 0; i <= last; i++)
        levels[i] = level_of(&c->cells[i], &c->cells[i > 0 ? 0 : last]);
    const double rates[] = {order_between(c, last - 1, last), order_between(c, 0, last),
                            rate_by_least_squares(levels, c->count)};
    static const char *const sources[] = {"the last two rows", "the first and last rows",
                                          "least squares"};
    for (int i = 0; i < COUNT(rates); i++)
        if (fabs(rates[i] / published_number(printed) - 1) <= published_tolerance(printed))
            return (audit_finding){.kind = "rate-agrees",
                                   .sentence =
                                       text_format("the printed rate %s of %s follows from %s",
                                                   printed, c->error, sources[i])};
    return (audit_finding){
        .kind = "rate-differs",
        .sentence = text_format("the printed rate %s of %s does not follow from its errors, which "
                                "give %.2f by %s, %.2f by %s and %.2f by %s",
                                printed, c->error, rates[0], sources[0], rates[1], sources[1],
                                rates[2], sources[2])};
}

// No function of the space comes nearer the exact solution than its best approximation does.
static void check_order(const series *c, audit_findings *findings) {
    if (c->count < 2 || refinement_of(c) != FINER_MESH)
        return;
    const settings *s = &c->cells->run->settings;
    const vf_measure *measure = norm_find(s->errors, c->error);
    const double most = estimate_order_in_space(s, measure);
    const double shown = order_between(c, c->count - 2, c->count - 1);
    if (measure->against == VF_EXACT && shown > most + 0.5)
        *PUSH(*findings) = (audit_finding){
            .kind = "impossible-order",
            .sentence = text_format("%s falls at order %.2f up to %s, but the stated norm of the "
                                    "error has order %g at most with degree %d",
                                    c->error, shown, values_show(c->cells[c->count - 1].row->at),
                                    most, s->method.degree)};
}

audit_findings consistency_findings(const study *s, misprint_list suspects) {
    audit_findings findings = {0};
    FOR_EACH (const error_definition, error, study_first_run(s)->settings.errors) {
        FOR_EACH (const misprint, suspect, suspects)
            if (text_equal(suspect->error, error->name))
                *PUSH(findings) = describe_misprint(suspect);
        const series_list all = split_column(s, error->name, suspects);
        FOR_EACH (const series, c, all)
            check_order(c, &findings);
        const char *rate = values_word(s->published->rates, error->name);
        if (rate && all.count == 1 && all.items->count == s->published->rows.count)
            *PUSH(findings) = check_rate(all.items, rate);
        else if (rate)
            *PUSH(findings) = (audit_finding){
                .kind = "rate-unchecked",
                .sentence = text_format("the printed rate %s of %s was not checked, since the rows "
                                        "that are run are not one whole series from coarse to fine",
                                        rate, error->name)};
    }
    return findings;
}
