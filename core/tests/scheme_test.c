// The discretisation in time.
#include "support/problem.h"

// The solution lies in the finite element space, so all of its error comes from the steps.
static trial coupled_trial(vf_method method, int steps) {
    static const vf_boundary sides[] = {{"u", "x1", VF_ROBIN, 0.1}, {"v", "y0", VF_NEUMANN, 0}};
    static const vf_measure l2 = {.norm = VF_L2};
    method.degree = 2;
    return (trial){2,
                   {{"u", "(1 + x*y)*exp(-t)", "0.05*(1 + v^2)", "u*v - 0.2*v*u_x"},
                    {"v", "(x - y^2)*sin(1 + 2*t)", "0.05*(2 + sin(u))", "0.2*u_y*v_x - u^2"}},
                   {.mesh = box_mesh(2, 2),
                    .boundaries = sides,
                    .boundary_count = 2,
                    .end = 0.5,
                    .steps = steps,
                    .method = method,
                    .measures = &l2,
                    .measure_count = 1}};
}

static const struct {
    vf_method method;
    double order;
} schemes[] = {
    {{.scheme = VF_EULER}, 1},
    {{.scheme = VF_EULER, .old_forcing = true}, 1},
    {{.scheme = VF_EULER, .nonlinear = VF_LINEARIZED}, 1},
    {{.scheme = VF_EULER, .nonlinear = VF_IMPLICIT}, 1},
    {{.scheme = VF_CRANK_NICOLSON}, 2},
    {{.scheme = VF_CRANK_NICOLSON, .nonlinear = VF_LINEARIZED}, 2},
    {{.scheme = VF_CRANK_NICOLSON, .nonlinear = VF_IMPLICIT}, 2},
    {{.scheme = VF_BDF2}, 2},
    {{.scheme = VF_BDF2, .nonlinear = VF_LINEARIZED}, 2},
    {{.scheme = VF_BDF2, .nonlinear = VF_IMPLICIT}, 2},
    {{.scheme = VF_FORWARD_EULER}, 1},
};

// The next term of the error moves the order by a few times the step, which is 1/128.
START_TEST(each_scheme_shows_its_order_for_coupled_fields) {
    const double coarse = solved(coupled_trial(schemes[_i].method, 64)).errors[0];
    const double fine = solved(coupled_trial(schemes[_i].method, 128)).errors[0];
    ck_assert_double_eq_tol(log2(coarse / fine), schemes[_i].order, 0.06);
}

// With no flux, u = 1 + t is constant in space and one step of length 1 from U = 1 solves
// Z - 1 = g + f, where g = -u^2 and f = 1 + (1 + t)^2.
static const struct {
    vf_method method;
    double result;
} single_steps[] = {
    {{.nonlinear = VF_LAGGED}, 5},           // Z - 1 = -1 + 5
    {{.old_forcing = true}, 2},              // Z - 1 = -1 + 2
    {{.nonlinear = VF_LINEARIZED}, 7.0 / 3}, // Z - 1 = -1 - 2 (Z - 1) + 5
    {{.nonlinear = VF_IMPLICIT}, 2},         // Z - 1 = -Z^2 + 5
};

START_TEST(one_euler_step_matches_its_formula) {
    const vf_boundary sides[] = {{"u", "x0", VF_NEUMANN, 0}, {"u", "x1", VF_NEUMANN, 0}};
    const vf_measure size = {.norm = VF_LINF, .against = VF_ZERO};
    const trial t = {1,
                     {{"u", "1 + t", NULL, "-u^2"}},
                     {.mesh = box_mesh(1, 3),
                      .boundaries = sides,
                      .boundary_count = 2,
                      .method = single_steps[_i].method,
                      .measures = &size,
                      .measure_count = 1}};
    assert_near(solved(t).errors[0], single_steps[_i].result, SOLVER_ROUND_OFF, "Z");
}

// The first guess is off by 1e-1, so four squarings reach round-off. A fixed point needs dozens.
START_TEST(newtons_method_converges_quadratically) {
    const outcome o = solved(coupled_trial((vf_method){.nonlinear = VF_IMPLICIT}, 4));
    ck_assert_int_le(o.statistics.solves, 4 * 5);
}

START_TEST(a_diffusivity_that_grows_a_millionfold_renews_the_preconditioner) {
    const trial t = {2,
                     {{"u", "sin(x*t + y)", "exp(14*t*x)", NULL}},
                     {.mesh = box_mesh(2, 24), .steps = 8, .method.quadrature = 12}};
    const outcome o = solved(t);
    ck_assert_double_lt(o.errors[0], 0.2); // of the order of h + tau, which is 0.18
    ck_assert_int_gt(o.statistics.amg_setups, 1);
}

void add_tests(TCase *tests) {
    ADD_ROWS(tests, each_scheme_shows_its_order_for_coupled_fields, schemes);
    ADD_ROWS(tests, one_euler_step_matches_its_formula, single_steps);
    tcase_add_test(tests, newtons_method_converges_quadratically);
    tcase_add_test(tests, a_diffusivity_that_grows_a_millionfold_renews_the_preconditioner);
}
