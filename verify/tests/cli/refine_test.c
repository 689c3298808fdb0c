// verifem run --refine.
#include "support/suite.h"

#include <string.h>

static json_t *case_in(const char *results) {
    return first_case(parse(results));
}

static const char *joined(const json_t *texts) {
    text all = {0};
    for (int i = 0; i < length_of(texts); i++)
        text_put_item(&all, "; ", "%s", json_string_value(item_at(texts, i)));
    return text_of(&all);
}

static json_t *refine(int status, const char *options) {
    return case_in(
        expect_status(status, "verifem run case.yaml --allow-commands --refine --json %s", options)
            .out);
}

static const char *changes_of(const json_t *c) {
    return joined(get(get(c, "refinement"), "changes"));
}

static const char *ending_of(const json_t *c) {
    return get_text(get(c, "refinement"), "ending");
}

// Puts each line in the place of the key that it starts with.
static void paste(const json_t *c) {
    const json_t *lines = get(get(c, "refinement"), "lines");
    for (int i = 0; i < length_of(lines); i++) {
        const char *line = json_string_value(item_at(lines, i));
        const char *name = line + strspn(line, "# ");
        const outcome rest =
            shell("awk '/^[a-z]/ {old = /^%.*s/} !old' case.yaml", (int)strcspn(name, " "), name);
        save("case.yaml", text_format("%s%s\n", rest.out, line));
    }
}

static void assert_pasting_repeats(const json_t *c, int status) {
    paste(c);
    const json_t *again =
        case_in(expect_status(status, "verifem run case.yaml --allow-commands --json").out);
    ck_assert_str_eq(get_text(again, "fingerprint"), get_text(c, "fingerprint"));
    if (status == 0)
        ck_assert(json_equal(get(again, "gates"), get(c, "gates")));
}

#define STEADY "--set time=~ --set 'fields.u.exact=sin(3*x + 1)'"

static const struct {
    const char *options, *changes;
} studies[] = {
    {"--set M=8,16", "added M=32"},
    {"--set M=32,16", "added M=64"},
    {"--set 'mesh={n: 2, refine: M}' --set time.step=1/4^M/16 --set M=2,3", "added M=4"},
    {"--set mesh.n=64 --set method.degree=3 --set time.step=M --set M=1/24,1/48", "added M=1/96"},
    {"--set time.step=1/64", "divided the time step by "},
    {"--set time.step=1/M --set 'expect={error: l2, along: M, order: 2}'", "the time step by "},
    {"--set mesh.n=4 --set time.step=1/M --set method.degree=2", "divided the mesh size by "},
    {"--set time.step=1/M/16", "divided the mesh size by "},
    {"--set mesh.shape=square --set method.degree=2 --set M=4,8,16 " STEADY " "
     "--set solver.tolerance=1e-2",
     "tightened the tolerance to 1e-13"},
    {"--set method.degree=4 " STEADY " --set M=64,128,256,512", "32; dropped M="},
};

START_TEST(an_inconclusive_study_names_the_option_and_passes_with_it_and_with_its_lines) {
    save("case.yaml", small_case);
    assert_contains(expect_status(1, "verifem run case.yaml %s", studies[_i].options).out,
                    "--refine");
    const json_t *c = refine(0, text_format("--seconds 1000 %s", studies[_i].options));
    assert_contains(changes_of(c), studies[_i].changes);
    assert_pasting_repeats(c, 0);
}
END_TEST

START_TEST(a_verdict_is_left_as_it_is) {
    save("case.yaml", small_case);
    ck_assert_ptr_null(get(refine(0, ""), "refinement"));
    static const char too_low[] = "--set 'expect=[{error: h1, along: M, order: 2}]'";
    assert_lacks(expect_status(1, "verifem run case.yaml %s", too_low).out, "--refine");
    ck_assert_int_eq(length_of(get(refine(1, too_low), "runs")), 3);
    static const char control[] =
        "--set M=8,16 --set 'expect=[{error: l2, along: M, fails: too-few-levels}, "
        "{error: h1, along: M}]'";
    assert_contains(ending_of(refine(1, control)), "would spoil the control");
    assert_contains(expect_status(2, "verifem run case.yaml --seconds 5").err, "--refine");
}
END_TEST

START_TEST(with_no_time_or_memory_left_it_says_what_the_next_run_would_cost) {
    save("case.yaml", replaced(small_case, "8, 16, 32", "8, 16"));
    const json_t *c = refine(1, "--seconds 0");
    assert_contains(ending_of(c), "the next run, M=");
    assert_contains(ending_of(c), "would cost about");
    ck_assert_int_eq(length_of(get(c, "runs")), 2);
    assert_contains(ending_of(refine(1, "--memory 25 " STEADY " --set M=500,1000")), "MB");
}
END_TEST

START_TEST(what_it_did_is_in_every_report) {
    save("case.yaml", replaced(small_case, "8, 16, 32", "8, 16"));
    const char *shown = expect_status(0, "verifem run case.yaml --refine --budget").out;
    assert_contains(shown, "\nsweep: {M: [8, 16, 32]}\n");
    assert_contains(shown, "after --refine changed case");
    expect_status(0, "verifem report verifem-out/results.json --out again");
    static const char *const files[] = {"report.html", "report.md", "junit.xml"};
    for (int i = 0; i < COUNT(files); i++)
        assert_contains(input_read_text(path_join("again", files[i]), 8), "refine added M=32");
    assert_contains(input_read_text("again/summary.md", 1), "refine changed case");
    const json_t *runs = get(first_case(load("verifem-out/results.json")), "runs");
    ck_assert_ptr_nonnull(get(item_at(runs, 2), "budget"));
    assert_lacks(expect_status(0, "verifem run case.yaml --refine --resume").err, ": 0 of");
}
END_TEST

