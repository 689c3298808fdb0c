// Settles what a block's column of sizes holds, and orders the rows by it.
#include "fit/table/reader.h"

// At most this many other columns of sizes are compared with the table's rates.
enum { MOST_RIVALS = 3 };

enum { MOST_LEVELS = 200 };

static int coarser_first(const void *left, const void *right) {
    const table_level *a = left;
    const table_level *b = right;
    if (a->size != b->size)
        return a->size < b->size ? 1 : -1;
    return (a->source > b->source) - (a->source < b->source);
}

static void start_levels(table_reader *r) {
    r->levels = ALLOCATE(table_level, r->layout.row_count);
    for (int i = 0; i < r->layout.row_count; i++)
        r->levels[i].source = &r->layout.rows[i];
}

static void sort_levels(table_reader *r) {
    qsort(r->levels, (size_t)r->layout.row_count, sizeof *r->levels, coarser_first);
}

static void raise_sizes(table_reader *r, double power) {
    for (int i = 0; i < r->layout.row_count; i++)
        r->levels[i].size = pow(r->levels[i].size, power);
}

// Gives sizes to numbered levels, or to plain rows, as if h halved from each to the next.
static void arrange_levels(table_reader *r) {
    const bool numbered = r->size != NO_COLUMN && reader_profile(r, r->size).counts;
    start_levels(r);
    for (int i = 0; i < r->layout.row_count; i++) {
        const double level = numbered ? reader_value(r, &r->layout.rows[i], r->size, true) : i;
        if (!(level <= MOST_LEVELS))
            fail_input(r->layout.rows[i].where,
                       "this row has no level from 0 to %d; add a column of sizes", MOST_LEVELS);
        r->levels[i].size = pow(0.5, level);
    }
    sort_levels(r);
}

// The common ratio of h that explains most of the table's rates, or 0. It assumes that the levels
// were given halving sizes.
static double ratio_by_rates(const table_reader *r) {
    static const double usual[] = {2, 3, 4, 1.5, M_SQRT2, 10};
    double best = 0;
    int most = 0;
    for (int i = 0; i < COUNT(usual); i++) {
        const int explained = rates_count_explained(r, log2(usual[i]), true);
        if (explained >= most)
            best = explained > most ? usual[i] : 0;
        most = explained > most ? explained : most;
    }
    return best;
}

static void read_levels(table_reader *r) {
    arrange_levels(r);
    const double ratio = r->options.ratio > 0 ? r->options.ratio : ratio_by_rates(r);
    const char *rows = "each row is a level";
    if (r->size != NO_COLUMN)
        rows = text_format("%s gives the levels", reader_name(r, r->size));
    if (ratio == 0)
        fail_input(reader_cell(r, 0, r->size == NO_COLUMN ? 0 : r->size)->where,
                   "no column is a size (h, tau, N, dofs): %s, and levels do not say how fine a "
                   "mesh is; give --ratio 2 if h halves from each to the next, or name a size with "
                   "--size COLUMN and --size-is h|tau|cells|unknowns",
                   rows);
    raise_sizes(r, log2(ratio));
    if (!(r->levels[r->layout.row_count - 1].size > 1e-300))
        fail_input(r->layout.rows->where, "so many levels at a ratio of %g give no size", ratio);
    r->block.in_time = r->options.kind == SIZE_STEP;
    r->size_meaning =
        text_format("%s, and the size shrinks by a factor of %.4g from each to the "
                    "next, as %s",
                    rows, ratio, r->options.ratio > 0 ? "--ratio says" : "the table's rates show");
}

// Reads the column as lengths. Returns false, instead of rejecting the table, if it has none.
static bool try_lengths(table_reader *r) {
    start_levels(r);
    for (int i = 0; i < r->layout.row_count; i++) {
        r->levels[i].size = reader_guess(r, &r->layout.rows[i], r->size);
        if (!(r->levels[i].size > 0))
            return false;
    }
    sort_levels(r);
    return true;
}

static int rates_against(table_reader trial, int column) {
    trial.size = column;
    return try_lengths(&trial) ? rates_count_explained(&trial, 1, false) : 0;
}

static bool shrinks_by_given_ratio(table_reader trial) {
    if (!try_lengths(&trial))
        return false;
    // Sizes may be printed to two digits.
    for (int i = 1; i < trial.layout.row_count; i++)
        if (fabs(trial.levels[i - 1].size / trial.levels[i].size / trial.options.ratio - 1) > 0.06)
            return false;
    return true;
}

static bool rates_show_ratio(table_reader trial, int column) {
    trial.size = column;
    arrange_levels(&trial);
    return ratio_by_rates(&trial) > 0;
}

// A first column that was taken as sizes only for lack of a heading may hold errors instead.
static bool first_column_holds_errors(const table_reader *r) {
    if (r->meanings[r->size].role == ROLE_SIZE || r->options.size_column ||
        reader_profile(r, r->size).whole || r->layout.row_count > MOST_LEVELS)
        return false;
    if (r->options.ratio > 0)
        return !shrinks_by_given_ratio(*r);
    return rates_show_ratio(*r, NO_COLUMN) && rates_against(*r, r->size) == 0;
}

static bool holds_levels(const table_reader *r) {
    const heading_meaning said = r->meanings[r->size];
    const column_profile p = reader_profile(r, r->size);
    const bool has_ratio = r->options.ratio > 0;
    if (p.textual)
        return said.role == ROLE_SIZE && said.kind == SIZE_UNKNOWN;
    if (r->options.kind && !has_ratio)
        return said.names_level && !r->options.size_column;
    if (said.names_level || !p.consecutive || r->layout.row_count > MOST_LEVELS)
        return said.names_level && p.counts;
    const double least = fmin(reader_guess(r, r->layout.rows, r->size),
                              reader_guess(r, &r->layout.rows[r->layout.row_count - 1], r->size));
    return has_ratio || least <= 1 ||
           (least + r->layout.row_count <= MOST_LEVELS && rates_show_ratio(*r, r->size));
}

