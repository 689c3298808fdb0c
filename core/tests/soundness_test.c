// What vf_problem_check refuses, and the method that it settles on.
#include "private/schemes.h"
#include "support/problem.h"

#define PLAIN_FIELD                                                                                \
    { "u", "sin(x + y)" }
#define MEASURE(...) .measures = &(const vf_measure){__VA_ARGS__}, .measure_count = 1

static const vf_boundary left = {"u", "x0", VF_NEUMANN, 0};

// On a square with four cells a side, unless they say otherwise.
static const struct {
    trial t;
    const char *message;
} refusals[] = {
    {{2, {{"u", "x*t"}}, {.steady = true}}, "u depends on t, but the problem is steady"},
    {{2, {PLAIN_FIELD}, {.method.scheme = VF_BDF2, .steady = true}}, "takes no steps"},
    {{2, {PLAIN_FIELD}, {.method.ritz = true, .steady = true}}, "no initial value"},
    {{2, {{"u", "x", "1 + u"}}, {.method.nonlinear = VF_STRICTLY_LAGGED, .steady = true}},
     "cannot be lagged: a steady problem"},
    {{2, {{"u", "x", "1 + u_x^2"}}, {.method.nonlinear = VF_LINEARIZED}},
     "cannot be linearized: u has a diffusivity in a gradient"},
    {{2, {{"u", "x", "0", "x", .capacity = "0"}}}, "determines nothing"},
    {{2, {{"u", "x", .capacity = "0"}}, {.method.scheme = VF_FORWARD_EULER}},
     "which forward-euler needs"},
    {{2, {{"u", "x", "1 + u_x^2"}}, {.method.nodal_diffusivity = true}}, "cannot be nodal"},
    {{2, {PLAIN_FIELD}, {.steps = 3, .method.scheme = VF_BDF4}}, "at least 4 steps"},
    {{2, {PLAIN_FIELD}, {.method = {.scheme = VF_BDF2, .start = VF_EXACT_START}}},
     "at least 2 steps"},
    {{2, {PLAIN_FIELD}, {.method.scheme = (vf_scheme)SCHEME_COUNT}}, "no such scheme"},
    {{2, {PLAIN_FIELD}, {.method.lumped = true}, VF_CYLINDRICAL}, "needs cartesian"},
    {{2, {PLAIN_FIELD}, {.mesh.shift = {-0.5}}, VF_CYLINDRICAL}, "reaches x = -0.5"},
    {{2, {{"u", "y"}}, {.mesh.periodic = {true}}, VF_CYLINDRICAL}, "cannot be periodic along it"},
    {{2, {PLAIN_FIELD}, {.mesh.periodic = {false, true}}},
     "periodic along y, but the exact solution of u is not: its value"},
    {{2, {{"u", "sin(pi*x)"}}, {.mesh.periodic = {true}}}, "its flux differs"},
    {{2, {{"u", "y"}}, {.mesh.periodic = {true}, .boundaries = &left, .boundary_count = 1}},
     "take no condition"},
    {{2, {{"u", "y"}}, {.mesh = {.n_along = {2}, .periodic = {true}}}}, "at least 3 cells"},
    {{2, {{"u", "y"}}, {.mesh = {VF_DISK, .periodic = {true}}}}, "only an axis of a built-in"},
    {{2, {PLAIN_FIELD}, {.mesh.n_along = {2, 2, 2}}}, "z is none"},
    {{2, {PLAIN_FIELD}, {.mesh.scale_along = {1, 1, 2}}}, "no axis z"},
    {{2, {PLAIN_FIELD}, {.mesh.cell = VF_HEXAHEDRON}}, "no such cells"},
    {{2, {PLAIN_FIELD}, {.mesh = {.diagonal = VF_FROM_X, .cell = VF_QUADRILATERAL}}},
     "not cut along"},
    {{2, {PLAIN_FIELD}, {MEASURE(VF_LINF, .quadrature = 3)}}, "have a quadrature"},
    {{2, {PLAIN_FIELD}, {MEASURE(VF_NODAL_MAX, VF_TIME_DISCRETE)}}, "other nodes"},
    {{2, {PLAIN_FIELD}, {MEASURE(.over_time = VF_L2_IN_TIME), .steady = true}},
     "no time to integrate"},
    {{2, {{"u", "exp(-19.74*t)*sin(pi*x)*sin(pi*y)", .unforced = true}}},
     "forcing of u is said to be zero"},
};

static trial on_square(trial t) {
    t.problem.mesh.n = 4;
    return t;
}

