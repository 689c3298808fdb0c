#include "support/problem.h"
#include "support/random.h"

// The five-point difference errs by h^4 f'''''/30 + eps f/h. With h = 2e-4, that is below 1e-7
// for fifth derivatives up to 1e9.
#define STEP 2e-4
#define DIFFERENCE_ERROR 1e-7

static double difference(const vf_equation *e, vf_term term, const double at[4], int axis) {
    static const double weights[] = {1, -8, 0, 8, -1};
    double sum = 0;
    for (int k = 0; k < 5; k++) {
        double moved[4] = {at[0], at[1], at[2], at[3]};
        moved[axis] += (k - 2) * STEP;
        sum += weights[k] * term_at(e, term, moved);
    }
    return sum / (12 * STEP);
}

// The source term shows any formula in u and its gradient: here sigma du/dx_k.
static void check_terms(const char *exact, const double at[4]) {
    static const char *const fluxes[] = {"(2 + x*t + sin(u*v))*u_x", "(2 + x*t + sin(u*v))*u_y",
                                         "(2 + x*t + sin(u*v))*u_z"};
    double divergence = 0;
    for (int axis = 0; axis < 3; axis++) {
        const vf_field fields[] = {{"u", exact, "2 + x*t + sin(u*v)", fluxes[axis]},
                                   {.name = "v", .exact = "cos(x + y*z)"}};
        vf_equation *e = make_equation(3, fields, 2);
        const double flux = term_at(e, VF_TERM_SOURCE, at);
        assert_near(flux / term_at(e, VF_TERM_DIFFUSIVITY, at),
                    difference(e, VF_TERM_SOLUTION, at, axis), DIFFERENCE_ERROR, exact);
        divergence += difference(e, VF_TERM_SOURCE, at, axis);
        if (axis == 2) {
            const double rate = difference(e, VF_TERM_SOLUTION, at, 3);
            assert_near(term_at(e, VF_TERM_RATE, at), rate, DIFFERENCE_ERROR, exact);
            assert_near(term_at(e, VF_TERM_DIFFUSION, at), divergence, DIFFERENCE_ERROR, exact);
            assert_near(term_at(e, VF_TERM_FORCING, at), rate - divergence - flux, DIFFERENCE_ERROR,
                        exact);
        }
        vf_equation_destroy(e);
    }
}

static const char *const functions[] = {
    "sin(x*y + t)",    "cos(x*y + t)",  "tan(x*y + t)",      "exp(x*y + t)",  "log(x*y + t)",
    "sqrt(x*y + t)",   "abs(x*y - t)",  "abs(x*y + t)",      "sinh(x*y + t)", "cosh(x*y + t)",
    "tanh(x*y + t)",   "sech(x*y + t)", "asin(x*y + t)",     "acos(x*y + t)", "atan(x*y + t)",
    "erf(x*y + t)",    "x*sign(y - t)", "atan2(x*t, y - z)", "min(x*x, y*t)", "max(x*x, y*t)",
    "pow(x + t, y*z)", "2^(x*t)",       "(x - t)^3",         "(x + t)^-2.5",  "x*t/(y + z)"};

START_TEST(derivatives_of_each_function_match_differences) {
    check_terms(functions[_i], (double[]){0.3, 0.6, 0.8, 0.4});
}

START_TEST(derivatives_of_random_formulas_match_differences) {
    uint64_t seed = (uint64_t)_i;
    char *exact = random_formula(&seed, 4, false);
    double at[4];
    for (int k = 0; k < 4; k++)
        at[k] = random_real(&seed);
    check_terms(exact, at);
    free(exact);
}

START_TEST(a_whole_power_has_derivatives_where_its_base_is_zero) {
    vf_equation *e = make_equation(1, &(vf_field){.name = "u", .exact = "x + x^2 + x^3"}, 1);
    ck_assert_double_eq(term_at(e, VF_TERM_DIFFUSION, (double[4]){0}), 2);
    vf_equation_destroy(e);
}

void add_tests(TCase *tests) {
    ADD_ROWS(tests, derivatives_of_each_function_match_differences, functions);
    tcase_add_loop_test(tests, derivatives_of_random_formulas_match_differences, 0, 300);
    tcase_add_test(tests, a_whole_power_has_derivatives_where_its_base_is_zero);
}
