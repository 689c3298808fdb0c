// What a table's own rates show: which columns they are, and which sizes they were taken against.
#include "fit/table/reader.h"

// Only this many neighbouring columns are tried, which keeps the cost linear.
enum { REACH = 8 };

// What a column may state about each pair of successive levels.
typedef enum { PAIR_ORDER, PAIR_RATIO, PAIR_CHANGE, PAIR_CHANGE_IN_PERCENT } pair_figure;

typedef struct {
    pair_figure figure;
    double power; // of the sizes
    bool closely;
    int stated, errors; // the two columns
    int shift;          // the figure is in the finer row, or with 1 in the coarser
} hypothesis;

static double value_at(const table_reader *r, int level, int column) {
    return fabs(reader_guess(r, r->levels[level].source, column));
}

static double figure_of_pair(const table_reader *r, const hypothesis *h, int fine) {
    const double ratio = value_at(r, fine - 1, h->errors) / value_at(r, fine, h->errors);
    switch (h->figure) {
    case PAIR_RATIO: return ratio;
    case PAIR_CHANGE: return fabs(1 - 1 / ratio);
    case PAIR_CHANGE_IN_PERCENT: return 100 * fabs(1 - 1 / ratio);
    default: break;
    }
    return fabs(log(ratio) / (h->power * log(r->levels[fine - 1].size / r->levels[fine].size)));
}

// One level belongs to no pair, so its cell is empty, unless the table was cut from a longer one.
// Under a heading such as "pressure", only an empty cell tells an order from an error that stays at
// 2.
static bool has_spare_row(const table_reader *r, const hypothesis *h) {
    const int spare = h->shift * (r->layout.row_count - 1);
    const table_number number = r->levels[spare].source->cells[h->stated].number;
    const column_role role = r->meanings[h->stated].role;
    if (role == ROLE_RATE ||
        (role == ROLE_LETTER && h->figure == PAIR_ORDER && spare == 0 && r->layout.row_count > 2))
        return true;
    return number.form != CELL_WORD && !(fabs(number.value) > 0);
}

// The tolerance for a pair allows for errors that are printed to two digits. That rounding cancels
// in a sum of orders.
static bool holds(const table_reader *r, const hypothesis *h) {
    if (!has_spare_row(r, h))
        return false;
    double sum = 0;
    double excess = 0;
    bool telling = false;
    for (int i = 1; i < r->layout.row_count; i++) {
        const double figure = figure_of_pair(r, h, i);
        if (!isfinite(figure))
            continue;
        const double stated = value_at(r, i - h->shift, h->stated);
        const double tolerance = 0.04 * figure + (h->figure == PAIR_ORDER ? 0.05 : 0);
        if (!(fabs(stated - figure) <= tolerance))
            return false;
        sum += figure;
        excess += stated - figure;
        telling |= figure > 0.25;
    }
    return telling && (!h->closely || fabs(excess) <= 0.02 * sum);
}

static bool may_hold_errors(const table_reader *r, int column) {
    const column_role role = r->meanings[column].role;
    return column != r->size && role != ROLE_SIZE && role != ROLE_RATE && role != ROLE_ASIDE &&
           role != ROLE_PARAMETER;
}

// Whether the hypothesis holds for some column on the left of `stated`; or on its right, if the
// rates come before all the errors.
static bool holds_of_any(const table_reader *r, hypothesis h) {
    bool tried = false;
    for (int step = -1; step <= 1 && !tried; step += 2)
        for (int distance = 1; distance <= REACH; distance++) {
            h.errors = h.stated + step * distance;
            if (h.errors < 0 || h.errors >= r->layout.width || !may_hold_errors(r, h.errors) ||
                (step > 0 && r->meanings[h.stated].role != ROLE_RATE))
                continue;
            tried = true;
            for (h.shift = 0; h.shift < 2; h.shift++)
                if (holds(r, &h))
                    return true;
        }
    return false;
}

bool rates_are_derived(const table_reader *r, int column) {
    for (pair_figure figure = PAIR_ORDER; figure <= PAIR_CHANGE_IN_PERCENT; figure++)
        if (holds_of_any(r, (hypothesis){.figure = figure, .power = 1, .stated = column}))
            return true;
    return false;
}

// A column of ratios says nothing of the sizes, though a ratio of 4 could pass for an order.
int rates_count_explained(const table_reader *r, double power, bool closely) {
    int count = 0;
    for (int c = 0; c < r->layout.width; c++) {
        const hypothesis orders = {.power = power, .closely = closely, .stated = c};
        const hypothesis ratios = {.figure = PAIR_RATIO, .stated = c};
        count += holds_of_any(r, orders) && !holds_of_any(r, ratios);
    }
    return count;
}
