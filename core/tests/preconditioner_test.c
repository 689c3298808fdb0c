// The choice of preconditioner and the first guesses, which must change the work and not the
// answer.
#include "support/problem.h"

#include <stdlib.h>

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

static const struct {
    int dimension, n;
    vf_nonlinear nonlinear;
} stiff[] = {{1, 64, VF_LAGGED}, {2, 32, VF_LAGGED}, {3, 12, VF_LAGGED}, {2, 24, VF_IMPLICIT}};

// Round-off may tip a solve over its tolerance. Any fault in the cycle costs far more.
START_TEST(a_stiff_problem_gets_a_cycle_that_iterates_as_hypres_does) {
    trial t = heat(stiff[_i].dimension, stiff[_i].n, 1, "3 + u^2");
    t.problem.method.nonlinear = stiff[_i].nonlinear;
    t.problem.method.tolerance = 1e-12;
    t.problem.boundaries = &(vf_boundary){"u", "x0", VF_NEUMANN, 0};
    t.problem.boundary_count = 1;
    vf_statistics s[2];
    compare_with_boomeramg(t, s);
    ck_assert(s[0].used_boomeramg && !s[0].used_gauss_seidel);
    ck_assert_int_le(llabs(s[0].iterations - s[1].iterations), 2);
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

START_TEST(small_steps_need_no_hierarchy) {
    trial t = heat(2, 24, 1e-3, "1 + u^2");
    t.problem.method.nonlinear = _i ? VF_IMPLICIT : VF_LAGGED;
    vf_statistics s[2];
    compare_with_boomeramg(t, s);
    ck_assert(s[0].used_gauss_seidel && !s[0].used_boomeramg);
    ck_assert_int_eq(s[0].amg_setups, 0);
}

START_TEST(a_problem_that_turns_stiff_gets_a_hierarchy) {
    vf_statistics s[2];
    compare_with_boomeramg(heat(2, 32, 1, "1e-4 + t^12"), s);
    ck_assert(s[0].used_gauss_seidel && s[0].used_boomeramg);
    ck_assert_int_le(s[0].iterations, s[1].iterations + 50); // one solve's patience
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

// On 32 intervals, the 31 free rows have 91 entries of 12 bytes. The one solve takes three
// products, for its first guess and its residuals; an iteration takes one more, and a sweep and a
// half.
START_TEST(the_bytes_of_a_solve_follow_from_its_iterations) {
    trial t = heat(1, 32, 1e-4, NULL);
    t.problem.steps = 1;
    const vf_statistics s = solved(t).statistics;
    ck_assert(s.iterations > 0 && !s.used_boomeramg);
    ck_assert_double_eq(s.solve_bytes, 91 * 12 * (3 + 2.5 * (double)s.iterations));
}

void add_tests(TCase *tests) {
    ADD_ROWS(tests, a_stiff_problem_gets_a_cycle_that_iterates_as_hypres_does, stiff);
    ADD_ROWS(tests, a_higher_degree_is_preconditioned_by_the_elements_of_degree_1, higher);
    tcase_add_test(tests, an_anisotropic_problem_gets_boomeramgs_own_first_level);
    tcase_add_loop_test(tests, small_steps_need_no_hierarchy, 0, 2);
    tcase_add_test(tests, the_bytes_of_a_solve_follow_from_its_iterations);
    tcase_add_test(tests, a_problem_that_turns_stiff_gets_a_hierarchy);
    ADD_ROWS(tests, first_guesses_from_old_products_cost_few_iterations, diffusivities);
}
