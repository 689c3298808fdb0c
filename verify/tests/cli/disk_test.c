// A full disk, a closed folder and a lost stream spoil no file, and never give status 0.
#include "support/suite.h"

#include <sys/stat.h>
#ifdef __linux__
#include <linux/capability.h>
#include <sys/prctl.h>
#endif

// The limit on file size does not apply to a pipe.
static const char *with_full_disk(const char *arguments) {
    const char *all =
        shell("(ulimit -S -f 0; verifem %s; echo status $?) 2>&1 | cat", arguments).out;
    assert_contains(all, "status 3");
    assert_contains(all, "cannot write");
    return all;
}

START_TEST(a_full_disk_spoils_no_file_and_the_results_are_still_shown) {
    save("a.yaml", small_case);
    expect_status(0, "verifem baseline a.yaml --baselines w/b && verifem run a.yaml --out w/out && "
                     "cp -R w before");
    with_full_disk("baseline a.yaml --baselines w/b --set time.end=0.5");
    with_full_disk("report w/out");
    expect_status(0, "diff -r -x junit.xml -x summary.md before w");
    assert_contains(with_full_disk("run a.yaml --out w/out --set time.end=0.5"),
                    "pass  order of l2");
    with_full_disk("run a.yaml --out w/out --set output.vtu=true");
    // The earlier report is gone, and the results that it was made from are whole.
    expect_status(0, "! ls w/out/*.* && cmp before/out/results.json w/out/.earlier/results.json");
}
END_TEST

static const char *const lost_outputs[] = {">/dev/full", "--json >/dev/full", ">&-", ">&8"};

START_TEST(results_are_saved_when_they_cannot_be_shown) {
    save("a.yaml", small_case);
    // Stream 8 is a pipe whose reader has gone.
    expect_status(3, "mkfifo p; : <p & exec 8>p; wait; verifem run a.yaml --out out %s",
                  lost_outputs[_i]);
    ck_assert_int_eq(count_finished(load("out/results.json")), 3);
}
END_TEST

// Returns whether its permissions bind the programs that the test starts, as root too.
static bool make_closed_folder(const char *path, mode_t mode) {
#ifdef __linux__
    prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE);
    prctl(PR_CAPBSET_DROP, CAP_DAC_READ_SEARCH);
#endif
    mkdir(path, mode);
    const bool is_closed = shell("touch %s/file", path).status != 0;
    if (!is_closed)
        note_skipped("this user can write in a folder whose permissions forbid it");
    return is_closed;
}

// The endless case shows that the refusal comes before any solve.
START_TEST(a_folder_that_cannot_be_written_is_reported_at_once) {
    save("a.yaml", endless_case);
    assert_contains(expect_status(3, "verifem run a.yaml --out a.yaml/out").err,
                    "cannot make the folder a.yaml");
    if (!make_closed_folder("locked", 0555))
        return;
    assert_contains(expect_status(3, "verifem run a.yaml --out locked").err,
                    "cannot write in locked");
    assert_contains(expect_status(3, "verifem baseline a.yaml --baselines locked").err,
                    "cannot write in locked");
}
END_TEST

static const char *const writers[] = {"history add results.json --history",
                                      "history show --out",
                                      "fit table.csv --out",
                                      "bench kept.yaml --repeats 1 --out",
                                      "audit kept.yaml --set M=8 --out",
                                      "compare results.json results.json --out",
                                      "report results.json --out"};

START_TEST(every_command_reports_a_file_that_it_cannot_write) {
    expect_status(0, "cp -R '%s/formats/.' . && chmod -R u+w .", TEST_DATA);
    save("table.csv", "h,e\n0.4,0.16\n0.2,0.04\n0.1,0.01\n");
    with_full_disk(text_format("%s full", writers[_i]));
    ck_assert_str_eq(shell("find full -type f ! -name .lock").out, "");
    expect_status(3, "verifem %s open >/dev/full", writers[_i]);
    if (make_closed_folder("locked", 0555))
        assert_contains(expect_status(3, "verifem %s locked", writers[_i]).err, "locked");
}
END_TEST

START_TEST(a_baseline_out_of_reach_is_not_taken_for_none) {
    save("a.yaml", small_case);
    expect_status(0, "mkdir b && ln -s gone b/a.json");
    assert_contains(expect_status(2, "verifem run a.yaml --baselines b").err, "b/a.json: ");
    assert_contains(expect_status(2, "verifem run a.yaml --baselines a.yaml").err, "directory");
    assert_contains(expect_status(0, "verifem run a.yaml --baselines typo").err,
                    "there is no folder typo");
    if (make_closed_folder("locked", 0))
        assert_contains(expect_status(2, "verifem run a.yaml --baselines locked").err, "denied");
}
END_TEST

START_TEST(a_reader_that_has_had_enough_gets_no_message) {
    save("a.yaml", small_case);
    ck_assert_str_eq(
        expect_status(3, "mkfifo p; : <p & exec 8>p; wait; verifem check a.yaml >&8").err, "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_full_disk_spoils_no_file_and_the_results_are_still_shown);
    tcase_add_loop_test(tests, results_are_saved_when_they_cannot_be_shown, 0, COUNT(lost_outputs));
    tcase_add_test(tests, a_folder_that_cannot_be_written_is_reported_at_once);
    tcase_add_loop_test(tests, every_command_reports_a_file_that_it_cannot_write, 0,
                        COUNT(writers));
    tcase_add_test(tests, a_baseline_out_of_reach_is_not_taken_for_none);
    tcase_add_test(tests, a_reader_that_has_had_enough_gets_no_message);
}
