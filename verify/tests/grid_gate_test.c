// Claims about a grid of mesh sizes and steps, on errors from a formula.
#include "judge/mesh_step_gates.h"
#include "support/suite.h"

typedef double formula(double h, double tau);

// h = 1/4, 1/8, ... and tau = 1/2, 1/16, ...
static const gate *judge_orders(gate_kind kind, formula *error, int side, double space_order) {
    grid_points points = {0};
    for (int i = 0; i < side * side; i++) {
        const int cells = 4 << (i / side);
        const int steps = 2 << (3 * (i % side));
        *PUSH(points) = (grid_point){.label = text_format("M=%d, N=%d", cells, steps),
                                     .size = 1.0 / cells,
                                     .step = 1.0 / steps,
                                     .error = error(1.0 / cells, 1.0 / steps)};
    }
    gate *g = ALLOCATE(gate, 1);
    *g = gate_create(kind, "a grid");
    grid_judge(g, points, (grid_claim){.space_order = space_order, .time_order = 1, .factor = 2});
    return g;
}

static const gate *judge(gate_kind kind, formula *error, int side) {
    return judge_orders(kind, error, side, 2);
}

static void assert_finding(const gate *g, const char *found, const char *reason) {
    ck_assert_str_eq(gate_findings[g->finding].word, found);
    ck_assert((g->verdict == VERDICT_PASS) == text_equal(found, "as-expected"));
    assert_contains(g->reason, reason);
}

static double sound(double h, double tau) {
    return 0.3 * tau + 3 * h * h;
}

static double restricted(double h, double tau) {
    return sound(h, tau) * (tau / (h * h) > 400 ? 50 : 1);
}

static double first_order(double h, double tau) {
    return 0.03 * tau + 3 * h;
}

static double spatial(double h, double tau) {
    return (3 + tau) * h * h;
}

static double nearly_constant(double h, double tau) {
    return 5 + h + tau;
}

static double grows_in_a_corner(double h, double tau) {
    return tau / (h * h) > 400 ? 500 : 5;
}

static double grows_on_the_finest(double h, double tau) {
    return h * tau < 5e-5 ? 500 : 5;
}

static double missing(double h, double tau) {
    return tau / (h * h) > 400 ? (double)NAN : 1;
}

START_TEST(a_sum_of_both_errors_is_unconditional_and_its_coefficients_are_found) {
    const gate *g = judge(GATE_UNCONDITIONAL, sound, 4);
    assert_finding(g, "as-expected", "(tau + h^2)");
    assert_relative(g->grid->time_coefficient, 0.3, 1e-9);
    assert_relative(g->grid->space_coefficient, 3, 1e-9);
    assert_relative(g->grid->decades, 15 * log10(2), 1e-12);
}
END_TEST

START_TEST(a_step_restriction_or_a_lower_order_is_not_unconditional) {
    assert_finding(judge(GATE_UNCONDITIONAL, restricted, 4), "unbounded",
                   "at M=32, N=2 the error is 50 times");
    assert_finding(judge(GATE_UNCONDITIONAL, first_order, 4), "unbounded", "another order");
    assert_finding(judge(GATE_UNCONDITIONAL, nearly_constant, 4), "unbounded", "");
}
END_TEST

START_TEST(uniform_means_a_constant_that_does_not_depend_on_the_step) {
    const gate *g = judge(GATE_UNIFORM, spatial, 3);
    assert_finding(g, "as-expected", "over 3 steps");
    assert_relative(g->grid->constant, 3.5, 1e-12);
    assert_finding(judge(GATE_UNIFORM, sound, 3), "not-uniform", "depends on the step");
    assert_finding(judge_orders(GATE_UNIFORM, sound, 3, HUGE_VAL), "no-value", "no order in space");
}
END_TEST

START_TEST(an_error_that_falls_too_slowly_has_no_constant) {
    assert_finding(judge(GATE_UNIFORM, nearly_constant, 3), "too-low", "no C bounds it");
    assert_finding(judge(GATE_UNIFORM, first_order, 3), "too-low", "has order 0.9");
    assert_finding(judge_orders(GATE_UNIFORM, nearly_constant, 3, 1), "too-low", "C h^1");
    assert_finding(judge_orders(GATE_UNIFORM, spatial, 3, 1), "as-expected", "");
}
END_TEST

START_TEST(bounded_fails_wherever_the_value_grows) {
    assert_finding(judge(GATE_BOUNDED, nearly_constant, 4), "as-expected", "5.75, at M=4, N=2");
    assert_finding(judge(GATE_BOUNDED, grows_in_a_corner, 4), "unbounded", "at M=32, N=2:");
    assert_finding(judge(GATE_BOUNDED, grows_on_the_finest, 4), "unbounded", "at M=32, N=1024:");
}
END_TEST

START_TEST(a_grid_that_cannot_show_the_claim_fails) {
    const gate_kind kind = _i ? GATE_BOUNDED : GATE_UNCONDITIONAL;
    assert_finding(judge(kind, sound, 3), "narrow-grid", "3.0 decades");
    assert_finding(judge(kind, sound, 2), "too-few-levels", "2 meshes and 2 steps");
    assert_finding(judge(kind, missing, 4), "no-value", "M=32, N=2 ");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_sum_of_both_errors_is_unconditional_and_its_coefficients_are_found);
    tcase_add_test(tests, a_step_restriction_or_a_lower_order_is_not_unconditional);
    tcase_add_test(tests, uniform_means_a_constant_that_does_not_depend_on_the_step);
    tcase_add_test(tests, an_error_that_falls_too_slowly_has_no_constant);
    tcase_add_test(tests, bounded_fails_wherever_the_value_grows);
    tcase_add_loop_test(tests, a_grid_that_cannot_show_the_claim_fails, 0, 2);
}
