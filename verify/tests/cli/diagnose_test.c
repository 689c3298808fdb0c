// verifem diagnose, on a solver in awk with planted bugs, and on solutions that are known in closed
// form.
#include "support/suite.h"

// So that no level is left out on a busy machine.
#define DIAGNOSE "verifem diagnose c.yaml --allow-commands --seconds 1e6"

static const char *wire_case(void) {
    expect_status(0, "cp \"" TEST_DATA "/planted/wire.awk\" .");
    return input_read_text(TEST_DATA "/planted/wire.yaml", 1);
}

// The status is 0 for no-fault alone.
static json_t *expect_verdict(const char *verdict, const char *contents, const char *options) {
    save("c.yaml", contents);
    const outcome o = shell(DIAGNOSE " --json %s", options);
    ck_assert_msg(o.status == !text_equal(verdict, "no-fault"), "%d: %s%.3000s", o.status, o.err,
                  o.out);
    json_t *found = parse(o.out);
    ck_assert_msg(text_equal(get_text(found, "verdict"), verdict), "%.3000s", o.out);
    return found;
}

static json_t *best_of(const json_t *found) {
    return item_at(get(found, "suspects"), 0);
}

static const char *advice_of(const json_t *found) {
    return canonical(get(found, "advice"));
}

static const struct {
    const char *bug, *kind, *term;
    double factor;
} bugs[] = {
    {"convection", "source", "u*u_x", -1}, {"sigma", "diffusivity", "k", 1.001},
    {"sigma", "diffusivity", "k", 0.25},   {"both", "constant", "k", 1.05},
    {"capacity", "capacity", "1", 1.02},   {"forcing", "forcing", "f", 0},
    {"x0", "boundary", "x0", 0.99},        {"x1", "boundary", "x1", -1},
    {"initial", "initial", "u", 1.1},      {"end", "time", "end", 1.1},
};

START_TEST(a_planted_bug_is_named_with_its_size) {
    const json_t *best = best_of(
        expect_verdict("fault", wire_case(),
                       text_format("--set BUG=%s --set FACTOR=%g", bugs[_i].bug, bugs[_i].factor)));
    ck_assert_str_eq(get_text(best, "kind"), bugs[_i].kind);
    ck_assert_str_eq(get_text(best, "term"), bugs[_i].term);
    ck_assert_str_eq(get_text(best, "field"), "u");
    // The limit is uncertain by 2% at most, and the core's own solve by less.
    assert_relative(get_number(best, "factor") - 1, bugs[_i].factor - 1, 0.05);
    ck_assert(get_number(best, "explains") > 0.99);
}
END_TEST

START_TEST(a_correct_solver_is_cleared) {
    const json_t *found = expect_verdict("no-fault", wire_case(), "");
    ck_assert_int_eq(length_of(get(found, "suspects")), 0);
    expect_verdict("no-fault", replaced(wire_case(), "expect:", "#"), "");
}
END_TEST

START_TEST(data_from_the_wrong_time_are_named_though_the_error_falls) {
    const json_t *best =
        best_of(expect_verdict("fault", wire_case(), "--set BUG=late --seconds 0"));
    ck_assert_str_eq(get_text(best, "term"), "x0");
    // Three levels leave the part of first order uncertain by about a tenth.
    assert_relative(get_number(best, "delay"), 1.0 / 32 / 4, 0.2);
}
END_TEST

START_TEST(two_bugs_are_not_taken_for_one) {
    const json_t *found =
        expect_verdict("inconclusive", wire_case(), "--set BUG=x0_x1 --set FACTOR=1.1");
    assert_contains(get_text(found, "reason"), "no single suspect");
}
END_TEST

