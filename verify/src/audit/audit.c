// The search of an audit, by branch and bound. Rows are run from the cheapest up, and a reading's
// worst misfit can only grow with each. So only the best candidates go on to finer rows. Once they
// have run every row and are still the best, no other reading can be better.
#include "audit/audit.h"
#include "audit/search.h"
#include "exact/estimate.h"

enum { LEADERS = 3, MOST_SHOWN = 6 };

// Among many readings some fit a little better by chance, so each departure from the case has to
// cut the misfit by this factor.
static const double departure_price = 1.5;

// In a table of this many rows, the worst counts only with a small weight, so that one bad row does
// not decide the ranking.
enum { ROWS_FOR_OUTLIER = 4 };
static const double outlier_weight = 0.01;

static bool is_better(const score *a, const score *b) {
    if (!a->differs || !b->differs)
        return b->differs;
    return a->weighted < b->weighted * (1 - 1e-6);
}

// The measures are ordered by their distance from the stated one, so the first wins a tie.
int audit_best_error(const candidate *c, const column *in) {
    int best = in->first;
    for (int i = in->first + 1; i < in->first + in->count; i++)
        if (is_better(&c->scores[i], &c->scores[best]))
            best = i;
    return best;
}

// A printed value as a number, with the distance at which it counts as reproduced.
typedef struct {
    double value, tolerance;
} target;

static target target_of(const char *printed) {
    return (target){.value = published_number(printed), .tolerance = published_tolerance(printed)};
}

static bool reproduces(double computed, target t) {
    return fabs(computed / t.value - 1) <= t.tolerance;
}

double audit_computed(const candidate *c, int row, int error) {
    return c->runs[row]->result->errors.items[error].number;
}

// A suspected misprint may match as printed or as corrected. The misfit is taken from the corrected
// value only once that is confirmed.
static void score_cell(const search *a, const cell *value) {
    const column *in = value->column;
    const target printed = target_of(value->printed);
    const target meant = value->meant ? target_of(value->meant) : printed;
    const double standing = published_number(value->standing);
    FOR_EACH (candidate, c, a->candidates)
        for (int i = in->first; c->runs[value->row] && i < in->first + in->count; i++) {
            const double computed = audit_computed(c, value->row, i);
            const double ratio = computed / standing;
            score *s = &c->scores[i];
            const double misfit = fmin(1e99, fmax(ratio, 1 / ratio) - 1);
            s->misfit = fmax(s->misfit, misfit);
            const double weighted = value->weight * misfit;
            const double discounted = fmax(fmin(s->worst, weighted), outlier_weight * weighted);
            s->weighted =
                fmax(s->weighted, a->rows.count < ROWS_FOR_OUTLIER ? weighted : discounted);
            s->worst = fmax(s->worst, weighted);
            s->differs |= !reproduces(computed, printed) && !reproduces(computed, meant);
        }
}

// The temporal error hardly depends on the mesh, so it can rank readings when the meshes are not
// those of the paper.
static void score_parts(const search *a, candidate *c) {
    if (!c->in_time) {
        c->in_time = ALLOCATE(double, a->errors.count);
        FOR_EACH (const column, in, a->columns)
            for (int i = in->first; i < in->first + in->count; i++)
                c->in_time[i] = fmax(0, audit_misfit_in_time(a, c, in, i));
    }
    for (int i = 0; i < a->errors.count; i++)
        c->scores[i].weighted += c->in_time[i];
}

static void score_candidates(const search *a) {
    FOR_EACH (candidate, c, a->candidates)
        memset(c->scores, 0, (size_t)a->errors.count * sizeof *c->scores);
    FOR_EACH (const cell, value, a->cells)
        score_cell(a, value);
    FOR_EACH (candidate, c, a->candidates) {
        if (a->found->weighted && c->done == a->dearest)
            score_parts(a, c);
        c->matches = true;
        c->misfit = c->weighted = 0;
        FOR_EACH (const column, in, a->columns) {
            const score *best = &c->scores[audit_best_error(c, in)];
            c->matches &= !best->differs;
            c->misfit = fmax(c->misfit, best->misfit);
            c->weighted = fmax(c->weighted, best->weighted);
        }
    }
}

