// The choice of preconditioner and the first guesses, which must change the work and not the
// answer.
#include "support/problem.h"

#include <stdlib.h>

#include <HYPRE_parcsr_ls.h>

static trial heat(int dimension, int n, double end, const char *diffusivity) {
    return (trial){dimension,
                   {{"u", "sin(2*x + 3*t)*exp(x*t) + x^3", diffusivity, NULL}},
                   {.mesh = box_mesh(dimension, n), .end = end, .steps = 3}};
}

// Solves it both ways. Returns the statistics of the automatic choice, then of HYPRE's cycle.
static void compare_with_boomeramg(trial t, vf_statistics statistics[2]) {
    const outcome automatic = solved_together(t);
    t.problem.preconditioner = VF_BOOMERAMG;
    const outcome plain = solved_together(t);
    assert_near(automatic.errors[0], plain.errors[0], SOLVER_ROUND_OFF, "the error");
    ck_assert(plain.statistics.used_boomeramg && !plain.statistics.used_gauss_seidel);
    statistics[0] = automatic.statistics;
    statistics[1] = plain.statistics;
}

START_TEST(small_steps_get_a_hierarchy_too) {
    const vf_statistics s = solved_together(heat(2, 24, 1e-3, "1 + u^2")).statistics;
    ck_assert(s.used_boomeramg && !s.used_gauss_seidel);
}

static const struct {
    int dimension, degree;
    const char *diffusivity;
    vf_nonlinear nonlinear;
    vf_scheme scheme;
    int quadrature;
} without_matrix[] = {{3, 2, "2", VF_LAGGED, VF_BDF2},
                      {3, 3, "1 + x*t + u^2", VF_LAGGED, VF_EULER},
                      {3, 3, "1 + u^2", VF_IMPLICIT, VF_SDIRK2},
                      {3, 2, "1 + u^2 + u_x^2", VF_IMPLICIT, VF_BDF2, 5},
                      {2, 4, "2 + sin(u - t)", VF_LAGGED, VF_CRANK_NICOLSON},
                      {2, 4, "2", VF_LAGGED, VF_TRAPEZOIDAL}};

// The two ways share neither the product nor the lifting of the Dirichlet data.
START_TEST(the_operator_without_a_matrix_is_the_assembled_one) {
    trial t = heat(without_matrix[_i].dimension, 3, 1, without_matrix[_i].diffusivity);
    t.problem.mesh.cell = without_matrix[_i].dimension == 3 ? VF_HEXAHEDRON : VF_QUADRILATERAL;
    t.problem.method = (vf_method){.degree = without_matrix[_i].degree,
                                   .nonlinear = without_matrix[_i].nonlinear,
                                   .scheme = without_matrix[_i].scheme,
                                   .quadrature = without_matrix[_i].quadrature};
    t.problem.boundaries = &(vf_boundary){"u", "x0", VF_ROBIN, 2};
    t.problem.boundary_count = 1;
    vf_statistics s[2];
    compare_with_boomeramg(t, s);
    ck_assert(s[0].used_matrix_free && !s[1].used_matrix_free);
    ck_assert_double_lt(s[0].solve_bytes, 1); // so no solve has fallen back
}

START_TEST(a_problem_that_defeats_the_smoother_falls_back_to_the_matrix) {
    trial t = heat(2, 12, 1, NULL);
    t.fields[0].tensor = FORMULAS("1000", "0", "0", "0.001");
    t.problem.mesh.cell = VF_QUADRILATERAL;
    t.problem.method.degree = 4;
    vf_statistics s[2];
    compare_with_boomeramg(t, s);
    ck_assert_double_gt(s[0].solve_bytes, 0);
}

