#include "private/norms.h"
#include "support/problem.h"

enum { NORMS = VF_W1INF + 1, STEPS = 4 };

// Both fields are reproduced exactly. u peaks before the first step and v after the last.
static trial linear_trial(const vf_measure *measures, int count) {
    return (trial){2,
                   {{.name = "u", .exact = "(3 - t)*x"}, {.name = "v", .exact = "t*y"}},
                   {.mesh = box_mesh(2, 5),
                    .end = 2,
                    .steps = STEPS,
                    .measures = measures,
                    .measure_count = count}};
}

static double closed_form(vf_measure m) {
    const double of_x[NORMS] = {sqrt(1.0 / 3), sqrt(4.0 / 3), 1, 1, 2};
    double reduced[3] = {0};
    for (int step = 1; step <= STEPS; step++) {
        const double t = 0.5 * step;
        const double size = of_x[m.norm] * (!m.field          ? hypot(3 - t, t)
                                            : *m.field == 'u' ? 3 - t
                                                              : t);
        reduced[VF_FINAL] = size;
        reduced[VF_MAX] = fmax(reduced[VF_MAX], size);
        reduced[VF_L2_IN_TIME] += 0.5 * size * size;
    }
    return m.over_time == VF_L2_IN_TIME ? sqrt(reduced[VF_L2_IN_TIME]) : reduced[m.over_time];
}

START_TEST(every_norm_and_reduction_matches_its_closed_form) {
    const char *const fields[] = {NULL, "u", "v"};
    vf_measure measures[NORMS * 9];
    for (int i = 0; i < COUNT(measures); i++)
        measures[i] = (vf_measure){(vf_norm)(i / 9), VF_ZERO, (vf_over_time)(i % 3),
                                   fields[i / 3 % 3], false};
    const outcome o = solved(linear_trial(measures, COUNT(measures)));
    for (int i = 0; i < COUNT(measures); i++)
        assert_near(o.errors[i], closed_form(measures[i]), SOLVER_ROUND_OFF, "a norm");
}

// In 1D the P1 solution of a steady problem is the interpolant, and here the P3 one is exact.
START_TEST(each_reference_gives_the_known_error_of_interpolating_a_parabola) {
    const double h = 0.125;
    const double l2 = h * h / sqrt(30);
    const double expected[NORMS] = {l2, hypot(l2, h / sqrt(3)), h / sqrt(3), h * h / 4,
                                    h * h / 4 + h};
    const vf_norm norm = (vf_norm)_i;
    const vf_measure measures[] = {{.norm = norm},
                                   {.norm = norm, .against = VF_TIME_DISCRETE},
                                   {.norm = norm, .against = VF_INTERPOLANT},
                                   {.norm = norm, .of_time_discrete = true}};
    const outcome o = solved(
        (trial){1,
                {{.name = "u", .exact = "x^2"}},
                {.mesh = box_mesh(1, 8), .steps = 2, .measures = measures, .measure_count = 4}});
    for (int i = 0; i < COUNT(measures); i++)
        assert_near(o.errors[i], i < 2 ? expected[_i] : 0, SOLVER_ROUND_OFF, "an error");
}

// One cell with zero data at both ends leaves the result 0, whose error is the solution itself.
START_TEST(a_relative_error_of_a_zero_result_is_one) {
    const vf_boundary zero[] = {{"u", "x0", VF_DIRICHLET_VALUE, 0},
                                {"u", "x1", VF_DIRICHLET_VALUE, 0}};
    const vf_measure measure = {(vf_norm)(_i / 3), .over_time = (vf_over_time)(_i % 3),
                                .relative = true};
    const trial t = {1,
                     {{"u", "(2 - t)*(1 + x^2)"}},
                     {.mesh = box_mesh(1, 1),
                      .boundaries = zero,
                      .boundary_count = 2,
                      .steps = 3,
                      .measures = &measure,
                      .measure_count = 1}};
    assert_near(solved(t).errors[0], 1, 1e-14, "a few roundings");
}

