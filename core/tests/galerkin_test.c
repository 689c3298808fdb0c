// The discretisation in space.
#include "support/problem.h"
#include "support/random.h"

// Linear in time, so that every scheme is exact for it.
static const char *polynomial(int dimension, int degree) {
    static const char *const planes[] = {"x", "x - 0.7*y", "x - 0.7*y + 0.4*z"};
    static const char *const others[] = {"x", "y", "y - z"};
    static char text[128];
    snprintf(text, sizeof text, "(1 + t)*(0.3 + %s)^%d + (%s)^%d*x - t", planes[dimension - 1],
             degree, others[dimension - 1], degree - 1);
    return text;
}

enum { ELEMENTS = 11 }; // degrees 1 to 4 in 1D and 2D, and 1 to 3 in 3D

static trial polynomial_trial(int row) {
    const int dimension = 1 + row % ELEMENTS / 4;
    const int degree = 1 + row % ELEMENTS % 4;
    const char *path = random_mesh((uint64_t)row, dimension, dimension == 3 ? 2 : 4);
    return (trial){dimension,
                   {{"u", polynomial(dimension, degree), "2 + x*t", NULL}},
                   {.mesh.file = path, .steps = 2, .method.degree = degree}};
}

static const vf_boundary mixed[] = {{"u", "side x0", VF_NEUMANN, 0},
                                    {"u", "side x1", VF_ROBIN, 1.5},
                                    {"u", "side y0", VF_DIRICHLET, 0},
                                    {"u", "side y1", VF_ROBIN, -0.2}};

START_TEST(polynomials_are_reproduced_on_shuffled_distorted_meshes) {
    trial t = polynomial_trial(_i);
    t.problem.boundaries = mixed;
    t.problem.boundary_count = _i < ELEMENTS ? 0 : t.dimension == 1 ? 2 : 4;
    assert_near(solved(t).errors[0], 0, SOLVER_ROUND_OFF, t.fields[0].exact);
}

START_TEST(polynomials_are_reproduced_after_refinement_with_convection) {
    trial t = polynomial_trial(_i);
    t.fields[0].source = "u_x - u";
    t.problem.mesh.refine = 1;
    t.problem.method.nonlinear = VF_LINEARIZED;
    t.problem.method.ritz = true;
    t.problem.boundaries = mixed;
    t.problem.boundary_count = 2;
    assert_near(solved(t).errors[0], 0, SOLVER_ROUND_OFF, t.fields[0].exact);
}

START_TEST(every_diagonal_of_a_cube_reproduces_polynomials) {
    const vf_boundary sides[] = {
        {"u", "x0", VF_NEUMANN, 0}, {"u", "y1", VF_ROBIN, 2}, {"u", "z0", VF_NEUMANN, 0}};
    trial t = {
        3,
        {{.name = "u", .exact = polynomial(3, 2)}},
        {.mesh = box_mesh(3, 2), .boundaries = sides, .boundary_count = 3, .method.degree = 2}};
    t.problem.mesh.diagonal = (vf_diagonal)_i;
    assert_near(solved(t).errors[0], 0, SOLVER_ROUND_OFF, "a quadratic");
}

START_TEST(nodal_diffusivity_and_lumped_mass_are_exact_for_linear_data) {
    trial t = {
        2, {{"u", "1 + x + 2*y + t", "u", NULL}}, {.mesh.file = random_mesh(1, 2, 4), .steps = 2}};
    t.problem.method =
        (vf_method){.nonlinear = VF_IMPLICIT, .nodal_diffusivity = true, .lumped = true};
    assert_near(solved(t).errors[0], 0, SOLVER_ROUND_OFF, "a linear solution");
}

// The Ritz projection of a steady solution solves the steady Galerkin equations, so it never moves.
START_TEST(the_ritz_projection_is_steady_and_the_interpolant_is_not) {
    trial t = {2, {{"u", "sin(3*x)*exp(y)", "1 + x", NULL}}, {.mesh.file = random_mesh(2, 2, 4)}};
    t.problem.method = (vf_method){.degree = 1 + _i, .quadrature = 20, .ritz = true};
    t.problem.end = 1e6;
    const double steady = solved(t).errors[0];
    t.problem.end = 1e-6;
    assert_near(solved(t).errors[0], steady, SOLVER_ROUND_OFF, "from the projection");
    t.problem.method.ritz = false;
    ck_assert_double_gt(fabs(solved(t).errors[0] / steady - 1), 1e-3);
}