START_TEST(the_check_and_the_solve_refuse_what_is_unsound) {
    const trial t = on_square(refusals[_i].t);
    vf_error error;
    ck_assert_msg(checked(t, NULL, &error) == VF_BAD_INPUT, "%s", refusals[_i].message);
    assert_contains(error.message, refusals[_i].message);
    const outcome o = attempt_on(MPI_COMM_SELF, t);
    ck_assert_int_eq(o.status, VF_BAD_INPUT);
    assert_contains(o.error.message, refusals[_i].message);
}

// In some of these every term is round-off, and in one the front is thinner than any sampling.
static const trial true_claims[] = {
    {2, {{"u", "exp(-2*pi^2*t)*sin(pi*x)*sin(pi*y)", .unforced = true}}},
    {2, {{"u", "exp(sqrt(2)*pi*x)*sin(pi*y*2/sqrt(2))", .unforced = true}}, {.steady = true}},
    {2, {{"u", "tanh((x - 0.3)/sqrt(2e-12))", "1e-12", "u - u^3", .unforced = true}}},
    {2, {{"u", "log(x)", .unforced = true}}, {.mesh.shift = {1}}, VF_CYLINDRICAL},
    {2, {{"u", "exp(-200*(x - 0.5)^2)*y"}}, {.mesh.periodic = {true}}},
    {2, {{"u", "tanh(x - t)"}}, {.mesh.periodic = {false, true}}},
    {2, {{"u", "sin(2*pi*y)*x"}}, {.mesh = {.rotate = 90, .periodic = {true}}}},
};

START_TEST(a_true_claim_about_the_solution_is_accepted) {
    vf_error error;
    ck_assert_msg(checked(on_square(true_claims[_i]), NULL, &error) == VF_OK, "%s", error.message);
}

static const struct {
    vf_field fields[2];
    const char *reason; // NULL where lagging is sound
} lagging[] = {
    {{{"u", "x", "1 + u", "u*u_x", .capacity = "1 + u", .flux = FORMULAS("u^2", "0")}}},
    {{{"u", "x", "1 + v_x^2", .flux = FORMULAS("u*v_x", "0")},
      {"v", "y", "1 + u", "u", .capacity = "0"}}},
    {{{"u", "x", NULL, "v"}, {"v", "y", "0", "u - v"}}},
    {{{"u", "x", .storage = "u^3"}}, "u has a storage"},
    {{{"u", "x", NULL, "-u", .capacity = "0"}}, "u has no time derivative"},
    {{{"u", "x", "1 + u_x^2"}}, "a diffusivity in a gradient"},
    {{{"u", "x", .flux = FORMULAS("v_x", "v_y")}, {"v", "y"}}, "a flux in a gradient"},
    {{{"u", "x", "0", "u_x"}}, "explicit transport"},
};

START_TEST(the_default_is_implicit_just_where_lagging_is_unsound) {
    trial t = {2, {lagging[_i].fields[0], lagging[_i].fields[1]}, {.mesh.n = 4}};
    vf_method method;
    vf_error error;
    ck_assert_int_eq(checked(t, &method, NULL), VF_OK);
    ck_assert_int_eq(method.nonlinear, lagging[_i].reason ? VF_IMPLICIT : VF_LAGGED);
    ck_assert_int_eq(method.quadrature, 6);
    t.problem.method.nonlinear = VF_STRICTLY_LAGGED;
    ck_assert_int_eq(checked(t, &method, &error), lagging[_i].reason ? VF_BAD_INPUT : VF_OK);
    if (lagging[_i].reason)
        assert_contains(error.message, lagging[_i].reason);
    else
        ck_assert_int_eq(method.nonlinear, VF_LAGGED);
}

START_TEST(an_indefinite_tensor_ends_the_solve) {
    const trial t = {
        2, {{"u", "x", .tensor = FORMULAS(_i ? "1" : "0", "4", "0", "1")}}, {.mesh.n = 2}};
    const outcome o = attempt_on(MPI_COMM_SELF, t);
    assert_contains(o.error.message, "the least pivot of the diffusivity of u is -");
}

void add_tests(TCase *tests) {
    ADD_ROWS(tests, the_check_and_the_solve_refuse_what_is_unsound, refusals);
    ADD_ROWS(tests, a_true_claim_about_the_solution_is_accepted, true_claims);
    ADD_ROWS(tests, the_default_is_implicit_just_where_lagging_is_unsound, lagging);
    tcase_add_loop_test(tests, an_indefinite_tensor_ends_the_solve, 0, 2);
}
