// Chooses the size column and the error columns of a grid, and reads their values.
#include "table/table.h"
#include "base/text.h"
#include "table/grid.h"
#include "table/heading.h"
#include "table/markup.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double size;
    const row *source;
} level;

typedef struct {
    grid grid;
    const char **names;                // [width + 1]: distinct, and NULL-terminated
    meaning *meanings;                 // [width]
    bool decimal_point, decimal_comma; // how the other cells say that 1.234 and 1,234 are meant
    int size;                          // the column
    level *levels;                     // [row_count], from coarse to fine
    error_table table;
} reader;

static const cell *cell_at(const reader *r, int row_index, int column) {
    return &r->grid.rows[row_index].cells[column];
}

static const char *quoted_name(const reader *r, int column) {
    return *r->grid.headings[column] ? formatted("'%s'", excerpt(r->names[column]))
                                     : formatted("column %d", column + 1);
}

static void name_columns(reader *r) {
    const grid *g = &r->grid;
    r->names = ALLOCATE(const char *, g->width + 1);
    r->meanings = ALLOCATE(meaning, g->width);
    for (int c = 0; c < g->width; c++) {
        r->meanings[c] = heading_meaning(g->headings[c]);
        r->names[c] = *g->headings[c] ? g->headings[c] : formatted("column %d", c + 1);
        for (int other = 0; other < c; other++)
            if (equal(r->names[other], r->names[c]))
                r->names[c] = formatted("%s (column %d)", g->headings[c], c + 1);
    }
}

static void settle_decimal_mark(reader *r) {
    bool point = false;
    bool comma = false;
    for (int i = 0; i < r->grid.row_count; i++)
        for (int c = 0; c < r->grid.width; c++) {
            point |= cell_at(r, i, c)->number.decimal_mark == '.';
            comma |= cell_at(r, i, c)->number.decimal_mark == ',';
        }
    r->decimal_point = point || !comma;
    r->decimal_comma = !point && (comma || r->grid.separator == ';');
}

static bool is_in_doubt(const reader *r, reading number) {
    return number.doubtful_mark &&
           !(number.doubtful_mark == '.' ? r->decimal_point : r->decimal_comma);
}

// A count has no fraction, so there a mark that is not the table's decimal mark parts thousands.
static double value_of(const reader *r, const row *source, int column, bool is_count) {
    const cell *c = &source->cells[column];
    if (c->number.form == WORD)
        reject(place_of(source, column), "'%s' under %s is not a number; %s", excerpt(c->plain),
               quoted_name(r, column),
               column == 0 && number_read(r->grid.headings[r->grid.width - 1]).form == NUMBER
                   ? "if the sizes run along a row, transpose the table"
                   : "write it like 0.0025, 2.5e-3, 1/16 or 2^-4, or put # before the line");
    if (!is_in_doubt(r, c->number))
        return c->number.value;
    if (!is_count)
        reject(place_of(source, column),
               "'%s' could be %.10g or %.10g; write it as %.10ge0 or %.10g", c->plain,
               c->number.value, c->number.grouped, c->number.value, c->number.grouped);
    return c->number.grouped;
}

typedef struct {
    bool varies, whole, consecutive; // of the numbers; `consecutive` as in 0, 1, 2
    bool empty, textual;             // no cell has anything; none starts like a number
} profile;

static profile profile_of(const reader *r, int column) {
    profile p = {.whole = true, .consecutive = r->grid.row_count > 2, .empty = true};
    bool numeric = false;
    double previous = (double)NAN;
    for (int i = 0; i < r->grid.row_count; i++) {
        const cell *c = cell_at(r, i, column);
        const double value = is_in_doubt(r, c->number) ? c->number.grouped : c->number.value;
        p.empty &= c->number.form == BLANK;
        p.textual |= c->number.form == WORD;
        numeric |= c->number.form == NUMBER || strspn(c->plain, "0123456789") > 0;
        p.whole &= value == floor(value) || (!strpbrk(c->plain, "^.,/") && strchr(c->plain, 'x'));
        p.consecutive &= p.whole && (i == 0 || fabs(value - previous) == 1);
        p.varies |= fabs(value - previous) > 0;
        previous = isnan(value) ? previous : value;
    }
    p.textual &= !numeric;
    return p;
}