// A misprint is confirmed while the best candidate matches all the rows that it has run, with that
// cell corrected.
static void confirm_misprints(const search *a) {
    const candidate *leader = a->candidates.items;
    FOR_EACH (cell, value, a->cells) {
        const int best = audit_best_error(leader, value->column);
        const bool confirmed =
            value->meant && leader->matches && leader->runs[value->row] &&
            reproduces(audit_computed(leader, value->row, best), target_of(value->meant));
        value->standing = confirmed ? value->meant : value->printed;
    }
}

static bool tie(const candidate *a, const candidate *b) {
    return !a->matches && !b->matches && fabs(a->misfit - b->misfit) <= 1e-7 * a->misfit;
}

static double priced_misfit(const candidate *c) {
    return c->weighted * pow(departure_price, c->way.distance);
}

// Readings that all match differ only by noise, so the one that assumes least comes first.
static int compare_candidates(const void *left, const void *right) {
    const candidate *a = left;
    const candidate *b = right;
    if (a->matches != b->matches)
        return a->matches ? -1 : 1;
    if (!a->matches && fabs(priced_misfit(a) / priced_misfit(b) - 1) > 1e-7)
        return priced_misfit(a) < priced_misfit(b) ? -1 : 1;
    if (a->way.distance != b->way.distance)
        return a->way.distance - b->way.distance;
    return a->number - b->number;
}

typedef LIST_OF(candidate *) leader_list;

// The candidates that match so far, or else the best few, without those that only add departures to
// a better one. Tied candidates share a rank, since they may be mirror images, or may differ on a
// finer row.
static leader_list list_leaders(const search *a, int most_places) {
    leader_list leaders = {0};
    int places = 0;
    FOR_EACH (candidate, c, a->candidates) {
        bool only_adds = false;
        bool ties = false;
        FOR_EACH (candidate *, leader, leaders) {
            only_adds |= convention_includes(&c->way, &(*leader)->way);
            ties |= tie(c, *leader);
        }
        if (only_adds)
            continue;
        places += !ties;
        if (places > most_places && !c->matches)
            break;
        *PUSH(leaders) = c;
    }
    return leaders;
}

// Adds a candidate's cheapest rows that have not run yet, if there are any.
static void advance(const search *a, candidate *c, batch *b) {
    double next = HUGE_VAL;
    for (int i = 0; i < a->rows.count; i++)
        if (a->costs[i] > c->done)
            next = fmin(next, a->costs[i]);
    if (isinf(next))
        return;
    c->done = next;
    for (int i = 0; i < a->rows.count; i++)
        if (a->costs[i] == next) {
            const run *base = study_find_run(c->way.base, a->rows.items[i].at);
            c->runs[i] = convention_run(&c->way, base, a->errors);
            batch_add(b, a->study, c->runs[i]);
        }
}

static void rank(const search *a) {
    score_candidates(a);
    SORT(a->candidates, compare_candidates);
}

// Adds the next rows of the leaders, and returns whether there were any. New candidates run their
// first rows together, before they are ranked.
static bool advance_leaders(search *a, batch *b, int places) {
    const int before = b->members.count;
    FOR_EACH (candidate, c, a->candidates)
        if (c->done == 0 || c->way.distance == 0)
            advance(a, c, b);
    if (b->members.count > before)
        return true;
    rank(a);
    confirm_misprints(a);
    rank(a);
    const leader_list leaders = list_leaders(a, places);
    FOR_EACH (candidate *, leader, leaders)
        advance(a, *leader, b);
    return b->members.count > before;
}

// Each stage widens the search, and so begins only if nothing has matched.
enum { CONVENTIONS, QUADRATURES, TYPOS, CONVENTIONS_OF_TYPOS, STAGE_COUNT };

static convention_list ways_of_stage(const search *a, int stage) {
    if (stage == CONVENTIONS)
        return convention_list_all(a->study);
    if (stage == QUADRATURES)
        return convention_vary_quadrature(convention_list_all(a->study));
    convention_list ways = {0};
    if (stage == TYPOS) {
        a->found->without_typo = audit_describe(a, a->candidates.items);
        ways = convention_list_typos(a->study);
        a->found->typos = ways.count;
        return ways;
    }
    int varied = 0;
    FOR_EACH (const candidate, c, a->candidates)
        if (c->way.typo && varied++ < LEADERS)
            convention_add_variants(a->study, c->way, &ways);
    return ways;
}

