// In its output folder verifem replaces only what it wrote, and leaves no stale success.
#include "support/suite.h"

static const char table[] = "published: {source: A test, rows: [{M: 8, l2: 7.883E-03}]}\n";

static const char *const names[] = {"published.csv", "summary.md", "results.json", "report.html",
                                    "report.md",     "junit.xml",  "errors.csv",   "tables.tex"};

START_TEST(a_file_of_the_user_is_kept_and_said_to_be) {
    save("a.yaml", text_format("%s%s", small_case, table));
    save(names[_i], "mine\n");
    for (int again = 0; again < 2; again++) {
        assert_contains(expect_status(0, "verifem run a.yaml --out .").err,
                        text_format("%s is kept", names[_i]));
        ck_assert_str_eq(input_read_text(names[_i], 1), "mine\n");
        ck_assert(path_is_file(text_format("verifem-%s", names[_i])));
    }
    ck_assert(path_is_absent(text_format("verifem-2-%s", names[_i])));
}
END_TEST

START_TEST(what_the_user_keeps_in_our_subfolders_or_has_edited_stays) {
    save("a.yaml", small_case);
    expect_status(0, "verifem run a.yaml --out out");
    const char *edit = "find out -type f ! -name '.*' ! -path 'out/runs/*' | sort > edited; "
                       "for f in out/plots/mine.svg out/runs/mine.json $(cat edited); do "
                       "echo mine >> $f; cksum $f; done";
    const char *before = expect_status(0, "%s", edit).out;
    expect_status(0, "verifem run a.yaml --out out");
    ck_assert_str_eq(
        expect_status(0, "cksum out/plots/mine.svg out/runs/mine.json $(cat edited)").out, before);
}
END_TEST

START_TEST(our_own_files_are_replaced_without_a_word) {
    save("a.yaml", small_case);
    expect_status(0, "verifem run a.yaml --out out");
    ck_assert_str_eq(expect_status(0, "verifem run a.yaml --out out").err, "");
    ck_assert_str_eq(shell("find out -name 'verifem-*'").out, "");
}
END_TEST

START_TEST(a_file_that_an_earlier_case_left_does_not_stay_beside_the_new_report) {
    save("a.yaml", text_format("%s%s", small_case, table));
    save("b.yaml", small_case);
    expect_status(0, "verifem run a.yaml --out out && test -e out/published.csv");
    expect_status(0, "verifem run b.yaml --out out");
    ck_assert_str_eq(shell("grep -l 7.883E-03 out/*.* out/plots/*").out, "");
}
END_TEST

static const struct {
    const char *command;
    int status;
} stops[] = {
    {"verifem run broken.yaml --out out", 2},
    {"verifem run missing.yaml --out out", 2},
    {"verifem run a.yaml --out out --no-such-option", 2},
    {"verifem run outside.yaml --out out", 2},
    {"verifem bench broken.yaml --out out", 2},
    {"verifem run outside.yaml --out out --allow-commands --set SIGNAL=INT", 3},
    {"verifem run outside.yaml --out out --allow-commands --set SIGNAL=KILL", 137},
};

// The external solver signals verifem, whose process number the shell has left in a file.
START_TEST(after_a_run_that_does_not_finish_no_earlier_success_looks_current) {
    save("a.yaml", small_case);
    save("broken.yaml", replaced(small_case, "sin", "sine"));
    save("outside.yaml", "format: 1\nsweep: {SIGNAL: [INT]}\n"
                         "solver: {command: [sh, -c, 'kill -{SIGNAL} $(cat pid); sleep 30']}\n");
    expect_status(0, "verifem run a.yaml --out out");
    expect_status(stops[_i].status, "sh -c 'echo $$ > pid; exec %s'; exit $?", stops[_i].command);
    assert_contains(input_read_text("out/junit.xml", 1), "<error ");
    ck_assert_str_eq(shell("grep -l 'case passes\\|\"pass\"' out/*.*").out, "");
    expect_status(0, "verifem report out/.earlier/results.json --out again");
}
END_TEST

START_TEST(a_refused_run_makes_no_folder) {
    expect_status(2, "verifem run missing.yaml");
    ck_assert(path_is_absent("verifem-out"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_file_of_the_user_is_kept_and_said_to_be, 0, COUNT(names));
    tcase_add_test(tests, what_the_user_keeps_in_our_subfolders_or_has_edited_stays);
    tcase_add_test(tests, our_own_files_are_replaced_without_a_word);
    tcase_add_test(tests, a_file_that_an_earlier_case_left_does_not_stay_beside_the_new_report);
    tcase_add_loop_test(tests, after_a_run_that_does_not_finish_no_earlier_success_looks_current, 0,
                        COUNT(stops));
    tcase_add_test(tests, a_refused_run_makes_no_folder);
}
