// The pictures of each report, which need gnuplot.
#include "support/suite.h"

static void assert_picture(const char *path, const char *label) {
    const char *svg = input_read_text(path, 16);
    assert_contains(svg, "</svg>");
    assert_contains(svg, label);
}

START_TEST(the_page_is_self_contained_and_its_scripts_redraw_its_plots) {
    save("case.yaml", small_case);
    expect_status(0, "verifem run case.yaml --no-baseline --out out");
    const char *html = input_read_text("out/report.html", 16);
    assert_contains(html, "src=\"data:image/svg+xml;base64,");
    ck_assert_str_eq(shell("grep -oE '(src|href)=\"[^\"]{0,20}|url\\(|@import' out/report.html | "
                           "grep -vE '\"(data:|#)'")
                         .out,
                     "");
    assert_contains(input_read_text("out/report.md", 1), "(plots/case-along-M.svg)");
    assert_picture("out/plots/case-along-M.svg", "mesh size h");
    expect_status(0, "cd out/plots && gnuplot -d case-along-M.gp | cmp - case-along-M.svg");
}
END_TEST

START_TEST(a_failed_gate_has_its_own_plot_beside_it_and_the_error_is_drawn) {
    save("case.yaml", small_case);
    expect_status(1, "verifem run case.yaml --set output.picture=true --out out --set "
                     "'expect=[{error: h1, along: M}, {error: l2, along: M, order: 5}]'");
    assert_contains(shell("grep -A2 'class=\"failure\"' out/report.html").out, "<figure");
    assert_contains(input_read_text("out/plots/case-along-M-failed.gp", 1), "_{L^2}");
    assert_lacks(input_read_text("out/plots/case-along-M-failed.gp", 1), "_{H^1}");
    assert_contains(input_read_text("out/plots/case-along-M.gp", 1), "_{L^2}");
    assert_contains(input_read_text("out/plots/case-along-M.gp", 1), "_{H^1}");
    assert_picture("out/plots/case-along-M.svg", ">1/32<");
    expect_status(0, "head -c 4 out/plots/case-along-M.pdf | grep -q PDF");
    assert_picture("out/plots/case-u-solution.svg", ">u<");
    assert_picture("out/plots/case-u-error.svg", ">error of u<");
}
END_TEST

START_TEST(fit_draws_its_series) {
    save("table.csv", "tau,energy\n0.4,0.16\n0.2,0.04\n0.1,0.01\n");
    expect_status(0, "verifem fit table.csv --out out");
    assert_picture("out/plots/fit-orders.svg", "energy");
    assert_picture("out/plots/fit-orders.svg", "time step");
}
END_TEST

START_TEST(a_table_of_thousands_of_rows_is_drawn) {
    text table = {0};
    text_put(&table, "M,l2,h1\n");
    for (int m = 10; m < 10000; m++)
        text_put(&table, "%d,%.17g,%.17g\n", m, 1.0 / m / m, 1.0 / m / m);
    save("table.csv", table.bytes);
    expect_status(0, "verifem fit table.csv --out out");
    assert_picture("out/plots/fit-orders.svg", ">h1<");
}
END_TEST

START_TEST(fit_draws_the_changes_of_a_quantity) {
    save("table.csv", "h,drag\n0.4,-1.16\n0.2,-1.04\n0.1,-1.01\n");
    expect_status(0, "verifem fit table.csv --quantity --out out");
    assert_picture("out/plots/fit-changes.svg", ">drag<");
}
END_TEST

START_TEST(a_name_reaches_the_picture_as_it_is_typed) {
    save("table.csv", "h,err_max^2 a@b\n0.4,0.16\n0.2,0.04\n0.1,0.01\n");
    expect_status(0, "verifem fit table.csv --out out");
    assert_picture("out/plots/fit-orders.svg", ">err_max^2 a@b<");
}
END_TEST

START_TEST(a_map_shows_the_runs_that_failed_and_the_meshes_are_drawn) {
    save("case.yaml",
         "format: 1\nfields: {u: {exact: sin(x + t), diffusivity: (t - 0.25)^2 - 0.01}}\n"
         "mesh: {n: M_a}\ntime: {step: 1/N}\nsweep: {M_a: [2, 3, 4], N: [1, 2, 4]}\n"
         "output: {mesh: true}\nexpect: {gate: uniform, error: l2, along: M_a, across: N}\n");
    expect_status(3, "verifem run case.yaml --out out");
    ck_assert_str_eq(shell("grep -c '>none<' out/plots/case-l2-uniform.svg").out, "3\n");
    assert_picture("out/plots/case-meshes.svg", ">M_a=3, N=1<");
}
END_TEST

// Some viewers refuse a picture that has a mark of size 0.
START_TEST(errors_over_time_are_plain_lines) {
    save("case.yaml", small_case);
    expect_status(0, "verifem run case.yaml --set output.history=true --out out");
    assert_picture("out/plots/case-l2-history.svg", "M=32");
    assert_lacks(input_read_text("out/plots/case-l2-history.svg", 16), "scale(0.00)");
}
END_TEST

START_TEST(bench_draws_error_against_work) {
    save("case.yaml", small_case);
    expect_status(0, "verifem bench case.yaml --no-baseline --repeats 1 --out out");
    assert_picture("out/plots/case-work.svg", "seconds");
}
END_TEST

START_TEST(history_draws_errors_and_timings_by_commit) {
    expect_status(
        0,
        "verifem history add '%s' --commit alpha && verifem history add '%s' --commit beta && "
        "verifem history show --out out",
        TEST_DATA "/data/bench-first.json", TEST_DATA "/data/bench-second.json");
    assert_picture("out/plots/timed-errors.svg", "alpha");
    assert_picture("out/plots/timed-seconds.svg", "beta");
}
END_TEST

void add_tests(TCase *tests) {
    need_tool("gnuplot");
    tcase_add_test(tests, the_page_is_self_contained_and_its_scripts_redraw_its_plots);
    tcase_add_test(tests, a_failed_gate_has_its_own_plot_beside_it_and_the_error_is_drawn);
    tcase_add_test(tests, fit_draws_its_series);
    tcase_add_test(tests, a_table_of_thousands_of_rows_is_drawn);
    tcase_add_test(tests, fit_draws_the_changes_of_a_quantity);
    tcase_add_test(tests, a_name_reaches_the_picture_as_it_is_typed);
    tcase_add_test(tests, a_map_shows_the_runs_that_failed_and_the_meshes_are_drawn);
    tcase_add_test(tests, errors_over_time_are_plain_lines);
    tcase_add_test(tests, bench_draws_error_against_work);
    tcase_add_test(tests, history_draws_errors_and_timings_by_commit);
}
