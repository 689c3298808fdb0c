// The parts of a diagnosis that need no solve.
#include "base/scattered_points.h"
#include "base/vectors.h"
#include "diagnose/error_limit.h"
#include "exact/mistake.h"
#include "model/formula.h"
#include "support/suite.h"

static const char *const sums[][2] = {
    {"u - u*u_x", "u, - u*u_x"},
    {"-u^3+2*(u - 1)", "-u^3, +2*(u - 1)"},
    {"1e-3*u + 2.5E+1 - e-1", "1e-3*u, + 2.5E+1, - e, -1"},
    {"(u \u2212 u\u00B3)", "u, \u2212 u\u00B3"},
    {"u*-x^-2 - -t", "u*-x^-2, - -t"},
    {"if(x < 1 - t, u + 1, 0)", "if(x < 1 - t, u + 1, 0)"},
};

START_TEST(a_formula_parts_at_the_signs_of_its_outermost_sum) {
    const summand_list summands = formula_summands(sums[_i][0], (value_list){0});
    text all = {0};
    FOR_EACH (const summand, term, summands)
        text_put_item(&all, ", ", "%s", term->with_sign);
    ck_assert_str_eq(text_of(&all), sums[_i][1]);
}
END_TEST

static const char *const products[][2] = {
    {"-(u + 1e-7*u^3)/2", "-u/2, -1e-7*u^3/2"},
    {"u*(1 - u)*-(x \u2212 t)", "-u*1*x, u*1*t, u*u*x, -u*u*t"},
    {"1 - k*react", "1, -k*u, k*u^3"},
    {"(1 + u)^2/(1 - u) + sin(x + t)", "(1 + u)^2/(1 - u), sin(x + t)"},
};

START_TEST(brackets_and_definitions_are_multiplied_out) {
    value_list definitions = {0};
    values_add_word(&definitions, "k", "2*x");
    values_add_word(&definitions, "react", "u - u^3");
    const summand_list terms = formula_expand(products[_i][0], definitions);
    text all = {0};
    FOR_EACH (const summand, term, terms)
        text_put_item(&all, ", ", "%s", term->with_sign);
    ck_assert_str_eq(text_of(&all), products[_i][1]);
}
END_TEST

static double quadratic(const double *x) {
    return 1 + x[0] * x[1] - 2 * x[2] * x[2] + x[0] * x[0];
}

// Along x, y and z. In the third, all the nearest points lie in a line.
static const int grids[][3] = {{7, 1, 1}, {5, 5, 1}, {90, 4, 1}, {4, 5, 4}};

START_TEST(scattered_values_of_a_quadratic_give_it_back) {
    const int *n = grids[_i];
    number_list places = {0};
    number_list values = {0};
    for (int i = 0; i < n[0] * n[1] * n[2]; i++) {
        const int index[3] = {i % n[0], i / n[0] % n[1], i / (n[0] * n[1])};
        for (int axis = 0; axis < 3; axis++)
            *PUSH(places) = (double)index[axis] / n[axis];
        *PUSH(values) = quadratic(&places.items[3 * i]);
    }
    double target[3] = {0.31, n[1] > 1 ? 0.42 : 0, n[2] > 1 ? 0.13 : 0};
    const number_list found = scattered_interpolate(places, values, (number_list){target, 3});
    assert_relative(found.items[0], quadratic(target), 1e-10);
}
END_TEST

START_TEST(extrapolation_finds_each_part_of_an_error_with_any_sizes) {
    error_levels levels = {.sizes = {0.1, 0.06, 0.025}};
    error_levels slow = levels;
    for (int i = 0; i < LIMIT_LEVELS; i++) {
        const double h = levels.sizes[i];
        *PUSH(levels.errors[i]) = 1e-3 + h * h + h * h * h;
        *PUSH(slow.errors[i]) = 3 * h + h * h + h * h * h;
    }
    assert_relative(limit_lasting_part(&levels, 2).values.items[0], 1e-3, 1e-10);
    assert_relative(limit_fading_part(&slow, 1).values.items[0], 3 * 0.025, 1e-10);
    const error_part none = limit_lasting_part(&slow, 2);
    ck_assert(vectors_norm(none.values) < none.uncertainty);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, brackets_and_definitions_are_multiplied_out, 0, COUNT(products));

    tcase_add_loop_test(tests, a_formula_parts_at_the_signs_of_its_outermost_sum, 0, COUNT(sums));
    tcase_add_loop_test(tests, scattered_values_of_a_quadratic_give_it_back, 0, COUNT(grids));
    tcase_add_test(tests, extrapolation_finds_each_part_of_an_error_with_any_sizes);
}
