// verifem fit on the layouts that other programs print, and on quantities.
#include "support/suite.h"

#define TABLES TEST_DATA "/inputs/tables/"

static const json_t *fit(int status, const char *arguments) {
    return parse(expect_status(status, "verifem fit --json %s", arguments).out);
}

static const json_t *first_series(int status, const char *arguments) {
    return item_at(get(fit(status, arguments), "series"), 0);
}

static const struct {
    const char *file, *options;
    const char *orders; // of each series
    const char *note;   // a part of one
} tables[] = {
    {"total-cells.txt", "", "L2 2.02; H1 1.01", "The unknowns show"},
    {"total-cells.txt", "--dimension 2", "L2 2.02; H1 1.01", "whole 2D mesh"},
    {"total-cells.txt", "--columns H1,L2 --order 1,2", "L2 2.02; H1 1.01", "whole 2D mesh"},
    {"total-cells-with-rates.csv", "", "error 2.02", "whole 3D mesh"},
    {"two-word-headings.txt", "", "temp L2 2.02; flux L2 1.01", "rates show"},
    {"extra-columns.csv", "", "TempError 2.02", "Left out 'peak_temp'"},
    {"rate-named-r.txt", "", "err 2.01", "Left out 'r'"},
    {"transposed-bare.csv", "", "line 2 2.00; line 3 1.00", "transposed"},
    {"stacked.csv", "--order 2,3", "error, degree 1 2.00; error, degree 2 3.00", "degree 2: Read"},
    {"no-size.txt", "", "error 2.02", "a factor of 2 "},
    {"levels.csv", "--ratio 2", "error 2.02", "as --ratio says"},
    {"labelled-lines.txt", "", "Error 2.00", "labelled"},
    {"side-column.md", "", "error 2.00", "Left out 'change'"},
    {"rate-in-cell.txt", "", "error 2.02", "holds rates"},
    {"dataframe.txt", "", "err 2.02", "Left out 'Row'"},
    {"log-then-two-tables.txt", "--columns L2",
     "L2, Solving with Q1 elements, global refinement 2.00; L2, block 2 2.00", "whole 2D mesh"},
    {"titled-blocks.txt", "", "Error, Absolute L2 Error 2.00; Error, Absolute Grad Error 1.00",
     "whole 2D mesh"},
    {"log-of-several-lines.txt", "--dimension 2", "|| u_h - u ||_L^2 2.00", "only once"},
    {"labelled-blocks.txt", "", "L2 error, degree 1 2.00; L2 error, degree 2 3.00", "'iterations'"},
    {"named-index.txt", "", "L2 error 2.00; H1 error 1.00", "'h' is the mesh size"},
    {"typed-frame.txt", "", "err_u 2.00", "one side"},
    {"zones.dat", "", "L2 error, linear 2.00; L2 error, quadratic 3.00", "'h' is the mesh size"},
    {"multirow.tex", "--columns 3", "||u-u_h||_L^2, k 1 2.00; ||u-u_h||_L^2, k 2 3.00",
     "k 2: Read"},
    {"spanning-titles.tex", "", "error, P1 elements 2.00; error, P2 elements 3.00", "'order'"},
    {"transposed.md", "", "L2 error 2.00; H1 error 1.00", "transposed"},
    {"lists.txt", "", "L2 errors 2.00", "'rates'"},
    {"postprocessors.txt", "", "l2_error 2.00", "'time'"},
};

START_TEST(each_layout_gives_its_orders_and_says_how_it_was_read) {
    const json_t *found =
        fit(0, text_format("'" TABLES "%s' %s", tables[_i].file, tables[_i].options));
    text orders = {0};
    EACH (one, get(found, "series"))
        text_put_item(&orders, "; ", "%s %.2f", get_text(one, "name"), get_number(one, "order"));
    ck_assert_str_eq(text_of(&orders), tables[_i].orders);
    text notes = {0};
    EACH (note, get(found, "notes"))
        text_put_item(&notes, "\n", "%s", json_string_value(note));
    assert_contains(text_of(&notes), tables[_i].note);
    assert_contains(text_of(&notes), "Read ");
}
END_TEST

START_TEST(levels_are_refused_with_the_option_that_they_need) {
    assert_contains(expect_status(2, "verifem fit '" TABLES "levels.csv'").err, "--ratio 2");
}
END_TEST

START_TEST(a_plateau_and_a_floor_fail_and_extended_precision_passes) {
    assert_contains(get_text(first_series(1, "'" TABLES "steady-plateau.csv'"), "reason"),
                    "wrong forcing or boundary data");
    ck_assert_str_eq(get_text(first_series(1, "'" TABLES "floor.csv'"), "finding"),
                     "limited-by-other-step");
    assert_relative(get_number(first_series(0, "'" TABLES "extended-precision.csv'"), "order"), 4,
                    1e-3);
}
END_TEST