// It takes five steps. Solved in full, they cost five linear solves, and loosely half of that.
START_TEST(the_first_newton_steps_of_a_steady_problem_are_solved_loosely) {
    trial t = {2, {{"u", "sin(3*x + y)", "1", NULL}}, {.mesh = box_mesh(2, 32), .steady = true}};
    const int64_t of_one_solve = solved_together(t).statistics.iterations;
    t.fields[0].diffusivity = "1 + u^2";
    ck_assert_int_le(solved_together(t).statistics.iterations, 3 * of_one_solve);
}

START_TEST(the_callers_error_flag_neither_fails_a_solve_nor_is_lost) {
    HYPRE_BoomerAMGSetMaxIter(NULL, 1);
    const HYPRE_Int flag = HYPRE_GetError();
    ck_assert(flag != 0);
    ck_assert(solved_together(heat(2, 8, 1, NULL)).statistics.used_boomeramg);
    ck_assert(HYPRE_GetError() == flag);
    HYPRE_ClearAllErrors();
}

static const struct {
    int dimension, n, degree;
    vf_cell cell;
} higher[] = {{1, 32, 4},
              {2, 12, 2},
              {2, 8, 4},
              {3, 6, 2},
              {2, 8, 3, VF_QUADRILATERAL},
              {3, 9, 2, VF_HEXAHEDRON}};

// Its cycle costs half of BoomerAMG's or less. A second set-up would mean that it was given up.
START_TEST(a_higher_degree_is_preconditioned_by_the_elements_of_degree_1) {
    trial t = heat(higher[_i].dimension, higher[_i].n, 1, "3 + x");
    t.problem.mesh.cell = higher[_i].cell;
    t.problem.method.degree = higher[_i].degree;
    t.problem.boundaries = &(vf_boundary){"u", "x0", VF_NEUMANN, 0};
    t.problem.boundary_count = 1;
    vf_statistics s[2];
    compare_with_boomeramg(t, s);
    ck_assert(s[0].used_boomeramg);
    ck_assert_int_eq(s[0].amg_setups, 1);
    ck_assert_int_le(s[0].iterations, 2 * s[1].iterations);
}

START_TEST(an_anisotropic_problem_gets_boomeramgs_own_first_level) {
    trial t = heat(2, 24, 1, NULL);
    t.fields[0].tensor = FORMULAS("1000", "0", "0", "0.01");
    t.problem.method.degree = 2;
    vf_statistics s[2];
    compare_with_boomeramg(t, s);
    ck_assert_int_eq(s[0].amg_setups, 2);
    ck_assert_int_le(s[0].iterations, s[1].iterations + 100); // one solve's patience
}

static const char *const diffusivities[] = {"1 + x*t", "if(t < 0.6, 1, 1 + 30*x)"};

// Newton's method makes the products of its first guesses anew. On a linear problem it solves the
// same systems, once a step.
START_TEST(first_guesses_from_old_products_cost_few_iterations) {
    trial t = heat(2, 16, 1, diffusivities[_i]);
    t.problem.steps = 30;
    const outcome old = solved_together(t);
    t.problem.method.nonlinear = VF_IMPLICIT;
    const outcome renewed = solved_together(t);
    assert_near(old.errors[0], renewed.errors[0], SOLVER_ROUND_OFF, "the error");
    ck_assert_int_le(old.statistics.iterations, renewed.statistics.iterations * 5 / 4);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, small_steps_get_a_hierarchy_too);
    ADD_ROWS(tests, the_operator_without_a_matrix_is_the_assembled_one, without_matrix);
    tcase_add_test(tests, a_problem_that_defeats_the_smoother_falls_back_to_the_matrix);
    tcase_add_test(tests, the_first_newton_steps_of_a_steady_problem_are_solved_loosely);
    tcase_add_test(tests, the_callers_error_flag_neither_fails_a_solve_nor_is_lost);
    ADD_ROWS(tests, a_higher_degree_is_preconditioned_by_the_elements_of_degree_1, higher);
    tcase_add_test(tests, an_anisotropic_problem_gets_boomeramgs_own_first_level);
    ADD_ROWS(tests, first_guesses_from_old_products_cost_few_iterations, diffusivities);
}