START_TEST(the_baseline_is_held_to_the_case_as_written_and_the_new_runs_to_none) {
    save("case.yaml", replaced(small_case, "1/M^2", "1/64"));
    expect_status(0, "verifem baseline case.yaml --force");
    const char *shown = expect_status(0, "verifem run case.yaml --refine").out;
    assert_contains(shown, "pass  baseline: 6 values");
    assert_contains(shown, "skip  baseline, runs of --refine");
    expect_status(1, "verifem run case.yaml --refine --require-baseline");
    expect_status(0, "sed -i 's/\"l2\": 0.0/\"l2\": 0.1/' baselines/case.json");
    assert_contains(expect_status(1, "verifem run case.yaml --refine").out, "FAIL  baseline: l2");
}
END_TEST

// An external solver whose error is a formula in its M cells and N steps.
static void save_model(const char *error, const char *steps) {
    save("model.awk",
         text_format("BEGIN { M = ARGV[1]; N = ARGV[2]; e = %s; print \"l2\", e < 0 ? -e : e }\n",
                     error));
    save("case.yaml", text_format("format: 1\n"
                                  "constants: {N: %s}\n"
                                  "mesh: {shape: interval, n: M}\n"
                                  "time: {step: 1/N}\n"
                                  "method: {scheme: bdf2}\n"
                                  "solver: {command: [awk, -f, model.awk, '{M}', '{N}']}\n"
                                  "sweep: {M: [8, 16, 32]}\n"
                                  "errors: {l2: {}}\n"
                                  "expect: {error: l2, along: M}\n",
                                  steps));
}

static const struct {
    const char *error, *steps;
    int status;
    const char *changes, *ending;
} models[] = {
    {"1/M^2 + 1/N^2", "20", 0, "divided the time step by 8", "as expected"},
    {"1/M^2 + 9/M^3 + 0.1/N^2", "M", 0, "added M=64", "as expected"},
    {"1/M^2 + 9/N^2", "M^2/8", 0, "divided the time step by", "as expected"},
    // Wrong data, at a fixed step and at one that follows the mesh.
    {"1/M^2 + 1/N^2 + 0.001", "100", 1, "divided the time step", "which is too-low"},
    {"1/M^2 + 1/N^2 + 0.0009", "M", 1, "added M=64", "which is too-low"},
    {"1/M^2 - 0.0003", "M", 1, "added M=64", "which is too-low"},
    // A scheme of first order, which any smaller step would hide.
    {"1/M^2 + 0.1/N", "100", 1, "", "the error in time falls at order 1.00"},
    {"1/M^2 + 0.02/N", "M", 1, "added M=64", "which is too-low"},
    // Slopes of 2.55 and 2.15, and then of 1.85 on their way down.
    {"(M < 100 ? 2^(M == 8 ? 4.7 : M == 16 ? 2.15 : M == 32 ? 0 : -1.85) : 0.1) / 1000", "M", 1,
     "added M=64, 128", ""},
    // A solver that gives up, and prints 0.
    {"M < 32 ? 1/M^2 : 0", "M", 1, "added M=4", ""},
    {"M < 64 ? 1/M^2 + 9/M^3 : -1/0", "M", 1, "", "the next run, M=64,"},
};

START_TEST(an_outside_solver_passes_only_if_it_is_right) {
    save_model(models[_i].error, models[_i].steps);
    expect_status(1, "verifem run case.yaml --allow-commands");
    const json_t *c = refine(models[_i].status, "--seconds 1e6");
    assert_contains(changes_of(c), models[_i].changes);
    assert_contains(ending_of(c), models[_i].ending);
    assert_pasting_repeats(c, models[_i].status);
}
END_TEST

START_TEST(a_step_that_the_solver_is_not_told_of_is_not_changed) {
    save_model("1/M^2 + 0.01", "20");
    const json_t *c = refine(1, "--set 'solver.command=[awk, -f, model.awk, \"{M}\"]'");
    ck_assert_str_eq(changes_of(c), "");
    assert_contains(ending_of(c), "no key that sets the solver's time step");
}
END_TEST

START_TEST(a_run_that_takes_longer_than_foreseen_is_stopped) {
    save_model("M < 64 ? 1/M^2 + 9/M^3 : system(\"sleep 280\")", "M");
    // On a machine so busy that the run is not even started, it ends in the same words.
    const json_t *c = refine(1, "--seconds 2");
    assert_contains(ending_of(c), "the next run, M=");
    ck_assert_int_eq(length_of(get(c, "runs")), 3);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(
        tests, an_inconclusive_study_names_the_option_and_passes_with_it_and_with_its_lines, 0,
        COUNT(studies));
    tcase_add_test(tests, a_verdict_is_left_as_it_is);
    tcase_add_test(tests, with_no_time_or_memory_left_it_says_what_the_next_run_would_cost);
    tcase_add_test(tests, what_it_did_is_in_every_report);
    tcase_add_test(tests, the_baseline_is_held_to_the_case_as_written_and_the_new_runs_to_none);
    tcase_add_loop_test(tests, an_outside_solver_passes_only_if_it_is_right, 0, COUNT(models));
    tcase_add_test(tests, a_step_that_the_solver_is_not_told_of_is_not_changed);
    tcase_add_test(tests, a_run_that_takes_longer_than_foreseen_is_stopped);
}