START_TEST(orders_go_to_each_series_or_to_each_column_of_every_block) {
    fit(0, "'" TABLES "multirow.tex' --order 2,1,3,2");
    const json_t *series = get(fit(1, "'" TABLES "multirow.tex' --order 2,1"), "series");
    EACH (one, series)
        ck_assert_str_eq(get_text(one, "verdict"), one_index < 2 ? "pass" : "fail");
    assert_contains(expect_status(2, "verifem fit '" TABLES "multirow.tex' --order 2,1,3").err,
                    "4 columns of errors in 2 blocks");
}
END_TEST

// By hand: the limit is the finest value plus a third of its change, and the index is 1.25 times
// that third, over the finest value.
static const struct {
    const char *file, *shown;
    double limit, index;
} quantities[] = {
    {"quantity.csv", "limit 3.25000, GCI 0.0539%", 3.25, 1.25 * 0.0014 / 3.2486},
    {"quantity-tecplot.dat", "limit 3.25000, GCI 0.0539%", 3.25, 1.25 * 0.0014 / 3.2486},
    {"quantity-oscillating.csv",
     "limit 1.50267, GCI 0.139% (the finest value ± 0.0021); the values oscillate",
     1.501 + 0.005 / 3, 1.25 * 0.005 / 3 / 1.501},
};

START_TEST(a_quantity_gets_its_order_limit_and_index) {
    const char *file = text_format("'" TABLES "%s'", quantities[_i].file);
    const json_t *series = get(fit(0, text_format("%s --quantity", file)), "series");
    ck_assert_int_eq(length_of(series), 1);
    const json_t *richardson = get(item_at(series, 0), "richardson");
    assert_relative(get_number(item_at(series, 0), "order"), 2, 1e-9);
    assert_relative(get_number(richardson, "limit"), quantities[_i].limit, 1e-9);
    assert_relative(get_number(richardson, "gci"), quantities[_i].index, 1e-9);
    ck_assert_int_eq(get_flag(richardson, "oscillates"), _i == 2);
    assert_contains(expect_status(0, "verifem fit %s --quantity", file).out, quantities[_i].shown);
    assert_contains(get_text(first_series(1, file), "reason"), "--quantity");
}
END_TEST

// -7 + h^1.7, and the same with a sign that alternates.
START_TEST(unequal_ratios_give_the_true_order) {
    const double h[] = {0.9, 0.4, 0.3};
    text table = {0};
    text_put(&table, "h,flux\n");
    for (int i = 0; i < COUNT(h); i++)
        text_put(&table, "%g,%.17g\n", h[i], -7 + (_i == 1 && i == 1 ? -1 : 1) * pow(h[i], 1.7));
    save("table.csv", table.bytes);
    const json_t *series = first_series(0, "table.csv --quantity --order 1.7 --within 1e-6");
    const double factor = pow(h[1] / h[2], 1.7) - 1;
    const double change = pow(h[2], 1.7) - (_i == 1 ? -1 : 1) * pow(h[1], 1.7);
    assert_relative(get_number(get(series, "richardson"), "limit"),
                    _i == 1 ? -7 + pow(h[2], 1.7) + change / factor : -7, 1e-9);
}
END_TEST

static const struct {
    const char *rows, *options, *finding;
} unsettled[] = {
    {"0.4,1.01\n0.2,1.04\n0.1,1.16\n", "", "not-asymptotic"},
    {"0.4,1.01\n0.2,0.96\n0.1,1.16\n", "", "not-asymptotic"},
    {"0.8,1.2\n0.4,1.16\n0.2,1.04\n0.1,1.01\n", "", "not-asymptotic"},
    {"0.8,1.4\n0.4,1.16\n0.2,1.04\n0.1,1.01\n", "", "not-asymptotic"},
    {"0.4,1.16\n0.2,1.04\n0.1,1.01\n", "--order 3", "too-low"},
    {"0.4,1.16\n0.2,1.04\n0.1,1.01\n", "--order 1", "too-high"},
    {"0.4,3\n0.2,2\n0.1,1.05\n", "", "too-low"},
    {"0.4,1.16\n0.2,1.04\n0.1,1.04\n", "", "at-floor"},
    {"0.4,1.16\n0.2,nan\n0.1,1.01\n", "", "no-value"},
    {"0.4,1.16\n0.2,1.04\n", "", "too-few-levels"},
};

START_TEST(a_quantity_that_has_not_settled_fails) {
    save("table.csv", text_format("h,drag\n%s", unsettled[_i].rows));
    const json_t *series =
        first_series(1, text_format("table.csv --quantity %s", unsettled[_i].options));
    ck_assert_str_eq(get_text(series, "finding"), unsettled[_i].finding);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_layout_gives_its_orders_and_says_how_it_was_read, 0,
                        COUNT(tables));
    tcase_add_test(tests, levels_are_refused_with_the_option_that_they_need);
    tcase_add_test(tests, a_plateau_and_a_floor_fail_and_extended_precision_passes);
    tcase_add_test(tests, orders_go_to_each_series_or_to_each_column_of_every_block);
    tcase_add_loop_test(tests, a_quantity_gets_its_order_limit_and_index, 0, COUNT(quantities));
    tcase_add_loop_test(tests, unequal_ratios_give_the_true_order, 0, 2);
    tcase_add_loop_test(tests, a_quantity_that_has_not_settled_fails, 0, COUNT(unsettled));
}