// The solver writes a formula in x and h at the nodes.
static const char *case_of_formula(const char *field, const char *more, const char *written) {
    save("s.awk", text_format("BEGIN { M = ARGV[1]; h = 1/M; pi = atan2(0, -1)\n"
                              "for (i = 0; i <= M; i++) { x = i*h\n"
                              "printf \"%%.17g %%.17g\\n\", x, %s > (\"u-\" M) } }",
                              written));
    return text_format("format: 1\nfields: {u: %s}\nmesh: {shape: interval, n: M}\n%s\n"
                       "solver: {command: [awk, -f, s.awk], solution: 'u-{M}'}\n"
                       "sweep: {M: [8, 16, 32]}\nerrors: {l2: {}}\n"
                       "expect: {error: l2, along: M, order: 2}\n",
                       field, more);
}

// For this solution the diffusion, the source and the forcing all have one shape.
START_TEST(suspects_that_fit_alike_come_with_a_solution_that_parts_them) {
    const char *contents =
        case_of_formula("{exact: sin(pi*x), source: -10*u}", "", "(1.01 + h^2/10)*sin(pi*x)");
    const json_t *found = expect_verdict("inconclusive", contents, "");
    assert_contains(get_text(found, "reason"), "or as well");
    assert_contains(advice_of(found), "*sin(5*x + 1) to the exact u");
}
END_TEST

// Ten implicit Euler steps give a multiple of this solution, as a wrong capacity would.
START_TEST(a_step_that_the_case_does_not_state_is_not_taken_for_a_fault) {
    const char *contents = case_of_formula("{exact: exp(-pi^2*t)*sin(pi*x)}", "time: {end: 0.1}",
                                           "((1 + pi^2/100)^(-10) + h^2/10)*sin(pi*x)");
    assert_contains(advice_of(expect_verdict("inconclusive", contents, "")), "time.step");
}
END_TEST

START_TEST(a_limit_within_the_error_of_the_stated_step_asks_for_a_finer_one) {
    const char *contents =
        case_of_formula("{exact: exp(-pi^2*t)*sin(pi*x)}", "time: {end: 0.1, step: 0.01}",
                        "((1 + pi^2/100)^(-10) + h^2/10)*sin(pi*x)");
    assert_contains(advice_of(expect_verdict("inconclusive", contents, "")), "Refine the step too");
}
END_TEST

START_TEST(a_slow_convergence_is_not_taken_for_a_limit) {
    const char *contents =
        case_of_formula("{exact: sin(2*x + 1)}", "", "sin(2*x + 1) + h^0.4*x/10");
    const json_t *found = expect_verdict("inconclusive", contents, "");
    ck_assert_int_eq(length_of(get(found, "suspects")), 0);
    assert_contains(advice_of(found), "singular");
}
END_TEST

START_TEST(an_equation_of_any_form_has_a_limit_but_no_suspect) {
    const char *contents =
        case_of_formula("{exact: sin(x), equation: 'diff(u, x, 4)'}", "", "sin(x) + x/100 + h^2");
    assert_contains(get_text(expect_verdict("inconclusive", contents, ""), "reason"), "'equation'");
}
END_TEST

static const char *const printed[][2] = {{"no-h", "without their size"},
                                         {"no-root", "square root"},
                                         {"late", "lower order"},
                                         {"x0 --set FACTOR=1.1", "levels off"}};

START_TEST(printed_norms_give_what_the_orders_imply) {
    const char *contents = replaced(wire_case(), "solution:", "#");
    const json_t *found =
        expect_verdict("inconclusive", contents, text_format("--set BUG=%s", printed[_i][0]));
    assert_contains(advice_of(found), printed[_i][1]);
    assert_contains(advice_of(found), "solver.solution");
}
END_TEST

START_TEST(the_worst_series_decides_and_the_page_has_its_picture) {
    save("c.yaml", wire_case());
    const outcome o = expect_status(1, DIAGNOSE " --out o --set BUG=none,x1 --set FACTOR=2");
    assert_contains(o.out, "no-fault: ");
    assert_contains(o.out, "the Neumann data on x1 times 2.00");
    ck_assert_str_eq(get_text(load("o/diagnosis.json"), "verdict"), "fault");
    ck_assert_int_eq(length_of(get(load("o/diagnosis.json"), "series")), 2);
    assert_contains(shell("cat o/plots/*.gp").out, "u: the limit of the error");
}
END_TEST

