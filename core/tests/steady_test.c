// Steady problems: Newton's method from a cold start, and fields that are fixed by their mean.
#include "support/problem.h"

// On these meshes the next term of the error moves an order by up to a tenth.
#define ORDER 0.15

static const vf_measure l2 = {.norm = VF_L2};

static trial steady_trial(vf_field field) {
    return (trial){2, {field}, {.mesh.n = 16, .measures = &l2, .measure_count = 1, .steady = true}};
}

// Whole steps overshoot on each of these, into a negative diffusivity, an overflow or divergence.
static const vf_field hard[] = {
    {"u", "1.1 + sin(3*x + 2*y)", "u^3"},
    {"u", "2*sin(3*x)*cos(2*y)", "exp(2*u)"},
    {"u", "sin(3*x + 2*y)", "1/sqrt(1 + u_x^2 + u_y^2)"},
    {"u", "8*sin(pi*x)*sin(pi*y)", NULL, "-exp(2*u)"},
    {"u", "5*sin(pi*x)*sin(pi*y)", "0.01", "-atan(u)"},
};

START_TEST(damping_gets_newton_there_from_a_cold_start) {
    trial t = steady_trial(hard[_i]);
    const outcome cold = solved(t);
    ck_assert_msg(!cold.statistics.warm_start, "row %d", _i);
    t.problem.method.start = VF_EXACT_START;
    const outcome warm = solved(t);
    assert_near(cold.errors[0], warm.errors[0], SOLVER_ROUND_OFF, "the same solution");
    ck_assert_int_gt(cold.statistics.solves, warm.statistics.solves);
}

static const char *const p_laplacians[] = {"sqrt(u_x^2 + u_y^2)", "u_x^2 + u_y^2",
                                           "(u_x^2 + u_y^2)^-0.25"};

START_TEST(the_p_laplacian_has_order_two) {
    ck_assert_double_eq_tol(
        order_in_space(steady_trial((vf_field){"u", "exp(x)*cos(y/2) + y", p_laplacians[_i]})), 2,
        ORDER);
}

// This diffusivity vanishes at a constant, so the Jacobian of a cold start is singular.
START_TEST(a_start_at_the_interpolant_is_reported) {
    const vf_field degenerate = {"u", "exp(x) + y", "(u_x^2 + u_y^2)^1.5"};
    ck_assert(solved(steady_trial(degenerate)).statistics.warm_start);
}

// Bratu's equation has a second, lower solution for this forcing, which a cold start finds.
START_TEST(of_two_solutions_the_one_that_is_meant_is_taken) {
    trial t = steady_trial((vf_field){"u", "4*sin(pi*x)*sin(pi*y)", NULL, "exp(u)"});
    const outcome cold = solved(t);
    ck_assert(cold.statistics.warm_start);
    t.problem.method.start = VF_EXACT_START;
    assert_near(cold.errors[0], solved(t).errors[0], SOLVER_ROUND_OFF, "the same solution");
}

START_TEST(a_linear_problem_takes_one_solve) {
    ck_assert_int_eq(
        solved(steady_trial((vf_field){"u", "sin(3*x + y)", "1 + x", "-u"})).statistics.solves, 1);
}

static const vf_boundary neumann[] = {{"u", "x0", VF_NEUMANN, 0},
                                      {"u", "x1", VF_NEUMANN, 0},
                                      {"u", "y0", VF_NEUMANN, 0},
                                      {"u", "y1", VF_NEUMANN, 0}};

static const vf_field floating[] = {
    {"u", "7 + sin(3*x + y)"},
    {"u", "7 + sin(3*x + y)", "u"},
    {"u", "7 + sin(3*x + y)", NULL, "-4*u_x"},
    {"u", "7 + sin(3*x + y)", .flux = FORMULAS("4*u", "0")},
    {"u", "7 + sin(3*x + y)", NULL, "-u"}, // which its source fixes
};

// With nodal forcing the data are compatible only to O(h^2).
START_TEST(with_neumann_sides_alone_a_field_keeps_its_order) {
    trial t = steady_trial(floating[_i / 2]);
    t.problem.boundaries = neumann;
    t.problem.boundary_count = 4;
    t.problem.method.nodal_forcing = _i % 2;
    ck_assert_double_eq_tol(order_in_space(t), 2, ORDER);
}

START_TEST(a_constant_is_found_from_its_mean_alone) {
    trial t = steady_trial((vf_field){"u", _i ? "3" : "0"});
    t.problem.boundaries = neumann;
    t.problem.boundary_count = 4;
    assert_near(solved(t).errors[0], 0, SOLVER_ROUND_OFF, "a constant");
}

START_TEST(an_equation_with_no_solution_on_the_mesh_fails) {
    const outcome o = attempt_on(MPI_COMM_SELF, steady_trial((vf_field){"u", "sin(3*x + y)", "u"}));
    ck_assert_int_eq(o.status, VF_SOLVE_FAILED);
    assert_contains(o.error.message, "steady solve: the diffusivity of u is -");
}

void add_tests(TCase *tests) {
    ADD_ROWS(tests, damping_gets_newton_there_from_a_cold_start, hard);
    ADD_ROWS(tests, the_p_laplacian_has_order_two, p_laplacians);
    tcase_add_loop_test(tests, with_neumann_sides_alone_a_field_keeps_its_order, 0,
                        2 * COUNT(floating));
    tcase_add_loop_test(tests, a_constant_is_found_from_its_mean_alone, 0, 2);
    tcase_add_test(tests, a_start_at_the_interpolant_is_reported);
    tcase_add_test(tests, of_two_solutions_the_one_that_is_meant_is_taken);
    tcase_add_test(tests, a_linear_problem_takes_one_solve);
    tcase_add_test(tests, an_equation_with_no_solution_on_the_mesh_fails);
}