static void begin_stage(search *a) {
    const convention_list ways = ways_of_stage(a, a->stages++);
    FOR_EACH (const convention, way, ways) {
        candidate *c = PUSH(a->candidates);
        *c = (candidate){.way = *way,
                         .number = a->candidates.count,
                         .scores = ALLOCATE(score, a->errors.count),
                         .runs = ALLOCATE(run *, a->rows.count),
                         .matches = true};
    }
}

static void compare_as_stated(const search *a, const candidate *stated) {
    a->found->values = a->cells.count;
    FOR_EACH (const cell, value, a->cells) {
        const double computed = audit_computed(stated, value->row, value->column->first);
        if (!reproduces(computed, target_of(value->printed)))
            *PUSH(a->found->outliers) =
                (audit_value){value->column->name, values_show(a->rows.items[value->row].labels),
                              value->printed, computed};
    }
}

// Of leaders that tie on every row only the first is shown, unless their formulas differ.
static void conclude(const search *a) {
    audit *found = a->found;
    const leader_list leaders = list_leaders(a, LEADERS);
    const candidate *last = NULL;
    FOR_EACH (candidate *, leader, leaders) {
        const candidate *c = *leader;
        const bool repeats = last && tie(c, last) && c->way.typo == last->way.typo;
        found->matching += c->matches;
        if (!repeats && found->readings.count < MOST_SHOWN)
            *PUSH(found->readings) = audit_describe(a, c);
        last = c;
    }
    FOR_EACH (const candidate, c, a->candidates)
        if (c->way.distance == 0)
            compare_as_stated(a, c);
    found->ways_to_solve = a->candidates.count;
    found->tried = a->candidates.count;
    FOR_EACH (const column, in, a->columns)
        found->tried *= in->count;
    found->chance_fits = audit_count_chance_fits(a);
    found->findings = audit_check_table(a);
}

static void add_next_rows(void *argument, batch *b) {
    search *a = argument;
    const int jobs_before = b->jobs.count;
    bool more = advance_leaders(a, b, 1);
    while (!more && !a->candidates.items->matches && a->stages < STAGE_COUNT) {
        begin_stage(a);
        more = advance_leaders(a, b, 1);
    }
    if (!more) // the first is settled, and the runners-up remain
        more = advance_leaders(a, b, LEADERS);
    a->found->solves += b->jobs.count - jobs_before;
    if (!more)
        conclude(a);
}

static void add_columns(search *a) {
    FOR_EACH (const printed_row, row, a->rows)
        FOR_EACH (const named_value, printed, row->errors) {
            if (INDEX_OF(a->columns, printed->name) >= 0)
                continue;
            const settings *stated = &study_first_run(a->study)->settings;
            const measure_list measures = convention_list_measures(
                norm_find(stated->errors, printed->name), settings_is_steady(stated));
            *PUSH(a->columns) =
                (column){.name = printed->name, .first = a->errors.count, .count = measures.count};
            FOR_EACH (const vf_measure, measure, measures)
                *PUSH(a->errors) = (error_definition){
                    .name = text_format("%s %s", printed->name, norm_abbreviate(measure)),
                    .measure = *measure};
        }
}

static void add_row(search *a, int row) {
    const run *r = study_find_run(a->study->readings.items, a->rows.items[row].at);
    a->costs[row] = r ? estimate_unknowns(r) * settings_steps(&r->settings) : MISSING;
    a->dearest = fmax(a->dearest, a->costs[row]);
    FOR_EACH (const column, in, a->columns) {
        const char *printed = values_word(a->rows.items[row].errors, in->name);
        if (r && printed)
            *PUSH(a->cells) = (cell){
                .column = in, .row = row, .stated = r, .printed = printed, .standing = printed};
    }
}

driver audit_driver(const study *s, audit *found) {
    if (!s->published || settings_is_external(&study_first_run(s)->settings))
        fail_input(s->readings.items->places.whole,
                   "an audit needs a 'published' table, and the built-in solver");
    *found = (audit){.name = s->name, .source = s->published->source};
    search *a = ALLOCATE(search, 1);
    *a = (search){.study = s,
                  .rows = s->published->rows,
                  .costs = ALLOCATE(double, s->published->rows.count),
                  .found = found};
    add_columns(a);
    for (int row = 0; row < a->rows.count; row++)
        add_row(a, row);
    if (a->dearest == 0)
        fail_input((place){.file = s->path},
                   "no printed row is in the sweep, so there is nothing to audit");
    audit_suspect_misprints(a);
    audit_weigh(a);
    begin_stage(a);
    return (driver){.add_runs = add_next_rows, .state = a};
}