START_TEST(the_ritz_projection_is_unique_without_dirichlet_data) {
    trial t = polynomial_trial(1);
    t.problem.boundaries = mixed;
    t.problem.boundary_count = 2;
    t.problem.method.ritz = true;
    assert_near(solved(t).errors[0], 0, SOLVER_ROUND_OFF, "a quadratic");
}

// Zero data on the mesh's boundary are right only as far as that follows the circle.
static double order_on_disk(int degree, bool straight) {
    const vf_boundary zero = {"u", "circle", VF_DIRICHLET_VALUE, 0};
    const vf_measure l2 = {.norm = VF_L2};
    trial t = {2,
               {{.name = "u", .exact = "(1 - x^2 - y^2)*exp(x)*t"}},
               {.mesh = {.shape = VF_DISK, .n = 12, .refine = 1, .straight = straight},
                .boundaries = &zero,
                .boundary_count = 1,
                .method.degree = degree,
                .measures = &l2,
                .measure_count = 1}};
    const double coarse = solved(t).errors[0];
    t.problem.mesh.refine++;
    return log2(coarse / solved(t).errors[0]);
}

// On meshes this coarse the next term of the error still moves an order by some tenths.
START_TEST(curved_cells_keep_the_order_that_straight_ones_lose) {
    ck_assert_double_eq_tol(order_on_disk(_i, false), _i + 1, 0.4);
    ck_assert_double_eq_tol(order_on_disk(_i, true), 2, 0.4);
}

START_TEST(curved_cells_reproduce_linear_solutions_under_flux_conditions) {
    const vf_boundary robin = {"u", "circle", VF_ROBIN, 2};
    const trial t = {2,
                     {{.name = "u", .exact = "(1 + t)*(x - 2*y)"}},
                     {.mesh = {.shape = VF_DISK, .n = 9, .scale = 0.5, .shift = {1, 2}},
                      .boundaries = &robin,
                      .boundary_count = 1,
                      .method.degree = _i}};
    assert_near(solved(t).errors[0], 0, SOLVER_ROUND_OFF, "a linear solution");
}

START_TEST(a_mesh_with_no_free_node_gives_the_interpolant) {
    const trial t = {2, {{.name = "u", .exact = "x + y*t"}}, {.mesh = box_mesh(2, 1)}};
    const outcome o = solved(t);
    assert_near(o.errors[0], 0, 1e-14, "nothing is solved, so only rounding is left");
    ck_assert_int_eq(o.statistics.solves, 0);
}

START_TEST(a_zero_solution_is_found_exactly) {
    const trial t = {2,
                     {{"u", "0", "1 + u^2", "u*u_x"}},
                     {.mesh = box_mesh(2, 4), .steps = 3, .method.nonlinear = (vf_nonlinear)_i}};
    ck_assert_double_eq(solved(t).errors[0], 0);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_zero_solution_is_found_exactly, 0, VF_IMPLICIT + 1);
    tcase_add_loop_test(tests, polynomials_are_reproduced_on_shuffled_distorted_meshes, 0,
                        2 * ELEMENTS);
    tcase_add_loop_test(tests, polynomials_are_reproduced_after_refinement_with_convection, 0,
                        ELEMENTS);
    tcase_add_loop_test(tests, every_diagonal_of_a_cube_reproduces_polynomials, 0, VF_FROM_Z + 1);
    tcase_add_loop_test(tests, the_ritz_projection_is_steady_and_the_interpolant_is_not, 0, 3);
    tcase_add_loop_test(tests, curved_cells_keep_the_order_that_straight_ones_lose, 1, 5);
    tcase_add_loop_test(tests, curved_cells_reproduce_linear_solutions_under_flux_conditions, 1, 5);
    tcase_add_test(tests, nodal_diffusivity_and_lumped_mass_are_exact_for_linear_data);
    tcase_add_test(tests, the_ritz_projection_is_unique_without_dirichlet_data);
    tcase_add_test(tests, a_mesh_with_no_free_node_gives_the_interpolant);
}
