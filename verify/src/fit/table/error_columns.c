// Tells the columns of errors from those of rates, counts, times and other values.
#include "fit/table/reader.h"

static bool names_error(const table_reader *r, int column) {
    return r->meanings[column].role == ROLE_ERROR || r->meanings[column].names_norm;
}

static double value_at(const table_reader *r, int level, int column) {
    return reader_guess(r, r->levels[level].source, column);
}

// Whether the values cannot be errors, because they are signed or tend to a limit far from zero. A
// column that blows up, or lacks its finest value, must still be judged.
static bool holds_other_values(const table_reader *r, int column) {
    const int last = r->layout.row_count - 1;
    for (int i = 0; i <= last; i++)
        if (value_at(r, i, column) < 0)
            return true;
    if (r->levels->source->cells[column].number.form == CELL_BLANK && !*r->layout.headings[column])
        return true;
    if (last < 2)
        return false;
    const double order = log(value_at(r, last - 1, column) / value_at(r, last, column)) /
                         log(r->levels[last - 1].size / r->levels[last].size);
    return fabs(order) < 0.2;
}

// Why the heading shows that a column holds no errors, or NULL.
static const char *objection_of_heading(const table_reader *r, int column, column_profile p) {
    const column_role role = r->meanings[column].role;
    if (role == ROLE_RATE)
        return "it holds rates, but not those that these errors and sizes give";
    if (role == ROLE_SIZE && p.textual)
        return "it holds no numbers";
    if (role == ROLE_SIZE && !p.varies && r->layout.row_count > 1)
        return "it is a size that does not vary";
    if (role == ROLE_SIZE)
        return "it is a size too; --size COLUMN takes the orders against it";
    if (role == ROLE_ASIDE || role == ROLE_PARAMETER)
        return "its heading is that of a level, a time, a count or a setting, not of an error";
    return NULL;
}

// Why the cells show that a column holds no errors, or NULL. Its heading does not name an error.
static const char *objection_of_cells(const table_reader *r, int column, column_profile p) {
    const int last = r->layout.row_count - 1;
    const bool is_only_candidate = r->layout.width == 2 && r->size == 0;
    if (p.textual && !is_only_candidate)
        return "it holds no numbers";
    if (p.consecutive && column < r->size)
        return "it numbers the rows";
    if (r->meanings[column].role == ROLE_LETTER && p.whole && value_at(r, 0, column) > 0)
        return "its whole numbers look like a parameter";
    // A count grows. A column that stays at 1 may be the relative error of a solver that gives 0.
    if (p.counts && last > 0 && value_at(r, 0, column) > 0 && !r->options.quantities &&
        value_at(r, last, column) > value_at(r, 0, column))
        return "its whole numbers look like a count; --columns takes it";
    return NULL;
}

// Why a column is not to be judged, regardless of the other columns; or NULL.
static const char *objection(const table_reader *r, int column, bool derived) {
    const column_profile p = reader_profile(r, column);
    if (p.empty)
        return "it is empty";
    if (derived)
        return "it holds rates, which are computed afresh";
    const char *reason = objection_of_heading(r, column, p);
    if (reason || names_error(r, column))
        return reason;
    return objection_of_cells(r, column, p);
}

// If some headings name errors, the other columns are left out. With --quantity it is the reverse.
static void weigh_against_each_other(const table_reader *r, const char **objections) {
    bool has_named = false;
    bool has_unnamed = false;
    for (int c = 0; c < r->layout.width; c++) {
        has_named |= !objections[c] && names_error(r, c);
        has_unnamed |= !objections[c] && !names_error(r, c);
    }
    for (int c = 0; c < r->layout.width && has_named && has_unnamed; c++) {
        if (objections[c])
            continue;
        if (r->options.quantities && r->meanings[c].role == ROLE_ERROR)
            objections[c] = "it is headed as an error, not as a quantity; --columns takes it";
        if (!r->options.quantities && !names_error(r, c) && r->meanings[c].role != ROLE_LETTER &&
            holds_other_values(r, c))
            objections[c] = "it is not headed as an error, as others are, and does not tend to "
                            "zero; --columns takes it, and --quantity finds its limit";
    }
}

// Only rates may be missing from a row. Between spaces, that row must be the coarsest or the first
// one, since in any other the missing cell could as well be an error.
static void check_absent_cells(const table_reader *r, int column, bool rate) {
    for (int i = 0; i < r->layout.row_count; i++) {
        const table_row *source = &r->layout.rows[i];
        const bool may_lack = r->layout.separator != ' ' || i == 0 || source == r->levels[0].source;
        if (source->cells[column].absent && !(rate && may_lack))
            layout_reject_ragged(&r->layout, source);
    }
}

static void read_values(table_reader *r, int column, int rank) {
    double *values = ALLOCATE(double, r->layout.row_count);
    for (int i = 0; i < r->layout.row_count; i++) {
        const table_row *source = r->levels[i].source;
        values[i] = reader_value(r, source, column, false);
        if (values[i] < 0 && !r->options.quantities)
            fail_input(source->cells[column].where,
                       "the error %s under %s is negative; give its magnitude, or --quantity if it "
                       "is no error, or leave it out with --columns",
                       source->cells[column].plain, reader_name(r, column));
    }
    *PUSH(r->block.columns) =
        (error_column){.name = r->names[column], .values = values, .rank = rank};
}

static void read_chosen(table_reader *r) {
    int *places = ALLOCATE(int, r->layout.width); // of each column in --columns, from 1; or 0
    int count = 0;
    for (char *rest = text_format("%s", r->options.columns); rest;) {
        const int c = reader_find_column(r, "--columns", strsep(&rest, ","));
        if (c == r->size || places[c] > 0)
            fail_input((place){.file = r->layout.rows->where.file}, "--columns: %s %s",
                       reader_name(r, c), c == r->size ? "is the size" : "is named twice");
        places[c] = ++count;
    }
    for (int c = 0; c < r->layout.width; c++)
        if (places[c] > 0)
            read_values(r, c, places[c] - 1);
}

static void read_likely(table_reader *r, const bool *derived) {
    const char **objections = ALLOCATE(const char *, r->layout.width);
    for (int c = 0; c < r->layout.width; c++)
        objections[c] = c == r->size || r->is_key[c] ? "" : objection(r, c, derived[c]);
    weigh_against_each_other(r, objections);
    for (int c = 0; c < r->layout.width; c++) {
        const bool unused = !*r->layout.headings[c] && reader_profile(r, c).empty;
        if (!objections[c])
            read_values(r, c, r->block.columns.count);
        else if (*objections[c] && !unused)
            reader_note(r, "Left out %s: %s.", reader_name(r, c), objections[c]);
    }
}

void error_columns_read(table_reader *r) {
    bool *derived = ALLOCATE(bool, r->layout.width);
    for (int c = 0; c < r->layout.width; c++) {
        derived[c] = c != r->size && rates_are_derived(r, c);
        check_absent_cells(r, c, derived[c] || r->meanings[c].role == ROLE_RATE);
    }
    if (r->options.columns)
        read_chosen(r);
    else
        read_likely(r, derived);
    if (r->block.columns.count == 0)
        fail_input(r->layout.rows->where,
                   "the table has sizes but no column of errors: %s; name one with --columns, or "
                   "pick another size with --size COLUMN",
                   r->size_meaning);
}
