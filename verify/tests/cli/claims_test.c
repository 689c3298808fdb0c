// Every claim of a case is judged or shown as skipped, and all that reports a verdict agrees on it.
#include "support/suite.h"

#define INPUTS TEST_DATA "/inputs/passes"

static void copy_inputs(void) {
    expect_status(0, "cp '" INPUTS "'/* .");
}

static const char *verdict_of(const json_t *results, const char *gate) {
    return get_text(gate_named(results, gate), "verdict");
}

static const struct {
    const char *arguments;
    int status;
    const char *message;
} inputs[] = {
    {"run reading-expect.yaml", 2, "reading-expect.yaml:6:55: there is no error 'nosuch'"},
    {"run dropped-gate.yaml", 2, "no run has P=7"},
    {"run dropped-gate.yaml --set M=8,16,32", 2, "no run has P=7"},
    {"run constant-error.yaml --allow-commands", 1, "the error has order 0.00"},
    {"check bad-alternative.yaml", 2, "bad-alternative.yaml:6:30: unknown name 'banana'"},
    {"run huge-error.yaml", 0, "warning: the error l2 is 6.38e+03"},
    {"run coloured-output.yaml --allow-commands --set early=1", 1, "order 1.00"},
};

START_TEST(an_input_that_could_pass_unchecked_does_not) {
    copy_inputs();
    const outcome o = expect_status(inputs[_i].status, "verifem %s", inputs[_i].arguments);
    assert_contains(text_format("%s%s", o.out, o.err), inputs[_i].message);
}
END_TEST

START_TEST(a_reading_changes_no_number_of_another) {
    copy_inputs();
    const char *option = _i ? "--set readings=~" : "";
    const json_t *results =
        parse(expect_status(0, "verifem run reading-moves-error.yaml --json %s", option).out);
    const json_t *finest = item_at(get(first_case(results), "runs"), 2);
    assert_relative(get_number(get(finest, "errors"), "l2"), 6.81284e-4, 1e-6);
}
END_TEST

START_TEST(the_expect_of_a_reading_is_judged) {
    save("a.yaml", text_format("%sreadings: {other: {expect: {error: h1, along: M, order: %d}}}\n",
                               small_case, _i ? 3 : 1));
    assert_contains(expect_status(_i, "verifem run a.yaml").out,
                    _i ? "FAIL  order of h1 along M" : "pass  order of h1 along M");
}
END_TEST

START_TEST(the_expect_of_an_alternative_is_shown_as_skipped) {
    save("a.yaml",
         text_format("%salternatives: {other: {expect: {error: h1, along: M}}}\n", small_case));
    const outcome o = expect_status(0, "verifem run a.yaml");
    assert_contains(o.out, "  skip  ");
    assert_contains(o.out, "1 gate was skipped.");
}
END_TEST

START_TEST(a_gate_whose_runs_set_removes_is_shown_as_skipped) {
    copy_inputs();
    save("a.yaml", replaced(input_read_text("dropped-gate.yaml", 1), "P: 7", "P: 2"));
    expect_status(1, "verifem run a.yaml");
    const outcome o = expect_status(0, "verifem run a.yaml --set P=1 --out out");
    assert_contains(o.out, "  skip  order of l2");
    assert_contains(o.out, "nothing was checked");
    assert_contains(input_read_text("out/junit.xml", 1), "<skipped ");
}
END_TEST

START_TEST(errors_at_round_off_agree_until_one_rises_out_of_it) {
    copy_inputs();
    assert_contains(expect_status(0, "verifem baseline roundoff-baseline.yaml").out, "round-off");
    expect_status(0, "verifem run roundoff-baseline.yaml --vector portable --require-baseline");
    assert_contains(
        expect_status(1, "verifem run roundoff-baseline.yaml --set solver.tolerance=1e-3").out,
        "FAIL  baseline");
}
END_TEST

