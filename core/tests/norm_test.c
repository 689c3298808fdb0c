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
    tcase_add_test(tests, an_observer_sees_even_a_final_norm_at_every_step);
    tcase_add_test(tests, statistics_describe_the_mesh_and_the_solution);
}
