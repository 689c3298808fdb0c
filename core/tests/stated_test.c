// diff, laplace, and equations that are stated as one formula.
#include "support/problem.h"

static const double point[4] = {0.5, 0.25, 0, 2};

static vf_status create(vf_equation_spec spec, vf_field field, vf_equation **e, vf_error *error) {
    field.name = "u";
    spec.fields = &field;
    spec.field_count = 1;
    if (spec.dimension == 0)
        spec.dimension = 2;
    return vf_equation_create(&spec, e, error);
}

static double forcing_at(vf_equation_spec spec, vf_field field, const double at[4]) {
    vf_equation *e = NULL;
    vf_error error;
    const vf_status status = create(spec, field, &e, &error);
    ck_assert_msg(status == VF_OK, "%s", error.message);
    const double f = term_at(e, VF_TERM_FORCING, at);
    vf_equation_destroy(e);
    return f;
}

// Each value is worked out by hand at `point`.
static const struct {
    vf_field field;
    double forcing;
} examples[] = {
    {{.exact = "x^4*t^2", .equation = "diff(u, t, t) + diff(u, x, 4)"}, 0.125 + 96},
    {{.exact = "x^2*y^2", .equation = "laplace(laplace(u))"}, 8},
    {{.exact = "x*y*t", .equation = "DIFF(u^2, x, 2, y, t) + u_x"}, 4 + 0.5},
    {{.exact = "x^3", .equation = "diff(u_x^2, x) + laplace(7)"}, 4.5},
    {{.exact = "exp(2*x - 1)", .equation = "diff(u, x, 40)"}, 1099511627776},
    {{.exact = "diff(x^3*t, x)"}, 0.75 - 12},
    {{.exact = "x*y", .source = "diff(x*u^2, y)"}, -0.0625},
    {{.exact = "1/(1 + exp(4000*x)) + y^4", .equation = "laplace(laplace(u))"}, 24},
    {{.exact = "4000*x", .equation = "diff(1/(1 + exp(u)), x, 3) + 1"}, 1},
};

START_TEST(derivatives_have_their_values) {
    assert_near(forcing_at((vf_equation_spec){0}, examples[_i].field, point), examples[_i].forcing,
                1e-14, examples[_i].field.exact);
}

// In d dimensions, laplace(r^n) = n (n + d - 2) r^(n - 2).
static const struct {
    vf_coordinates coordinates;
    const char *exact, *equation;
    double value;
} radial[] = {
    {VF_CYLINDRICAL, "x^2", "laplace(u)", 4},
    {VF_CYLINDRICAL, "x^4", "laplace(laplace(u))", 16 * 4},
    {VF_SPHERICAL, "x^4", "laplace(laplace(u))", 20 * 6},
    {VF_SPHERICAL, "x^8", "laplace(laplace(laplace(laplace(u))))", 72 * 42 * 20 * 6},
};

START_TEST(laplace_follows_the_coordinates_and_has_its_limit_on_the_axis) {
    const vf_equation_spec spec = {.dimension = 1, .coordinates = radial[_i].coordinates};
    const vf_field field = {.exact = radial[_i].exact, .equation = radial[_i].equation};
    assert_near(forcing_at(spec, field, point), radial[_i].value, 1e-13, "off the axis");
    assert_near(forcing_at(spec, field, (double[4]){0}), radial[_i].value, 1e-13, "on the axis");
}

START_TEST(at_the_origin_of_a_length_a_derivative_is_right_or_has_no_value) {
    const vf_equation_spec spec = {0};
    const double origin[4] = {0};
    vf_field field = {.exact = "cos(sqrt(x^2 + y^2))", .equation = "laplace(u)"};
    assert_near(forcing_at(spec, field, origin), -2, 1e-14, "second order");
    field.equation = "laplace(laplace(u))";
    ck_assert(isnan(forcing_at(spec, field, origin)));
    field.exact = "exp(-sqrt(x^2 + y^2)^2)";
    assert_near(forcing_at(spec, field, origin), 32, 1e-14, "an even power");
}

START_TEST(a_name_of_the_case_wins) {
    const vf_equation_spec spec = {.constants = &(vf_constant){"diff", 3},
                                   .constant_count = 1,
                                   .definitions = &(vf_definition){"laplace", "laplace(u)"},
                                   .definition_count = 1};
    const vf_field field = {.exact = "x^2", .equation = "diff*laplace"};
    ck_assert_double_eq(forcing_at(spec, field, point), 6);
}