static int named_column(const reader *r, const char *wanted) {
    const char *plain = without_markup(wanted, strlen(wanted));
    for (int loosely = 0; loosely < 2; loosely++)
        for (int c = 0; c < r->grid.width; c++)
            if (loosely ? same_keyword(r->names[c], plain) : equal(r->names[c], plain))
                return c;
    char *end = NULL;
    const long number = strtol(wanted, &end, 10);
    if (*end || number < 1 || number > r->grid.width)
        reject((place){.file = r->grid.rows->where.file},
               "--size %s: no column has this name or number (1 to %d); %s", excerpt(plain),
               r->grid.width, suggest(excerpt(plain), r->names));
    return (int)number - 1;
}

// With no heading of a size, the first column that can be one is taken.
static int first_likely_column(const reader *r, size_kind stated) {
    for (int c = 0; c < r->grid.width; c++) {
        const column_role role = r->meanings[c].role;
        const profile p = profile_of(r, c);
        if (role == ROLE_ASIDE || p.empty || p.textual || (p.consecutive && c == 0 && !stated))
            continue;
        // Past a column of levels, an unknown heading is as likely to be that of an error.
        if ((role == ROLE_UNSTATED || role == ROLE_LETTER) && (c == 0 || profile_of(r, 0).empty))
            return c;
        break;
    }
    reject(place_of(r->grid.rows, 0),
           "no column is headed as a size (h, tau, N, dofs), and levels such as 1, 2, 3 do not say "
           "how fine a mesh is; add such a column, or name one with --size COLUMN and "
           "--size-is h|tau|cells|unknowns");
}

// A column that varies goes first, then one of the kind that the user stated, then h.
static int choose_size(const reader *r, table_options options) {
    static const int preference[] = {
        [SIZE_H] = 5, [SIZE_CELLS] = 4, [SIZE_UNKNOWNS] = 1, [SIZE_STEP] = 3, [SIZE_UNKNOWN] = 2};
    if (options.size_column)
        return named_column(r, options.size_column);
    int best = -1;
    int best_score = 0;
    for (int c = 0; c < r->grid.width; c++) {
        if (r->meanings[c].role != ROLE_SIZE)
            continue;
        const size_kind kind = r->meanings[c].kind;
        const profile p = profile_of(r, c);
        const int score = 40 * p.varies + 20 * (options.kind && kind == options.kind) +
                          10 * !(p.consecutive || p.textual) + preference[kind];
        if (score > best_score) {
            best = c;
            best_score = score;
        }
    }
    return best >= 0 ? best : first_likely_column(r, options.kind);
}

static size_kind settle_kind(reader *r, table_options options) {
    const meaning said = r->meanings[r->size];
    const char *name = quoted_name(r, r->size);
    const char *const or_unknowns =
        "if it counts over the whole mesh, give --size-is unknowns and --dimension D";
    if (options.kind) {
        if (said.role != ROLE_SIZE && !options.size_column)
            add_note(&r->table,
                     formatted("The size is taken from %s; --size COLUMN picks another.", name));
        return options.kind;
    }
    const profile p = profile_of(r, r->size);
    if (p.consecutive && cell_at(r, 0, r->size)->number.value <= 1)
        reject(
            place_of(r->grid.rows, r->size),
            "%s counts up in ones, as levels do, and levels do not say how fine a mesh is; add a "
            "column of sizes, or if these are sizes, give --size-is h|tau|cells|unknowns",
            name);
    if (said.vague)
        add_note(&r->table, formatted("%s is taken as cells a side; %s.", name, or_unknowns));
    if (said.kind)
        return said.kind;
    add_note(&r->table,
             p.whole
                 ? formatted("The size in %s is assumed to be cells a side, as its values are "
                             "whole numbers; %s, and if it is a length, --size-is h.",
                             name, or_unknowns)
                 : formatted("The size in %s is assumed to be h, as its values are not all whole "
                             "numbers; --size-is h|tau|cells|unknowns says otherwise.",
                             name));
    return p.whole ? SIZE_CELLS : SIZE_H;
}

