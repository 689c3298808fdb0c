// Mistakes made on purpose, against the solutions of the mistaken problems, read through probes.
#include "support/problem.h"

static const double probes[] = {0, 0, 0, 0.3, 0, 0, 1, 0, 0, 5, 0, 0};

// Each mistaken solution is in the space and linear in t, so the solve gives it exactly.
static const struct {
    const char *exact, *mistaken;
    vf_condition conditions[2]; // at x0 and x1; alpha is 2
    vf_fault fault;
    const char *diffusivity; // that the solve takes, in place of 1
} mistakes[] = {
    {"x^2", "x^2", {VF_DIRICHLET, VF_ROBIN}, {VF_NO_DATUM}},
    {"x^2", "3*x^2 - 2*x", {VF_DIRICHLET, VF_DIRICHLET}, {VF_FORCING, 0, 3}},
    {"x^2", "x^2 + 2*x", {VF_DIRICHLET, VF_DIRICHLET}, {VF_SIDE_DATA, 1, 3}},
    {"x^2 + 1", "x^2 + 2*x + 3", {VF_DIRICHLET, VF_DIRICHLET}, {VF_SIDE_DATA, 1, 3, 0, true}},
    {"x^2", "x^2 + 4*x", {VF_DIRICHLET, VF_NEUMANN}, {VF_SIDE_DATA, 1, 3}},
    {"x^2", "x^2 - 0.4*x", {VF_DIRICHLET, VF_ROBIN}, {VF_ROBIN_COEFFICIENT, 1, 2}},
    {"x^2", "x^2/2", {VF_DIRICHLET, VF_NEUMANN}, {VF_NO_DATUM}, "2"},
    {"2 + t", "6 + t", {VF_NEUMANN, VF_NEUMANN}, {VF_INITIAL_VALUE, 0, 3}},
    // With four Euler steps, f = 2 t gives 1.25, and a step later 0.75.
    {"t^2", "0.75", {VF_NEUMANN, VF_NEUMANN}, {VF_FORCING, 0, 1, 0.25}},
};

START_TEST(a_solve_with_a_fault_gives_the_mistaken_solution) {
    need_solver();
    const vf_field field = {.name = "u", .exact = mistakes[_i].exact};
    const vf_field wrong = {.name = "u", .diffusivity = mistakes[_i].diffusivity};
    const vf_equation_spec solved = {.dimension = 1, .fields = &wrong, .field_count = 1};
    const vf_equation_spec spec = {
        .dimension = 1, .fields = &field, .field_count = 1, .solved = &solved};
    vf_equation *equation = NULL;
    ck_assert(vf_equation_create(&spec, &equation, NULL) == VF_OK);
    const vf_boundary sides[] = {{"u", "x0", mistakes[_i].conditions[0], 2},
                                 {"u", "x1", mistakes[_i].conditions[1], 2}};
    double probed[4];
    const vf_problem problem = {.equation = equation,
                                .mesh = box_mesh(1, 4),
                                .boundaries = sides,
                                .boundary_count = 2,
                                .end = 1,
                                .steps = 4,
                                .steady = !strchr(field.exact, 't'),
                                .method.degree = 2,
                                .fault = mistakes[_i].fault,
                                .probes = probes,
                                .probe_count = 4,
                                .probed = probed};
    vf_error error;
    ck_assert_msg(vf_solve(MPI_COMM_WORLD, &problem, NULL, NULL, &error) == VF_OK, "%s",
                  error.message);
    vf_equation *expected =
        make_equation(1, &(vf_field){.name = "u", .exact = mistakes[_i].mistaken}, 1);
    for (ptrdiff_t i = 0; i < 3; i++)
        assert_near(probed[i],
                    term_at(expected, VF_TERM_SOLUTION, (double[]){probes[3 * i], 0, 0, 1}),
                    SOLVER_ROUND_OFF, mistakes[_i].mistaken);
    ck_assert(isnan(probed[3]));
    vf_equation_destroy(expected);
    vf_equation_destroy(equation);
}
END_TEST

static const vf_mesh_spec meshes[] = {
    {.shape = VF_SQUARE, .n = 3, .rotate = 10},
    {.shape = VF_SQUARE, .n = 3, .cell = VF_QUADRILATERAL},
    {.shape = VF_DISK, .n = 12},
    {.shape = VF_CUBE, .n = 2},
    {.shape = VF_CUBE, .n = 2, .cell = VF_HEXAHEDRON},
};

START_TEST(probes_find_their_cells_in_any_mesh) {
    const double points[] = {0.31, 0.72, 0.4, 0.6, 0.8, 1};
    double probed[2];
    solved_together((trial){.dimension = meshes[_i].shape == VF_CUBE ? 3 : 2,
                            .fields = {{"u", "x + 2*y"}},
                            .problem = {.mesh = meshes[_i],
                                        .steady = true,
                                        .method.degree = 2,
                                        .probes = points,
                                        .probe_count = 2,
                                        .probed = probed}});
    assert_near(probed[0], 1.75, SOLVER_ROUND_OFF, "inside");
    assert_near(probed[1], 2.2, SOLVER_ROUND_OFF, "on the boundary of the disk");
}
END_TEST

START_TEST(a_fault_in_a_side_that_is_not_there_is_refused) {
    vf_error error;
    const trial t = {.dimension = 1,
                     .fields = {{"u", "x"}},
                     .problem = {.mesh = box_mesh(1, 2), .fault = {VF_SIDE_DATA, 1, 2}}};
    ck_assert(checked(t, NULL, &error) == VF_BAD_INPUT);
    assert_contains(error.message, "the fault");
}
END_TEST

void add_tests(TCase *tests) {
    ADD_ROWS(tests, a_solve_with_a_fault_gives_the_mistaken_solution, mistakes);
    ADD_ROWS(tests, probes_find_their_cells_in_any_mesh, meshes);
    tcase_add_test(tests, a_fault_in_a_side_that_is_not_there_is_refused);
}
