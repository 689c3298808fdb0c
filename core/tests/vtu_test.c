#include "support/vtu.h"

START_TEST(upright_linear_cells_tile_the_domain_and_carry_the_solution) {
    const int dimension = 1 + _i % 3;
    const int degree = 1 + _i / 3;
    const vtu_summary s =
        vtu_of(MPI_COMM_SELF, (trial){dimension,
                                      {{.name = "u", .exact = "1 + 4*x*t"}},
                                      {.mesh = box_mesh(dimension, 2), .method.degree = degree}});
    ck_assert_int_eq(s.cells, (int)(pow(2 * degree, dimension) * tgamma(dimension + 1)));
    assert_near(s.volume, 1, SOLVER_ROUND_OFF, "the volume");
    assert_near(s.integral, 3, SOLVER_ROUND_OFF, "the integral of u");
    assert_near(s.error_integral, 0, SOLVER_ROUND_OFF, "the integral of the error");
}

// Both nodes are held at 5, where the exact solution is 2.
START_TEST(the_error_is_the_computed_less_the_exact_solution) {
    const vf_boundary sides[] = {{"u", "x0", VF_DIRICHLET_VALUE, 5},
                                 {"u", "x1", VF_DIRICHLET_VALUE, 5}};
    const vtu_summary s = vtu_of(
        MPI_COMM_SELF, (trial){1,
                               {{.name = "v", .exact = "7"}, {.name = "u", .exact = "2"}},
                               {.mesh = box_mesh(1, 1), .boundaries = sides, .boundary_count = 2}});
    ck_assert_double_eq(s.integral, 5);
    ck_assert_double_eq(s.error_integral, 3);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, upright_linear_cells_tile_the_domain_and_carry_the_solution, 0, 9);
    tcase_add_test(tests, the_error_is_the_computed_less_the_exact_solution);
}