START_TEST(require_baseline_fails_a_run_that_is_compared_with_none) {
    save("a.yaml", small_case);
    assert_contains(expect_status(1, "verifem run a.yaml --require-baseline").out,
                    "FAIL  baseline: there is no baseline");
    expect_status(0, "verifem baseline a.yaml && verifem run a.yaml --require-baseline");
    expect_status(1, "verifem run a.yaml --require-baseline --baselines mistyped");
    expect_status(1, "verifem run a.yaml --require-baseline --set M=6,12,24");
    ck_assert_int_ne(shell("verifem run a.yaml --require-baseline --no-baseline").status, 0);
}
END_TEST

START_TEST(a_baseline_that_is_left_unused_is_shown_as_skipped) {
    save("a.yaml", replaced(small_case, "[8, 16, 32]", "[4, 8, 16, 32]"));
    expect_status(0, "verifem baseline a.yaml");
    const json_t *results = parse(expect_status(0, "verifem run a.yaml --no-baseline --json").out);
    ck_assert_str_eq(verdict_of(results, "baseline"), "skip");
    results = parse(expect_status(0, "verifem run a.yaml --set M=8,16,32 --json").out);
    ck_assert_str_eq(verdict_of(results, "baseline"), "pass");
    ck_assert_str_eq(verdict_of(results, "baseline, runs left out"), "skip");
}
END_TEST

static const struct {
    const char *options;
    int status;
    const char *last_line, *verdict, *junit;
} endings[] = {
    {"", 0, "The case passes.", "pass", "failures=\"0\" errors=\"0\" time"},
    {"--set expect=~", 0, "No gate fails, but nothing was checked except that the runs finish.",
     "skip", "skipped=\"1\""},
    {"--set 'expect={error: l2, along: M, order: 5}'", 1, "1 of 1 case fails: a.", "fail",
     "failures=\"1\""},
    {"--require-baseline", 1, "1 of 1 case fails: a.", "fail", "failures=\"1\""},
    {"--set fields.u.diffusivity=0.1-t", 3, "1 of 1 case fails: a.", "fail", "errors=\"1\""},
};

START_TEST(the_status_the_last_line_and_every_file_agree) {
    save("a.yaml", small_case);
    const char *last_line = endings[_i].last_line;
    assert_contains(
        expect_status(endings[_i].status, "verifem run a.yaml --out out %s", endings[_i].options)
            .out,
        text_format("\n%s\nReport: ", last_line));
    assert_contains(input_read_text("out/junit.xml", 1), endings[_i].junit);
    assert_contains(input_read_text("out/report.html", 8), last_line);
    assert_contains(input_read_text("out/report.md", 1), last_line);
    assert_contains(input_read_text("out/summary.md", 1), last_line);
    assert_contains(input_read_text("out/summary.md", 1),
                    text_format("| %s |", endings[_i].verdict));
    ck_assert_str_eq(get_text(load("out/results.json"), "verdict"),
                     endings[_i].status ? "fail" : "pass");
    expect_status(endings[_i].status, "verifem report out/results.json --out again");
}
END_TEST

// What the solver prints for l2 = 1/M, after a line that would give order 2.
static const char *const printings[] = {
    "\\033[1;32ml2 = %g\\033[0m\\n",
    "l2 = \\033[38;5;82m%g\\033[m\\n",
    "step 1 l2 = 9\\rstep 2 l2 = 8\\r\\033[Kl2 = %g\\n",
    "\\033]0;l2 = 7\\007l2 = %g\\r\\n",
    "l2 = 5\\b%g\\n",
    "l2 = 4\\n\\033[A\\033[2Kl2 = %g\\n",
};

START_TEST(output_is_read_as_a_terminal_would_show_it) {
    copy_inputs();
    save("coloured-output.sh", text_format("awk -v M=$1 'BEGIN { print \"l2 =\", 1/M^2; "
                                           "printf \"%s\", 1/M }'\n",
                                           printings[_i]));
    const json_t *results =
        parse(expect_status(1, "verifem run coloured-output.yaml --allow-commands --json").out);
    ck_assert_double_eq_tol(get_number(gate_named(results, "order of"), "order"), 1, 1e-9);
}
END_TEST