static const struct {
    vf_field field;
    const char *message;
} refusals[] = {
    {{.exact = "x", .equation = "diff(u)"}, "diff takes a formula and then"},
    {{.exact = "x", .equation = "diff(u, 2)"}, "diff takes a formula and then"},
    {{.exact = "x", .equation = "diff(u, u)"}, "diff takes a formula and then"},
    {{.exact = "x", .equation = "diff(u, x, 1.5)"}, "diff takes a formula and then"},
    {{.exact = "x", .equation = "diff(u, x, 2, 2)"}, "diff takes a formula and then"},
    {{.exact = "x", .equation = "diff(u, x, 101)"}, "a count of up to 100"},
    {{.exact = "x", .equation = "diff(u, z)"}, "needs an axis"},
    {{.exact = "x", .equation = "laplace(u, x)"}, "takes one argument"},
    {{.exact = "x", .equation = "laplas(u)"}, "did you mean 'laplace'"},
    {{.exact = "x", .equation = "u", .source = "u"}, "both an equation and terms"},
    {{.exact = "x", .source = "diff(u, t)"}, "state the field's whole 'equation'"},
    {{.exact = "x", .source = "diff(u_x, x)"}, "state the field's whole 'equation'"},
    {{.exact = "x", .source = "laplace(u)"}, "state the field's whole 'equation'"},
    {{.exact = "x", .capacity = "diff(u, x)"}, "not on their gradients"},
    {{.exact = "tan(exp(x*y)/(1 + x))", .equation = "diff(u, x, 50, y, 50)"}, "200000 operations"},
};

START_TEST(a_wrong_derivative_is_refused_at_its_formula) {
    vf_equation *e = NULL;
    vf_error error;
    ck_assert_int_eq(create((vf_equation_spec){0}, refusals[_i].field, &e, &error), VF_BAD_INPUT);
    assert_contains(error.message, refusals[_i].message);
    ck_assert_ptr_nonnull(error.text);
    ck_assert_str_ne(error.text, refusals[_i].field.exact);
}

// These derivatives go round in a circle, so only the count of steps can end the work.
START_TEST(derivatives_that_make_no_new_nodes_meet_a_limit_too) {
    static char exact[1 << 15];
    static char equation[1 << 13] = "diff(u";
    char *end = exact;
    for (int i = 1; i <= 2000; i++)
        end += snprintf(end, 16, "+sin(x+%d)", i);
    end = equation + strlen(equation);
    for (int i = 0; i < 300; i++)
        end = stpcpy(end, ",x,100");
    *end = ')';
    vf_equation *e = NULL;
    vf_error error;
    const vf_field field = {.exact = exact, .equation = equation};
    ck_assert_int_eq(create((vf_equation_spec){0}, field, &e, &error), VF_BAD_INPUT);
    assert_contains(error.message, "limit of 20 million steps");
}

// Only the first is harmonic.
static const char *const solutions[] = {"1e9*exp(x)*sin(y)", "1e-9*exp(x)*sin(1.001*y)"};

START_TEST(the_solver_refuses_an_equation_whose_claims_can_still_be_checked) {
    const vf_field field = {
        .name = "u", .exact = solutions[_i], .equation = "3*laplace(u)", .unforced = true};
    vf_equation *e = make_equation(2, &field, 1);
    const vf_problem problem = {.equation = e, .mesh = box_mesh(2, 4), .steady = true};
    vf_error error;
    ck_assert_int_eq(vf_problem_check(&problem, NULL, &error), VF_BAD_INPUT);
    assert_contains(error.message, "has no weak form");
    ck_assert_int_eq(vf_problem_check_claims(&problem, &error), _i == 0 ? VF_OK : VF_BAD_INPUT);
    vf_equation_destroy(e);
}

void add_tests(TCase *tests) {
    ADD_ROWS(tests, derivatives_have_their_values, examples);
    ADD_ROWS(tests, laplace_follows_the_coordinates_and_has_its_limit_on_the_axis, radial);
    tcase_add_test(tests, at_the_origin_of_a_length_a_derivative_is_right_or_has_no_value);
    tcase_add_test(tests, a_name_of_the_case_wins);
    ADD_ROWS(tests, a_wrong_derivative_is_refused_at_its_formula, refusals);
    tcase_add_test(tests, derivatives_that_make_no_new_nodes_meet_a_limit_too);
    ADD_ROWS(tests, the_solver_refuses_an_equation_whose_claims_can_still_be_checked, solutions);
}
