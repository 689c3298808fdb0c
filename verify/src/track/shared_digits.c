// The spread of each error over the results of many builds.
#include "track/compare.h"
#include "track/run_index.h"

typedef LIST_OF(tracked_index) index_list;

// (largest - smallest) / smallest; infinite if some results lack the value.
static double spread_of(index_list builds, const tracked_run *first, const char *error) {
    const tracked_run *least = first;
    const tracked_run *most = first;
    FOR_EACH (const tracked_index, build, builds) {
        const tracked_run *r = tracked_find(build, first->name);
        if (!r || !text_equal(r->fingerprint, first->fingerprint) ||
            isnan(values_number(r->errors, error)))
            return HUGE_VAL;
        if (values_number(r->errors, error) < values_number(least->errors, error))
            least = r;
        if (values_number(r->errors, error) > values_number(most->errors, error))
            most = r;
    }
    return tracked_change(least, most, error);
}

static void add_spread(text_table *s, double spread) {
    text_table_number(s, spread, 'e', 1);
    text_table_number(s, fmax(0, fmin(15, floor(-log10(spread)))), 'f', 0);
}

typedef struct {
    double spread, tolerance;
} case_spread;

// Returns the widest spread among the run's errors.
static double add_run(shared_digits *digits, index_list builds, const tracked_run *r) {
    double widest = 0;
    FOR_EACH (const named_value, error, r->errors) {
        const double spread = spread_of(builds, r, error->name);
        TEXT_TABLE_ADD_ALL(&digits->by_number, r->name, error->name);
        text_table_number(&digits->by_number, error->number, 'e', 9);
        add_spread(&digits->by_number, spread);
        digits->compared++;
        digits->beyond += spread > r->tolerance;
        widest = fmax(widest, spread);
    }
    return widest;
}

shared_digits compare_digits(const results *all, int count) {
    index_list builds = {0};
    for (int i = 0; i < count; i++)
        *PUSH(builds) = tracked_index_results(&all[i]);
    shared_digits digits = {.by_number = text_table_with("run|error|value|spread|digits"),
                            .by_case = text_table_with("case|widest spread|digits|tolerance")};
    name_set runs = {0};
    name_set names = {0};
    case_spread *cases = NULL; // by the number of the name
    FOR_EACH (const tracked_index, build, builds)
        FOR_EACH (const tracked_run, r, build->runs) {
            if (!names_add(&runs, r->name))
                continue;
            const int number = names_number(&names, r->case_name);
            cases = memory_enlarge(cases, number + 1, sizeof *cases);
            cases[number].spread = fmax(cases[number].spread, add_run(&digits, builds, r));
            cases[number].tolerance = r->tolerance;
        }
    for (int i = 0; i < names.all.count; i++) {
        text_table_add(&digits.by_case, "%s", names_at(&names, i));
        add_spread(&digits.by_case, cases[i].spread);
        text_table_number(&digits.by_case, cases[i].tolerance, 'g', 3);
    }
    return digits;
}
