// Order and grid gates, controls and the error budget, on the solver's own output.
#include "exact/warnings.h"
#include "support/suite.h"

static json_t *run_case(int status, const char *yaml, const char *options) {
    save("case.yaml", yaml);
    return parse(
        expect_status(status, "verifem run case.yaml --no-baseline --json %s", options).out);
}

static void assert_gate(const json_t *gate, const char *verdict, const char *found) {
    ck_assert_msg(text_equal(get_text(gate, "verdict"), verdict) &&
                      text_equal(get_text(gate, "finding"), found),
                  "%s, %s: %s", get_text(gate, "verdict"), get_text(gate, "finding"),
                  get_text(gate, "reason"));
}

static const struct {
    const char *old, *new, *found;
    int status;
} variants[] = {
    {"along: M", "along: M", "as-expected", 0},
    {"error: l2", "error: h1, order: 2", "too-low", 1},
    {"along: M", "along: M, order: 3", "too-low", 1},
    {"error: l2", "error: L2", "as-expected", 0},
    {"error: l2", "error: h1, order: 0.5", "too-high", 1},
    {"sin(3*x + 1)", "sin(40*x + 1)", "not-asymptotic", 1},
    {"exp(-t)*sin(3*x + 1)\n    diffusivity: 1 + u^2", "1 + x + t", "at-floor", 1},
    {"step: 1/M^2", "step: 1/8", "limited-by-other-step", 1},
    {"[8, 16, 32]", "[8, 16]", "too-few-levels", 1},
    {"1 + u^2", "0.1 - t", "no-value", 3},
};

START_TEST(each_finding_arises_from_real_runs) {
    const json_t *results =
        run_case(variants[_i].status, replaced(small_case, variants[_i].old, variants[_i].new), "");
    assert_gate(gate_named(results, "order of"), variants[_i].status ? "fail" : "pass",
                variants[_i].found);
    ck_assert_str_eq(get_text(results, "verdict"), variants[_i].status ? "fail" : "pass");
}
END_TEST

static const struct {
    const char *error, *options;
    double order;
} derived[] = {
    {"l2", "", 2},
    {"h1", "", 1},
    {"l2", "--set method.degree=2", 2},
    {"l2", "--set method.degree=2 --set method.scheme=bdf2", 3},
    {"h1", "--set method.degree=2 --set method.scheme=bdf2", 2},
    {"l2", "--set method.degree=3 --set time.step=1/M/8", 1},
    {"l2", "--set method.degree=4 --set mesh.n=16 --set time.step=1/M/8", 1},
    {"l2", "--set method.degree=4 --set mesh.n=16 --set time.step=1/M/8 --set method.scheme=bdf2",
     2},
};

START_TEST(the_expected_order_follows_from_degree_norm_scheme_and_step_rule) {
    const json_t *gate = gate_named(
        run_case(0, replaced(small_case, "error: l2", text_format("error: %s", derived[_i].error)),
                 derived[_i].options),
        "order of");
    ck_assert_double_eq(get_number(gate, "expected"), derived[_i].order);
    ck_assert_double_eq_tol(get_number(gate, "order"), derived[_i].order, 0.2);
}
END_TEST

static const char *const diagnoses[][3] = {
    {"along: M", "along: M, order: 3",
     "the theory gives 2, the lesser of 2 in space and 2 in time"},
    {"1/M^2", "1/M/64", "the error in space still outweighs that in time"},
    {"n: M", "n: 2", "since M changes only the step"},
    {"1 + u^2", "1\n    boundary: {x0: {robin: -12}}", "the error grows as the mesh gets finer"},
    {"1 + u^2", "1\n    boundary: {x0: {dirichlet: 0}}",
     "fixed value is that of the exact solution"},
};

START_TEST(a_failed_order_is_explained) {
    const json_t *results =
        run_case(1, replaced(small_case, diagnoses[_i][0], diagnoses[_i][1]), "");
    assert_contains(get_text(gate_named(results, "order of"), "reason"), diagnoses[_i][2]);
}
END_TEST

START_TEST(a_run_repeats_the_warnings_of_check_and_reports_its_problem) {
    save("case.yaml", replaced(small_case, "exp(-t)*", ""));
    assert_contains(expect_status(0, "verifem run case.yaml").out, "does not change in time");
    assert_contains(input_read_text("verifem-out/report.md", 1),
                    "| fields.u.diffusivity | 1 + u^2 |");
}
END_TEST

START_TEST(a_control_passes_only_by_failing_in_the_way_that_it_names) {
    const char *control = replaced(small_case, "error: l2", "error: h1, order: 2, fails: too-low");
    assert_gate(gate_named(run_case(0, control, ""), "order of"), "pass", "too-low");

    const json_t *gate = gate_named(run_case(1, control, "--set M=8,16"), "order of");
    assert_contains(get_text(gate, "reason"), "must be too-low, but is too-few-levels");

    gate = gate_named(run_case(1, replaced(control, "order: 2", "order: 1"), ""), "order of");
    assert_gate(gate, "fail", "as-expected");
}
END_TEST

START_TEST(no_control_makes_a_missing_value_pass) {
    const char *control = replaced(small_case, "along: M", "along: M, fails: no-value");
    assert_gate(gate_named(run_case(3, replaced(control, "1 + u^2", "0.1 - t"), ""), "order of"),
                "fail", "no-value");
}
END_TEST