START_TEST(no_error_is_relative_to_zero) {
    const vf_measure measure = {VF_H1_SEMI, .relative = true};
    const trial t = {
        1, {{"u", "t"}}, {.mesh = box_mesh(1, 2), .measures = &measure, .measure_count = 1}};
    const outcome o = attempt_on(MPI_COMM_SELF, t);
    ck_assert_int_eq(o.status, VF_BAD_INPUT);
    assert_contains(o.error.message, "no error is relative to it");
}

// At the end u = x and v = 2y, on the nodes 0, 0.2, ..., 1, whose mean square is 11/30.
START_TEST(nodal_norms_match_their_closed_forms) {
    const vf_measure measures[] = {{VF_NODAL_MAX, VF_ZERO, .field = "v"},
                                   {VF_NODAL_MAX, VF_ZERO},
                                   {VF_NODAL_RMS, VF_ZERO, .field = "u"},
                                   {VF_NODAL_RMS}};
    const double expected[] = {2, sqrt(5), sqrt(11.0 / 30), 0};
    const outcome o = solved(linear_trial(measures, COUNT(measures)));
    for (int i = 0; i < COUNT(measures); i++)
        assert_near(o.errors[i], expected[i], SOLVER_ROUND_OFF, "a nodal norm");
}

// The error of interpolating x^2 is h^2/4 in the middle of a cell, and h^2/6 at its two Gauss
// points.
START_TEST(a_norm_takes_its_own_quadrature) {
    const vf_measure measures[] = {{.quadrature = 1}, {.quadrature = 3}, {.quadrature = 0}};
    const double expected[] = {1.0 / 4, 1.0 / 6, 1 / sqrt(30)};
    const outcome o = solved((trial){
        1,
        {{"u", "x^2"}},
        {.mesh = box_mesh(1, 4), .measures = measures, .measure_count = 3, .steady = true}});
    for (int i = 0; i < COUNT(measures); i++)
        assert_near(16 * o.errors[i], expected[i], SOLVER_ROUND_OFF, "an error");
}

static void observe(void *context, int step, double time, const double *norms) {
    ck_assert_int_eq(step, ++*(int *)context);
    ck_assert_double_eq(time, 0.5 * step);
    assert_near(norms[0], time, SOLVER_ROUND_OFF, "the maximum of v");
}

START_TEST(an_observer_sees_even_a_final_norm_at_every_step) {
    const vf_measure measure = {VF_LINF, VF_ZERO, VF_FINAL, "v", false};
    trial t = linear_trial(&measure, 1);
    int calls = 0;
    t.problem.observer = observe;
    t.problem.observer_context = &calls;
    solved(t);
    ck_assert_int_eq(calls, STEPS);
}

START_TEST(statistics_describe_the_mesh_and_the_solution) {
    const vf_statistics s = solved(linear_trial(NULL, 0)).statistics;
    ck_assert_int_eq(s.dofs, 2 * 36);
    ck_assert_int_eq(s.cells, 50);
    const double rounding = 1e-14; // of a sum over the cells
    assert_near(s.h, sqrt(2) / 5, rounding, "h");
    assert_near(s.mean_size, sqrt(1.0 / 50), rounding, "the mean size");
    assert_near(s.magnitude, 2.5, rounding, "the magnitude");
    ck_assert_int_gt(strtol(vf_hypre_version(), NULL, 10), 1);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_reference_gives_the_known_error_of_interpolating_a_parabola, 0,
                        NORMS);
    tcase_add_test(tests, every_norm_and_reduction_matches_its_closed_form);
    tcase_add_loop_test(tests, a_relative_error_of_a_zero_result_is_one, 0, 3 * NORM_COUNT);
    tcase_add_test(tests, no_error_is_relative_to_zero);
    tcase_add_test(tests, nodal_norms_match_their_closed_forms);
    tcase_add_test(tests, a_norm_takes_its_own_quadrature);
    tcase_add_test(tests, an_observer_sees_even_a_final_norm_at_every_step);
    tcase_add_test(tests, statistics_describe_the_mesh_and_the_solution);
}