static double size_of(const reader *r, const row *source, int dimension) {
    const size_kind kind = r->table.kind;
    const bool is_count = kind == SIZE_CELLS || kind == SIZE_UNKNOWNS;
    const cell *c = &source->cells[r->size];
    if (c->absent)
        reject_ragged(&r->grid, source);
    const double value = value_of(r, source, r->size, is_count);
    const place where = place_of(source, r->size);
    if (!(value > 0) || isinf(value))
        reject(where, "the size '%s' is not a positive number; every row needs one under %s",
               c->plain, quoted_name(r, r->size));
    if (is_count && value < 1)
        reject(where, "'%s' is less than 1, so it is no count; for a length give --size-is h",
               c->plain);
    if (is_count && c->number.doubtful_mark && value != floor(value) &&
        !strchr(r->names[r->size], '/'))
        reject(where, "'%s' could be %.10g or %.10g; write a count without marks", c->plain, value,
               c->number.grouped);
    return !is_count ? value : kind == SIZE_CELLS ? 1 / value : pow(value, -1.0 / dimension);
}

static int coarser_first(const void *left, const void *right) {
    const level *a = left;
    const level *b = right;
    return a->size != b->size ? (a->size < b->size ? 1 : -1)
                              : (a->source > b->source) - (a->source < b->source);
}

static void read_sizes(reader *r, int dimension) {
    error_table *t = &r->table;
    if (t->kind == SIZE_UNKNOWNS && dimension < 1)
        reject(
            place_of(r->grid.rows, r->size),
            "%s counts unknowns, and h = unknowns^(-1/D) needs the dimension; give --dimension D",
            quoted_name(r, r->size));
    r->levels = ALLOCATE(level, t->row_count);
    for (int i = 0; i < t->row_count; i++)
        r->levels[i] = (level){size_of(r, &r->grid.rows[i], dimension), &r->grid.rows[i]};
    qsort(r->levels, (size_t)t->row_count, sizeof *r->levels, coarser_first);
    t->sizes = ALLOCATE(double, t->row_count);
    t->labels = ALLOCATE(const char *, t->row_count);
    for (int i = 0; i < t->row_count; i++) {
        const row *source = r->levels[i].source;
        t->sizes[i] = r->levels[i].size;
        t->labels[i] = source->cells[r->size].plain;
        if (i > 0 && t->sizes[i] > t->sizes[i - 1] * (1 - 1e-12))
            reject(place_of(source, r->size),
                   "lines %d and %d have the same size, %s under %s; if the table varies two "
                   "parameters, keep the rows of one series, or pick another column with --size "
                   "COLUMN",
                   r->levels[i - 1].source->where.line, source->where.line, t->labels[i],
                   quoted_name(r, r->size));
    }
}

// Whether a column holds the order log(e0/e1) / log(h0/h1) of each pair of rows, as far as errors
// printed to two digits allow. It stands in the finer row, or in the coarser if `shift` is 1.
static bool holds_orders(const reader *r, int column, const double *errors, int shift) {
    const double *sizes = r->table.sizes;
    const int last = r->table.row_count - 1;
    const reading spare = r->levels[shift ? last : 0].source->cells[column].number;
    bool telling = false;
    if (spare.form == WORD || fabs(spare.value) > 0)
        return false;
    for (int i = 1; i <= last; i++) {
        const double order = fabs(log(errors[i - 1] / errors[i]) / log(sizes[i - 1] / sizes[i]));
        const double stated = fabs(r->levels[i - shift].source->cells[column].number.value);
        if (isfinite(order) && !(fabs(stated - order) <= 0.05 + 0.04 * order))
            return false;
        telling |= isfinite(order) && order > 0.25;
    }
    return telling;
}

