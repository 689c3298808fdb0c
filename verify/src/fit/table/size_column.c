// Chooses the column of sizes, by the headings and by what the cells have in common.
#include "fit/table/reader.h"

// Prefers a column that varies, then one of the kind that the user stated, then h.
static int best_headed_column(const table_reader *r) {
    static const int preference[] = {
        [SIZE_H] = 5, [SIZE_CELLS] = 4, [SIZE_UNKNOWNS] = 1, [SIZE_STEP] = 3, [SIZE_UNKNOWN] = 2};
    int best = NO_COLUMN;
    int best_score = 0;
    for (int c = 0; c < r->layout.width; c++) {
        if (r->meanings[c].role != ROLE_SIZE)
            continue;
        const size_kind kind = r->meanings[c].kind;
        const column_profile p = reader_profile(r, c);
        // Whole numbers under k are degrees, more likely than steps.
        const bool unlikely = p.consecutive || p.textual || (kind == SIZE_STEP && p.counts);
        const int score = 40 * p.varies + 20 * (r->options.kind && kind == r->options.kind) +
                          10 * !unlikely + preference[kind];
        if (score > best_score) {
            best = c;
            best_score = score;
        }
    }
    return best;
}

// Without a known heading, only the first column can hold the sizes. After a column of levels, an
// unknown heading is as likely to be that of an error.
static int first_column(const table_reader *r) {
    const int c = r->layout.width > 1 && reader_profile(r, 0).empty;
    const heading_meaning said = r->meanings[c];
    if ((said.role != ROLE_UNSTATED && said.role != ROLE_LETTER) || said.names_norm ||
        r->layout.width == c + 1 || reader_profile(r, c).textual)
        return NO_COLUMN;
    return c;
}

static int column_of_levels(const table_reader *r) {
    for (int c = 0; c < r->layout.width; c++)
        if (r->meanings[c].names_level && reader_profile(r, c).counts)
            return c;
    return NO_COLUMN;
}

int size_column_choose(const table_reader *r) {
    if (r->options.size_column)
        return reader_find_column(r, "--size", r->options.size_column);
    const int headed = best_headed_column(r);
    const int levels = column_of_levels(r);
    if (headed != NO_COLUMN && (levels == NO_COLUMN || reader_profile(r, headed).varies))
        return headed;
    return levels != NO_COLUMN ? levels : first_column(r);
}
