// Decides whether a count is of cells per side, or over the whole mesh. To take the second for the
// first divides the orders by the dimension, so a count that could be either is rejected.
#include "fit/table/reader.h"

// The tests below return a dimension, or one of these.
enum { NOT_SHOWN = 0, WHOLE_MESH = -1 };

// Few studies in 2D or 3D have more cells per side than this.
enum { MOST_PER_SIDE = 1024 };

static double count_at(const table_reader *r, int level) {
    return 1 / r->levels[level].size;
}

// The mean ratio of the counts of successive levels.
static double growth(const table_reader *r) {
    const int last = r->layout.row_count - 1;
    return last == 0 ? 1 : pow(count_at(r, last) / count_at(r, 0), 1.0 / last);
}

// Whether the count doubles at each level, allowing for the extra node at the end.
static bool doubles(const table_reader *r) {
    for (int i = 1; i < r->layout.row_count; i++)
        if (fabs(count_at(r, i) - 2 * count_at(r, i - 1)) > 1.001)
            return false;
    return true;
}

// Whether each count is pieces * n^dimension, as on a box.
static bool fills_box(const table_reader *r, int dimension, int pieces) {
    for (int i = 0; i < r->layout.row_count; i++) {
        const double side = pow(count_at(r, i) / pieces, 1.0 / dimension);
        if (fabs(side - round(side)) > 1e-9 * side)
            return false;
    }
    return r->layout.row_count > 2;
}

static bool fills_square(const table_reader *r) {
    return fills_box(r, 2, 1) || fills_box(r, 2, 2);
}

static bool fills_cube(const table_reader *r) {
    return fills_box(r, 3, 1) || fills_box(r, 3, 5) || fills_box(r, 3, 6) || fills_box(r, 3, 24);
}

// The dimension, from counts that are known to be over a whole 2D or 3D mesh.
static int dimension_by_growth(const table_reader *r) {
    if (fills_square(r) != fills_cube(r))
        return fills_square(r) ? 2 : 3;
    if (fabs(growth(r) - 4) < 0.5)
        return 2;
    return fabs(growth(r) - 8) < 1 ? 3 : WHOLE_MESH;
}

// The unknowns grow as the square or the cube of the cells per side, and in proportion to the cells
// of the whole mesh. Only in 1D does the boundary add a constant number.
static int dimension_by_unknowns(const table_reader *r, int column) {
    const int last = r->layout.row_count - 1;
    if (last < 2)
        return NOT_SHOWN;
    double cells[3];
    double unknowns[3];
    for (int i = 0; i < 3; i++) {
        cells[i] = count_at(r, last - i);
        unknowns[i] = reader_guess(r, r->levels[last - i].source, column);
    }
    const double exponent = log(unknowns[0] / unknowns[1]) / log(cells[0] / cells[1]);
    if (exponent > 1.45)
        return 1;
    if (!(exponent > 0.6 && unknowns[2] > 0))
        return NOT_SHOWN;
    const double slope = (unknowns[0] - unknowns[1]) / (cells[0] - cells[1]);
    if (fabs(unknowns[1] - unknowns[2] - slope * (cells[1] - cells[2])) > 0.01)
        return dimension_by_growth(r);
    if (fabs(unknowns[0] - slope * cells[0]) > 0.01)
        return 1;
    return growth(r) > 3 ? dimension_by_growth(r) : NOT_SHOWN;
}

static int dimension_by_other_counts(const table_reader *r) {
    for (int c = 0; c < r->layout.width; c++)
        if (c != r->size && r->meanings[c].kind == SIZE_UNKNOWNS)
            return dimension_by_unknowns(r, c);
    return NOT_SHOWN;
}

// The dimension that explains more of the table's rates than any other.
static int dimension_by_rates(const table_reader *r) {
    int best = NOT_SHOWN;
    int most = 0;
    for (int dimension = 1; dimension <= 3; dimension++) {
        const int explained = rates_count_explained(r, 1.0 / dimension, false);
        if (explained >= most)
            best = explained > most ? dimension : NOT_SHOWN;
        most = explained > most ? explained : most;
    }
    return best;
}

static int dimension_by_ratio(const table_reader *r) {
    const double dimension = round(log(growth(r)) / log(r->options.ratio));
    const double ratio = pow(growth(r), 1 / dimension);
    if (!(dimension >= 1 && dimension <= 3 && fabs(ratio / r->options.ratio - 1) < 0.1))
        fail_input(reader_cell(r, 0, r->size)->where,
                   "%s grows by a factor of %.3g, which does not go with --ratio %g in any "
                   "dimension; leave the option out",
                   reader_name(r, r->size), growth(r), r->options.ratio);
    return (int)dimension;
}