START_TEST(each_other_sweep_value_has_a_gate_unless_at_chooses_one) {
    const char *yaml =
        replaced(replaced(small_case, "sweep: {", "sweep: {a: [2, 3], "), "3*x", "a*x");
    const json_t *results = run_case(0, yaml, "");
    ck_assert(get_number(gate_named(results, "order of l2 along M at a=2"), "order") !=
              get_number(gate_named(results, "order of l2 along M at a=3"), "order"));
    results = run_case(0, replaced(yaml, "along: M", "along: M, at: {a: 3}"), "");
    ck_assert_str_eq(get_text(gate_named(results, "order of"), "at"), "a=3");
    ck_assert_int_eq(length_of(get(item_at(get(results, "cases"), 0), "gates")), 2);
}
END_TEST

static const char grid_case[] = "format: 1\n"
                                "fields: {u: {exact: sin(3*x + 2*t + 1)}}\n"
                                "mesh: {shape: interval, n: M}\n"
                                "time: {end: 4*tau, step: tau}\n"
                                "sweep: {M: [4, 8, 16, 32], tau: [1e-4, 1e-3, 1e-2, 1e-1]}\n"
                                "errors:\n"
                                "  h1: {norm: h1, over_time: max}\n"
                                "  size: {norm: w1inf, against: zero, over_time: max}\n"
                                "expect:\n"
                                "  - {gate: unconditional, error: h1, along: M, across: tau}\n"
                                "  - {gate: bounded, error: size, along: M, across: tau}\n"
                                "  - {gate: uniform, error: h1, along: M, across: tau}\n";

START_TEST(grid_gates_pass_backward_euler_and_fail_forward_euler) {
    run_case(0, grid_case, "");
    const json_t *results = run_case(1, grid_case, "--set method.scheme=forward-euler");
    assert_gate(gate_named(results, "h1 unconditional"), "fail", "unbounded");
    assert_gate(gate_named(results, "size bounded"), "fail", "unbounded");
    assert_gate(gate_named(results, "h1 uniform"), "fail", "not-uniform");
}
END_TEST

START_TEST(forward_euler_on_a_grid_too_narrow_to_show_its_fault_does_not_pass) {
    const json_t *results =
        run_case(1, grid_case, "--set method.scheme=forward-euler --set tau=1e-5,2e-5,4e-5");
    assert_gate(gate_named(results, "h1 unconditional"), "fail", "narrow-grid");
}
END_TEST

static const struct {
    const char *options, *source;
} budgets[] = {
    {"--set mesh.n=M/4 --set time.step=1/1024", "space"},
    {"--set method.degree=3 --set time.step=1/16", "time"},
    {"--set method.degree=4 --set method.scheme=bdf2 --set solver.tolerance=1e-2 --set "
     "mesh.shape=square --set mesh.n=8 --set time.end=4/M^2",
     "solver"},
};

START_TEST(the_budget_names_the_largest_source_of_error) {
    const json_t *results =
        run_case(0, replaced(small_case, "expect:\n  - {error: l2, along: M}\n", ""),
                 text_format("--budget --set M=16 %s", budgets[_i].options));
    const json_t *run = item_at(get(item_at(get(results, "cases"), 0), "runs"), 0);
    const json_t *shares = get(get(run, "budget"), "l2");
    double total = 0;
    EACH_KEY (source, shares)
        total += get_number(shares, source);
    assert_relative(total, 1, 1e-12);
    ck_assert_int_eq(length_of(shares), 4);
    ck_assert_msg(get_number(shares, budgets[_i].source) > 0.8, "%s", canonical(shares));
    assert_contains(input_read_text("verifem-out/report.md", 1), "Error budget");
}
END_TEST

START_TEST(the_budget_sees_a_coarse_quadrature_and_changes_no_error) {
    const char *options = "--set method.quadrature=1";
    const json_t *runs[2];
    for (int with = 0; with < 2; with++) {
        const json_t *results =
            run_case(0, small_case, text_format("%s %s", options, with ? "--budget" : ""));
        runs[with] = item_at(get(item_at(get(results, "cases"), 0), "runs"), 0);
    }
    ck_assert(json_equal(get(runs[0], "errors"), get(runs[1], "errors")));
    ck_assert_double_gt(get_number(get(get(runs[1], "budget"), "l2"), "quadrature"), 0.05);
}
END_TEST

START_TEST(a_tightened_run_that_fails_fails_the_case) {
    save("case.yaml", "format: 1\n"
                      "fields: {u: {exact: sin(x + t), diffusivity: (t - 0.25)^2 - 0.01}}\n"
                      "mesh: {shape: interval, n: 4}\n"
                      "time: {step: 0.5}\n");
    expect_status(0, "verifem run case.yaml --no-baseline");
    assert_contains(expect_status(3, "verifem run case.yaml --no-baseline --budget").out,
                    "with tighter time for the budget");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_finding_arises_from_real_runs, 0, COUNT(variants));
    tcase_add_loop_test(tests, the_expected_order_follows_from_degree_norm_scheme_and_step_rule, 0,
                        COUNT(derived));
    tcase_add_loop_test(tests, a_failed_order_is_explained, 0, COUNT(diagnoses));
    tcase_add_test(tests, a_run_repeats_the_warnings_of_check_and_reports_its_problem);
    tcase_add_test(tests, a_control_passes_only_by_failing_in_the_way_that_it_names);
    tcase_add_test(tests, no_control_makes_a_missing_value_pass);
    tcase_add_test(tests, each_other_sweep_value_has_a_gate_unless_at_chooses_one);
    tcase_add_test(tests, grid_gates_pass_backward_euler_and_fail_forward_euler);
    tcase_add_test(tests, forward_euler_on_a_grid_too_narrow_to_show_its_fault_does_not_pass);
    tcase_add_loop_test(tests, the_budget_names_the_largest_source_of_error, 0, COUNT(budgets));
    tcase_add_test(tests, the_budget_sees_a_coarse_quadrature_and_changes_no_error);
    tcase_add_test(tests, a_tightened_run_that_fails_fails_the_case);
}