// What an external solver prints, and the warning that it should get.
static const char *const suspect_outputs[][2] = {
    {"\"h\", 2/M, \"l2\", 1/M^2", NULL},
    {"\"h\", 1/sqrt(M), \"l2\", 1/M", "the solver's h falls 2 times where"},
    {"\"l2\", 0", "l2 is exactly 0 in every run"},
};

START_TEST(numbers_that_could_pass_and_mean_nothing_get_a_warning) {
    copy_inputs();
    save("coloured-output.sh",
         text_format("awk -v M=$1 'BEGIN { print %s }'\n", suspect_outputs[_i][0]));
    const char *out = shell("verifem run coloured-output.yaml --allow-commands").out;
    assert_contains(out, "3 of 3 finished");
    if (suspect_outputs[_i][1])
        assert_contains(out, suspect_outputs[_i][1]);
    else
        assert_lacks(out, "warning");
}
END_TEST

START_TEST(a_link_to_a_case_that_is_gone_is_not_passed_over) {
    save("cases/a.yaml", small_case);
    assert_contains(expect_status(2, "ln -s gone cases/b.yaml && verifem run cases").err,
                    "cases/b.yaml");
}
END_TEST

START_TEST(ctest_shows_an_unchecked_case_as_skipped_and_can_require_a_baseline) {
    save("idle.yaml", replaced(small_case, "expect:\n  - {error: l2, along: M}\n", ""));
    save("gated.yaml", small_case);
    save("CMakeLists.txt",
         "cmake_minimum_required(VERSION 3.18)\nproject(user NONE)\nenable_testing()\n"
         "add_executable(verifem::program IMPORTED)\n"
         "set_target_properties(verifem::program PROPERTIES IMPORTED_LOCATION \"" PROGRAM_FOLDER
         "/verifem\")\n"
         "include(\"" SOURCE_FOLDER "/verify/cmake/verifem-cases.cmake\")\n"
         "verifem_add_cases(idle.yaml gated.yaml)\n"
         "verifem_add_cases(gated.yaml PREFIX strict. REQUIRE_BASELINE)\n");
    const char *out = shell("cmake -B build >/dev/null && cd build && ctest | tr -s ' .'").out;
    assert_contains(out, "idle .***Skipped");
    assert_contains(out, ": gated . Passed");
    assert_contains(out, "strict.gated .***Failed");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, an_input_that_could_pass_unchecked_does_not, 0, COUNT(inputs));
    tcase_add_loop_test(tests, a_reading_changes_no_number_of_another, 0, 2);
    tcase_add_loop_test(tests, the_expect_of_a_reading_is_judged, 0, 2);
    tcase_add_test(tests, the_expect_of_an_alternative_is_shown_as_skipped);
    tcase_add_test(tests, a_gate_whose_runs_set_removes_is_shown_as_skipped);
    tcase_add_test(tests, errors_at_round_off_agree_until_one_rises_out_of_it);
    tcase_add_test(tests, require_baseline_fails_a_run_that_is_compared_with_none);
    tcase_add_test(tests, a_baseline_that_is_left_unused_is_shown_as_skipped);
    tcase_add_loop_test(tests, the_status_the_last_line_and_every_file_agree, 0, COUNT(endings));
    tcase_add_loop_test(tests, output_is_read_as_a_terminal_would_show_it, 0, COUNT(printings));
    tcase_add_loop_test(tests, numbers_that_could_pass_and_mean_nothing_get_a_warning, 0,
                        COUNT(suspect_outputs));
    tcase_add_test(tests, a_link_to_a_case_that_is_gone_is_not_passed_over);
    tcase_add_test(tests, ctest_shows_an_unchecked_case_as_skipped_and_can_require_a_baseline);
}