START_TEST(finer_levels_are_added_within_the_seconds) {
    const char *coarse = "--set BUG=sigma --set FACTOR=1.001 --set M=4,8,16";
    const json_t *found = expect_verdict("fault", wire_case(), coarse);
    assert_contains(canonical(get(found, "notes")), "32");
    found = expect_verdict("fault", wire_case(), text_format("%s --seconds 0", coarse));
    assert_contains(canonical(get(found, "notes")), "--seconds");
}
END_TEST

START_TEST(nothing_is_cleared_without_being_checked) {
    save("c.yaml", wire_case());
    assert_contains(expect_status(2, "verifem diagnose c.yaml").err, "--allow-commands");
    expect_verdict("inconclusive", replaced(wire_case(), "expect:", "#"), "--set M=8");
    expect_verdict("inconclusive", replaced(wire_case(), "expect:", "#"), "--set M=8,16");
    expect_verdict("no-fault", wire_case(), "");
    expect_verdict("inconclusive", wire_case(),
                   "--set 'expect=[{error: l2, along: M}, {gate: sensitivity, detects: 1e-9}]'");
    expect_status(3, "rm wire.awk; " DIAGNOSE);
    ck_assert_str_eq(get_text(load("verifem-out/diagnose/diagnosis.json"), "verdict"),
                     "inconclusive");
}
END_TEST

// The flux jumps beside the Neumann boundary, so a correct solver seems to have wrong data there.
START_TEST(a_forcing_that_lacks_a_term_is_not_blamed_on_the_solver) {
    save("u.awk", "BEGIN { for (i = 0; i <= n; i++) printf \"%.17g %.17g\\n\", i/n, "
                  "sin(3*i/n)*(1 + 0.1/n^2) + 0.0198 + 0.02*i/n >(\"u\" n) }");
    const json_t *found = expect_verdict(
        "inconclusive",
        "format: 1\nfields: {u: {exact: sin(3*x) + 0.02*abs(x - 0.99), boundary: {x1: neumann}}}\n"
        "mesh: {shape: interval, n: M}\nsweep: {M: [16, 32, 64]}\n"
        "solver: {command: [awk, -v, 'n={M}', -f, u.awk], solution: 'u{M}'}\n",
        "");
    assert_contains(get_text(found, "reason"), "the flux of u jumps");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_planted_bug_is_named_with_its_size, 0, COUNT(bugs));
    tcase_add_test(tests, a_correct_solver_is_cleared);
    tcase_add_test(tests, data_from_the_wrong_time_are_named_though_the_error_falls);
    tcase_add_test(tests, two_bugs_are_not_taken_for_one);
    tcase_add_test(tests, suspects_that_fit_alike_come_with_a_solution_that_parts_them);
    tcase_add_test(tests, a_step_that_the_case_does_not_state_is_not_taken_for_a_fault);
    tcase_add_test(tests, a_limit_within_the_error_of_the_stated_step_asks_for_a_finer_one);
    tcase_add_test(tests, a_slow_convergence_is_not_taken_for_a_limit);
    tcase_add_test(tests, an_equation_of_any_form_has_a_limit_but_no_suspect);
    tcase_add_loop_test(tests, printed_norms_give_what_the_orders_imply, 0, COUNT(printed));
    tcase_add_test(tests, the_worst_series_decides_and_the_page_has_its_picture);
    tcase_add_test(tests, finer_levels_are_added_within_the_seconds);
    tcase_add_test(tests, nothing_is_cleared_without_being_checked);
    tcase_add_test(tests, a_forcing_that_lacks_a_term_is_not_blamed_on_the_solver);
}