static _Noreturn void reject_open(const table_reader *r, const char *cause) {
    const char *whole = "--dimension D";
    if (r->options.dimension)
        whole = "--size-is unknowns";
    fail_input(reader_cell(r, 0, r->size)->where,
               "%s may count cells a side or over the whole mesh, and %s; give --size-is cells for "
               "the first, or %s for the second",
               reader_name(r, r->size), cause, whole);
}

static int shown_by(const table_reader *r, int dimension, const char *evidence) {
    const char *name = reader_name(r, r->size);
    if (dimension == 1)
        reader_note(r, "%s show that %s counts along one side.", evidence, name);
    else
        reader_note(r, "%s show that %s counts over a whole %dD mesh.", evidence, name, dimension);
    return dimension;
}

// Whether the counts are round or evenly spaced, as a person would choose them and a mesher would
// not.
static bool looks_chosen(const table_reader *r) {
    bool is_round = true;
    bool is_even = true;
    for (int i = 0; i < r->layout.row_count; i++) {
        const double count = round(count_at(r, i));
        is_round &= count < 100 || fmod(count, 50) == 0 || fmod(count, 32) == 0;
        is_even &= i < 2 || fabs(count - 2 * count_at(r, i - 1) + count_at(r, i - 2)) < 0.5;
    }
    return is_round || is_even;
}

// Whether even the coarsest count is too large to be of cells per side.
static bool exceeds_a_side(const table_reader *r) {
    return count_at(r, 0) > MOST_PER_SIDE &&
           (r->options.dimension > 1 || r->options.quantities || r->meanings[r->size].names_cells);
}

static bool looks_like_a_side(const table_reader *r) {
    if (exceeds_a_side(r))
        return false;
    if (doubles(r) || r->layout.row_count < 3)
        return true;
    if (growth(r) > 2.9 || fills_square(r) || fills_cube(r))
        return false;
    return looks_chosen(r) || (!r->meanings[r->size].names_cells &&
                               count_at(r, r->layout.row_count - 1) <= MOST_PER_SIDE);
}

// --dimension may only state the dimension, without meaning that the counts are over the whole
// mesh.
static int settle_given_dimension(const table_reader *r, int by_counts, int by_rates) {
    const int given = r->options.dimension;
    if (by_counts == 1)
        return shown_by(r, 1, "The unknowns");
    if (given == 1 || by_counts != NOT_SHOWN || by_rates > 1 || !looks_like_a_side(r))
        return given;
    if (by_rates == 1)
        return shown_by(r, 1, "The table's rates");
    if (r->meanings[r->size].names_cells)
        reject_open(
            r, text_format("it grows too slowly for a %dD mesh that is refined evenly", given));
    reader_note(r,
                "%s is taken as cells a side, as it grows too slowly for a whole "
                "%dD mesh; --size-is unknowns says otherwise.",
                reader_name(r, r->size), given);
    return 1;
}

static int settle_vague_count(const table_reader *r) {
    const int by_counts = dimension_by_other_counts(r);
    const int by_rates = dimension_by_rates(r);
    if (r->options.dimension)
        return settle_given_dimension(r, by_counts, by_rates);
    if (r->options.ratio > 0)
        return dimension_by_ratio(r);
    if (by_counts == WHOLE_MESH && by_rates <= 1)
        reject_open(r, "the unknowns show the second, but not the dimension");
    if (by_counts > 0 && by_rates > 0 && by_counts != by_rates)
        reject_open(r, "the table's rates and its unknowns disagree on that");
    if (by_rates > 0)
        return shown_by(r, by_rates, "The table's rates");
    if (by_counts > 0)
        return shown_by(r, by_counts, "The unknowns");
    if (!looks_like_a_side(r))
        reject_open(r, "the table has no rates or unknowns that tell");
    reader_note(r,
                "%s is taken as cells a side; if it counts over the whole mesh, "
                "give --size-is unknowns and --dimension D.",
                reader_name(r, r->size));
    return 1;
}

static int settle_unknowns(const table_reader *r) {
    if (r->options.dimension)
        return r->options.dimension;
    if (r->options.ratio > 0)
        return dimension_by_ratio(r);
    // Rates against the unknowns themselves are common in any dimension.
    const int by_rates = dimension_by_rates(r);
    if (by_rates > 1 || (by_rates == 1 && doubles(r)))
        return shown_by(r, by_rates, "The table's rates");
    fail_input(reader_cell(r, 0, r->size)->where,
               "%s counts over the whole mesh, and h = count^(-1/D) needs the dimension; give "
               "--dimension D",
               reader_name(r, r->size));
}

int counts_dimension(const table_reader *r, size_kind kind) {
    if (kind == SIZE_UNKNOWNS)
        return settle_unknowns(r);
    const heading_meaning said = r->meanings[r->size];
    const bool is_grid = strpbrk(reader_cell(r, 0, r->size)->plain, "xX") != NULL; // as in 16x16
    if (r->options.kind || is_grid || (said.kind == SIZE_CELLS && !said.vague))
        return 1;
    return settle_vague_count(r);
}
