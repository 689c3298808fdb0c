// Cases whose solver is a command.
#include "support/suite.h"

static void save_solver(const char *script) {
    save("case/a.yaml", "format: 1\nsolver: {command: [sh, solver.sh]}\nsweep: {M: [8, 16, 32]}\n"
                        "errors: {l2: }\n");
    save("case/solver.sh", script);
}

static json_t *run_of(int status, const char *options, int number) {
    const json_t *results =
        parse(expect_status(status, "verifem run case --allow-commands --json %s", options).out);
    return item_at(get(first_case(results), "runs"), number);
}

START_TEST(no_command_runs_unless_it_is_allowed) {
    save_solver(": >called");
    const char *const commands[] = {"run", "baseline", "bench"};
    for (int i = 0; i < COUNT(commands); i++) {
        const char *message = expect_status(2, "verifem %s case", commands[i]).err;
        assert_contains(
            message, "case/a.yaml:2:19: this case runs the command [\"sh\",\"solver.sh\",\"8\"]");
        assert_contains(message, "--allow-commands");
    }
    expect_status(0, "verifem check case");
    save("case/a.yaml",
         text_format("%sreadings: {r: {solver: {command: [sh, solver.sh]}}}\n", small_case));
    assert_contains(expect_status(2, "verifem run case").err, "--allow-commands");
    ck_assert(!path_is_file("case/called"));
}
END_TEST

static const char *const calls[][2] = {
    {"", "<8><0.125><bdf2>"},
    {", '{c}'", "<5><8><0.125><bdf2>"},
    {", '--n={M}', '{tau} {S}'", "<--n=8><0.125 bdf2>"},
    {", '{N}', '{tau}', '{S}', '{other}'", "<16><0.125><bdf2><{other}>"},
    {", '$(echo a); b *', ''", "<$(echo a); b *><><8><0.125><bdf2>"},
};

START_TEST(sweep_values_arrive_as_separate_arguments_without_a_shell) {
    save_solver("printf '<%s>' \"$@\" >arguments; echo l2 1 h1 1");
    save("case/a.yaml",
         text_format("format: 1\nconstants: {c: 5, N: 2*M}\nsweep: {M: 8, tau: 1/8, S: bdf2}\n"
                     "solver: {command: [sh, solver.sh%s]}\n",
                     calls[_i][0]));
    run_of(0, "", 0);
    ck_assert_str_eq(input_read_text("case/arguments", 1), calls[_i][1]);
}
END_TEST

static const char *const outputs[] = {
    "echo l2 0.025",
    "printf 'l2 = 2.5D-02\\r\\n'",
    "echo '{\"h1\":1,\"l2\":2.5e-2}'",
    "printf 'h1: 1, l2: .025'",
    "echo l2,0.025",
    "echo l2 1; echo l2 0.025; echo l2 resonance; echo l2 7 >&2",
    "printf 'caf\\351\\0\\nl2 0.025'",
    "yes 'a long log' | head -n 300000; echo l2 0.025",
};

START_TEST(errors_are_read_in_the_forms_that_solvers_print) {
    save_solver(outputs[_i]);
    ck_assert_double_eq(get_number(get(run_of(0, "--set M=8", 0), "errors"), "l2"), 0.025);
}
END_TEST

START_TEST(a_count_of_steps_is_not_taken_for_the_step) {
    save_solver("echo tau 0.25; echo step 4; echo l2 1");
    ck_assert_double_eq(get_number(run_of(0, "", 0), "step"), 0.25);
    ck_assert_double_eq(get_number(run_of(0, "--set time.step=0.5", 0), "step"), 0.5);
}
END_TEST

static const char *const faults[][2] = {
    {"echo l2 1; exit 7", "exited with status 7"},
    {"echo l2 1; ulimit -c 0; kill -SEGV $$", "was killed by signal 11"},
    {"echo done", "printed no line such as 'l2 1.2e-3'"},
    {"echo l2 1; echo l2 -nan", "not finite"},
    {"echo l2 1; echo l2 NAN", "not finite"},
    {"echo l2 1; echo l2 Infinity", "not finite"},
    {"echo l2 1; echo 'l2 ******'", "not finite"},
    {"echo l2 1; echo 'l2 -1.#IND'", "not finite"},
    {"echo l2 -1", "negative"},
    {"echo l2 0,025", "decimal comma"},
};

START_TEST(a_fault_fails_that_run_and_shows_the_last_lines) {
    save_solver(text_format("[ $1 != 16 ] && echo l2 1 && exit; seq 30; echo last words >&2; %s",
                            faults[_i][0]));
    const char *message = expect_status(3, "verifem run case --allow-commands").err;
    assert_contains(message, "a M=16: sh ");
    assert_contains(message, faults[_i][1]);
    assert_contains(message, "\n    last words");
    assert_lacks(message, "\n    12\n");
    assert_contains(get_text(gate_named(load("verifem-out/results.json"), "runs"), "reason"),
                    "1 of 3 failed");
}
END_TEST

START_TEST(a_solver_past_its_time_limit_is_ended) {
    save_solver("echo l2 1; sleep 90");
    assert_contains(get_text(run_of(3, "--set M=8 --set solver.timeout=0.2", 0), "message"),
                    "passed the time limit of 0.2 s; its last lines:");
}
END_TEST

START_TEST(a_command_written_as_one_line_gets_a_hint) {
    save_solver("");
    const char *message = get_text(run_of(3, "--set 'solver.command=sh solver.sh'", 0), "message");
    assert_contains(message, "could not be started");
    assert_contains(message, "write it as a list");
}
END_TEST

static void save_solver_of_order(int order, double constant) {
    save_solver(text_format("awk \"BEGIN {print \\\"h\\\", 1/$1, \\\"l2\\\", %g/$1^%d}\"", constant,
                            order));
}

START_TEST(order_gates_and_baselines_judge_an_outside_solver) {
    const char *options = "case --allow-commands --set 'expect={error: l2, along: M, order: 2}'";
    save_solver_of_order(2, 1);
    expect_status(0, "verifem baseline %s && verifem run %s", options, options);
    save_solver_of_order(2, 1.01);
    const outcome moved = expect_status(1, "verifem run %s --resume", options);
    assert_contains(moved.out, "pass  order");
    assert_contains(moved.out, "FAIL  baseline");
    save_solver_of_order(1, 1);
    assert_contains(expect_status(1, "verifem run %s", options).out, "FAIL  order");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, no_command_runs_unless_it_is_allowed);
    tcase_add_loop_test(tests, sweep_values_arrive_as_separate_arguments_without_a_shell, 0,
                        COUNT(calls));
    tcase_add_loop_test(tests, errors_are_read_in_the_forms_that_solvers_print, 0, COUNT(outputs));
    tcase_add_test(tests, a_count_of_steps_is_not_taken_for_the_step);
    tcase_add_loop_test(tests, a_fault_fails_that_run_and_shows_the_last_lines, 0, COUNT(faults));
    tcase_add_test(tests, a_solver_past_its_time_limit_is_ended);
    tcase_add_test(tests, a_command_written_as_one_line_gets_a_hint);
    tcase_add_test(tests, order_gates_and_baselines_judge_an_outside_solver);
}
