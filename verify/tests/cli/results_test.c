// results.json, and the files of a report that need no gnuplot.
#include "support/suite.h"

static const char table[] = "published:\n"
                            "  source: A test\n"
                            "  rows: [{M: 8, l2: 7.883E-03}, {M: 16, l2: 1.982E-03}]\n";

static const char *contents(const char *name) {
    return input_read_text(path_join("out", name), 16);
}

START_TEST(json_prints_the_results_file_and_nothing_else) {
    save("case.yaml", small_case);
    const json_t *results =
        parse(expect_status(0, "verifem run case.yaml --json --out out --no-baseline").out);
    ck_assert(json_equal(results, load("out/results.json")));
    ck_assert_double_eq(get_number(results, "format"), 1);

    const json_t *result = first_case(results);
    ck_assert_str_eq(get_text(result, "name"), "case");
    ck_assert_str_eq(get_text(result, "verdict"), "pass");
    ck_assert_str_ne(get_text(result, "fingerprint"), "");
    const json_t *run = item_at(get(result, "runs"), 0);
    ck_assert_str_eq(canonical(get(run, "sweep")), "{\"M\":8}");
    assert_relative(get_number(run, "h"), 0.125, 1e-12);
    assert_relative(get_number(run, "step"), 1.0 / 64, 1e-12);
    ck_assert_double_eq(get_number(run, "dofs"), 9);
    assert_relative(get_number(get(run, "errors"), "l2"), 7.88280e-3, 1e-5);
    assert_relative(get_number(get(run, "errors"), "h1"), 1.77498e-1, 1e-5);
    ck_assert(json_is_number(get(run, "seconds")));
    ck_assert_str_eq(get_text(gate_named(results, "runs"), "reason"), "3 of 3 finished");

    static const char *const facts[] = {"compiler", "cpu",    "vector",  "hypre",
                                        "mpi",      "commit", "machine", "date"};
    const json_t *environment = get(results, "environment");
    for (int i = 0; i < COUNT(facts); i++)
        ck_assert_msg(*get_text(environment, facts[i]), "no %s", facts[i]);
    ck_assert(json_is_string(get(environment, "flags")));
    ck_assert_double_eq(get_number(environment, "ranks"), 1);
}
END_TEST

START_TEST(the_worst_case_decides_the_status_and_junit_tells_failures_from_errors) {
    save("good.yaml", small_case);
    save("low.yaml", replaced(small_case, "error: l2", "error: h1, order: 2"));
    save("broken.yaml", replaced(small_case, "1 + u^2", "0.1 - t"));
    expect_status(1, "verifem run low.yaml good.yaml --no-baseline");
    const outcome o =
        expect_status(3, "verifem run broken.yaml low.yaml good.yaml --no-baseline --out out");
    assert_contains(o.out, "2 of 3 cases fail: broken, low.");
    assert_contains(contents("junit.xml"), "name=\"good\" tests=\"2\" failures=\"0\" errors=\"0\"");
    assert_contains(contents("junit.xml"), "name=\"low\" tests=\"2\" failures=\"1\" errors=\"0\"");
    assert_contains(contents("junit.xml"),
                    "name=\"broken\" tests=\"3\" failures=\"1\" errors=\"1\"");
    assert_contains(contents("summary.md"), "2 of 3 cases fail");
    assert_contains(contents("summary.md"), "too low");
    expect_status(3, "verifem report out");
}
END_TEST

START_TEST(without_gnuplot_the_numbers_are_written_with_a_message) {
    save("case.yaml", text_format("%s%s", small_case, table));
    // MPI may look for its own helpers on the PATH, so only gnuplot is taken away.
    const outcome o =
        expect_status(0, "mkdir bin && ln -s \"$(command -v verifem)\" bin && "
                         "for tool in orted ssh; do if path=$(command -v $tool); then ln -s "
                         "\"$path\" bin; fi; done && "
                         "PATH=$PWD/bin verifem run case.yaml --no-baseline --out out");
    assert_contains(o.err, "gnuplot was not found");
    assert_contains(contents("report.html"), "gnuplot was not found");
    assert_contains(contents("report.html"), "7.883E-03");
    assert_contains(contents("report.md"), "7.883E-03");
    assert_contains(contents("tables.tex"), "\\begin{tabular}");
    assert_contains(contents("tables.tex"), "7.883E-03");
    assert_contains(contents("errors.csv"), "case,main,M=8,0.125,0.125,0.015625,9,");
    assert_contains(contents("published.csv"), "7.883E-03");
    assert_contains(contents("plots/case.gp"), "case.dat");
    assert_contains(contents("plots/case.dat"), "0.125");
    ck_assert(!path_is_file("out/plots/case.svg"));
}
END_TEST

START_TEST(report_writes_the_same_files_from_the_results_alone) {
    save("case.yaml", text_format("%s%s", small_case, table));
    expect_status(0, "verifem run case.yaml --no-baseline --out out && rm case.yaml");
    assert_contains(expect_status(0, "verifem report out/results.json --out again").out,
                    "again/report.html");
    expect_status(
        0, "for file in report.md summary.md errors.csv published.csv tables.tex junit.xml; do "
           "diff out/$file again/$file || exit; done");
    expect_status(
        0, "rm out/report.html && verifem report out/results.json && test -s out/report.html");
}
END_TEST

START_TEST(report_rejects_what_is_not_results) {
    save("empty.json", "{\"format\": 1, \"cases\": []}");
    assert_contains(expect_status(2, "verifem report empty.json").err, "no case");
    save("bare.json", "{\"format\": 1, \"cases\": [{\"name\": \"a\"}]}");
    assert_contains(expect_status(2, "verifem report bare.json").err,
                    "case 1 of these results needs");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, json_prints_the_results_file_and_nothing_else);
    tcase_add_test(tests, the_worst_case_decides_the_status_and_junit_tells_failures_from_errors);
    tcase_add_test(tests, without_gnuplot_the_numbers_are_written_with_a_message);
    tcase_add_test(tests, report_writes_the_same_files_from_the_results_alone);
    tcase_add_test(tests, report_rejects_what_is_not_results);
}