// Where both h and the step vary, the table's rates may show which of them it is a study of.
static void follow_rates(table_reader *r) {
    const size_kind kind = r->meanings[r->size].kind;
    if (r->options.size_column || r->options.kind || kind != SIZE_H)
        return;
    for (int c = 0, tried = 0; c < r->layout.width && tried < MOST_RIVALS; c++) {
        if (r->meanings[c].kind != SIZE_STEP)
            continue;
        tried++;
        if (rates_against(*r, c) > 0 && rates_against(*r, r->size) == 0) {
            reader_note(r, "The table's rates are against %s.", reader_name(r, c));
            r->size = c;
            return;
        }
    }
}

static size_kind settle_kind(const table_reader *r) {
    const heading_meaning said = r->meanings[r->size];
    const char *name = reader_name(r, r->size);
    if (r->options.kind) {
        if (said.role != ROLE_SIZE && !r->options.size_column)
            reader_note(r, "The size is taken from %s; --size COLUMN picks another.", name);
        return r->options.kind;
    }
    if (said.kind)
        return said.kind;
    const bool whole = reader_profile(r, r->size).whole;
    reader_note(r,
                "The size in %s is assumed to be %s whole numbers; --size-is "
                "h|tau|cells|unknowns says otherwise.",
                name, whole ? "a count, as its values are" : "h, as its values are not all");
    return whole ? SIZE_CELLS : SIZE_H;
}

// The size of a row: a length itself, or the inverse of a count.
static double size_of(const table_reader *r, const table_row *source, bool is_count) {
    const table_cell *c = &source->cells[r->size];
    if (c->absent)
        layout_reject_ragged(&r->layout, source);
    const double value = reader_value(r, source, r->size, is_count);
    if (!(value > 0) || isinf(value))
        fail_input(c->where, "the size '%s' is not a positive number; every row needs one under %s",
                   c->plain, reader_name(r, r->size));
    if (is_count && value < 1)
        fail_input(c->where,
                   "'%s' is less than 1, so it is no count; for a length give --size-is h",
                   c->plain);
    if (is_count && c->number.doubtful_mark && value != floor(value) &&
        !strchr(r->names[r->size], '/'))
        fail_input(c->where, "'%s' could be %.10g or %.10g; write a count without marks", c->plain,
                   value, c->number.grouped);
    return is_count ? 1 / value : value;
}

static void reject_repeats(const table_reader *r) {
    for (const table_level *l = r->levels + 1; l < r->levels + r->layout.row_count; l++)
        if (l->size > l[-1].size * (1 - 1e-11))
            fail_input(l->source->cells[r->size].where,
                       "lines %d and %d have the same size, %s under %s; if the table holds "
                       "several studies, give it a column such as 'degree' that tells them apart, "
                       "or pick another size with --size COLUMN",
                       l[-1].source->cells[r->size].where.line,
                       l->source->cells[r->size].where.line, l->source->cells[r->size].plain,
                       reader_name(r, r->size));
}

static void read_counts(table_reader *r, size_kind kind) {
    const int dimension = counts_dimension(r, kind);
    const char *name = reader_name(r, r->size);
    if (dimension > 1) {
        raise_sizes(r, 1.0 / dimension);
        r->size_meaning = text_format("%s counts over a whole %dD mesh, so h = count^(-1/%d)", name,
                                      dimension, dimension);
    } else if (r->block.in_time) {
        r->size_meaning = text_format("%s counts the time steps", name);
    } else {
        r->size_meaning = text_format("%s counts along one side, so h = 1/count", name);
    }
}

static void read_column_of_sizes(table_reader *r) {
    follow_rates(r);
    const size_kind kind = settle_kind(r);
    const bool is_count = kind == SIZE_CELLS || kind == SIZE_UNKNOWNS;
    start_levels(r);
    for (int i = 0; i < r->layout.row_count; i++)
        r->levels[i].size = size_of(r, &r->layout.rows[i], is_count);
    sort_levels(r);
    reject_repeats(r);
    r->block.in_time = kind == SIZE_STEP || (is_count && r->meanings[r->size].counts_steps);
    if (is_count) {
        read_counts(r, kind);
        return;
    }
    if (r->options.ratio > 0 && !shrinks_by_given_ratio(*r))
        fail_input(reader_cell(r, 0, r->size)->where,
                   "the sizes under %s do not shrink by --ratio %g; leave the option out",
                   reader_name(r, r->size), r->options.ratio);
    r->size_meaning = text_format("%s is the %s", reader_name(r, r->size),
                                  r->block.in_time ? "time step" : "mesh size h");
}

void sizes_read(table_reader *r) {
    if (r->size != NO_COLUMN && first_column_holds_errors(r))
        r->size = NO_COLUMN;
    if (r->size == NO_COLUMN || holds_levels(r)) {
        read_levels(r);
        reject_repeats(r);
    } else {
        read_column_of_sizes(r);
    }
    table_block *b = &r->block;
    b->row_count = r->layout.row_count;
    b->size_name = r->size == NO_COLUMN ? "level" : r->names[r->size];
    b->sizes = ALLOCATE(double, b->row_count);
    b->labels = ALLOCATE(const char *, b->row_count);
    for (int i = 0; i < b->row_count; i++) {
        b->sizes[i] = r->levels[i].size;
        b->labels[i] = r->size == NO_COLUMN ? text_format("%d", i + 1)
                                            : r->levels[i].source->cells[r->size].plain;
    }
}