// Only a few columns to the left are tried, which keeps the cost linear.
static bool is_rate(const reader *r, int column) {
    const error_table *t = &r->table;
    for (int k = t->column_count - 1; k >= 0 && k >= t->column_count - 8; k--)
        if (holds_orders(r, column, t->columns[k].values, 0) ||
            holds_orders(r, column, t->columns[k].values, 1))
            return true;
    return r->meanings[column].role == ROLE_RATE;
}

// Why a column that holds no rates holds no errors either, or NULL.
static const char *reason_to_leave_out(const reader *r, int column, profile p) {
    const column_role role = r->meanings[column].role;
    if (role == ROLE_SIZE && !p.varies && r->table.row_count > 1)
        return "it is a size that does not vary";
    if (role == ROLE_SIZE)
        return formatted(
            "it is a size too, and orders are taken against %s; --size COLUMN picks another",
            quoted_name(r, r->size));
    if (role == ROLE_ASIDE)
        return "its heading is that of a level, a time or a count, not of an error";
    if (role != ROLE_ERROR && p.textual && (column < r->size || r->table.column_count > 0))
        return "it holds no numbers";
    if (role != ROLE_ERROR && p.consecutive && column < r->size)
        return "it numbers the rows";
    if (role == ROLE_LETTER && p.whole && cell_at(r, 0, column)->number.value > 0)
        return "its whole numbers look like a parameter";
    return NULL;
}

// Only rates may be missing from a row. Between spaces, that row must be the coarsest or the first
// one, since in any other the missing cell could as well be an error.
static void check_absent_cells(const reader *r, int column, bool rate) {
    for (int i = 0; i < r->grid.row_count; i++) {
        const row *source = &r->grid.rows[i];
        const bool may_lack = r->grid.separator != ' ' || i == 0 || source == r->levels[0].source;
        if (source->cells[column].absent && !(rate && may_lack))
            reject_ragged(&r->grid, source);
    }
}

static void read_errors(reader *r, int column) {
    error_table *t = &r->table;
    double *values = ALLOCATE(double, t->row_count);
    for (int i = 0; i < t->row_count; i++) {
        const row *source = r->levels[i].source;
        values[i] = value_of(r, source, column, false);
        if (values[i] < 0)
            reject(place_of(source, column),
                   "the error %s under %s is negative; give its magnitude, or if the column holds "
                   "rates, head it 'rate'",
                   source->cells[column].plain, quoted_name(r, column));
    }
    *APPEND(t->columns, t->column_count) = (error_column){r->names[column], values};
}

static void read_column(reader *r, int column) {
    const profile p = profile_of(r, column);
    if (p.empty && !*r->grid.headings[column] && r->table.row_count > 1)
        return;
    const bool rate = is_rate(r, column);
    check_absent_cells(r, column, rate);
    const char *reason = rate ? "it holds rates, which are computed afresh from the errors"
                              : reason_to_leave_out(r, column, p);
    if (reason)
        add_note(&r->table, formatted("Left out %s: %s.", quoted_name(r, column), reason));
    else if (!p.empty || *r->grid.headings[column])
        read_errors(r, column);
}

error_table table_read(const char *path, table_options options) {
    reader r = {0};
    r.grid = grid_read(path, &r.table);
    name_columns(&r);
    settle_decimal_mark(&r);
    r.size = choose_size(&r, options);
    r.table.size_name = r.names[r.size];
    r.table.row_count = r.grid.row_count;
    r.table.kind = settle_kind(&r, options);
    read_sizes(&r, options.dimension);
    for (int c = 0; c < r.grid.width; c++)
        if (c != r.size)
            read_column(&r, c);
    if (r.table.column_count == 0)
        reject(r.grid.rows->where,
               "the table has sizes under %s but no column of errors; put 'error' in the heading "
               "of one, or pick another size with --size COLUMN",
               quoted_name(&r, r.size));
    return r.table;
}
