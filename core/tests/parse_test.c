#include "support/problem.h"

static const struct {
    const char *formula;
    double value;
} values[] = {
    {"1e\u22123", 1e-3},
    {"1.5E+2", 150},
    {"ceil(8^1.5)", 23},
    {"floor(0.3/0.1)", 3},
    {"ceil(0.9/0.3) + round(2.4)", 5},
    {"1 + 2*3", 7},
    {"-2^2", -4},
    {"2^3^2", 512},
    {"2**3**2", 512},
    {"1/2", 0.5},
    {"2^-1", 0.5},
    {"8/4/2", 1},
    {"8 - 4 - 2", 2},
    {"2*-3", -6},
    {"+-+2", -2},
    {"(1 + 2)*3", 9},
    {"-2^-2", -0.25},
    {".5e1 + 1.", 6},
    {"\t1 +\r\n2 ", 3},
    {"a*a", 9},
    {"Cos(PI)", -1},
    {"pow(2, 5)", 32},
    {"min(1, 2) - max(3, 4)", -3},
    {"atan2(1, 1)", M_PI / 4},
    {"sign(-a) + sign(0)", -1},
    {"5 \u2212 2 \u2013 1", 2},
    {"2\u00B7\u03C0", 2 * M_PI},
    {"6\u00A0\u00F7\u20092\u00D73", 9},
    {"-a\u00B2", -9},
    {"2\u00B9\u2070", 1024},
    {"2\u207B\u00B2", 0.25},
    {"if(a < 3, 1, 2) + 10*if(a <= 3, 1, 2)", 12},
    {"if(a > 3, 1, 2) + 10*IF(a \u2265 3, 1, 2)", 12},
    {"if(1 + 1 < a, if(a > 4, 5, 6), 7)", 6},
};

START_TEST(formulas_read_as_in_mathematics) {
    double value = 0;
    ck_assert_int_eq(vf_number(values[_i].formula, &(vf_constant){"a", 3}, 1, &value, NULL), VF_OK);
    assert_near(value, values[_i].value, 1e-15, values[_i].formula); // a few roundings
}

static const struct {
    const char *formula;
    size_t offset;
    const char *message;
} faults[] = {
    {"", 0, "the formula ends"},
    {"1 +", 3, "the formula ends"},
    {"2x", 1, "as in 2*x"},
    {"0x1", 1, "operator is missing before 'x1'"},
    {"x (y)", 2, "operator is missing"},
    {"sin^2(u)", 3, "as in sin(u)^2"},
    {"cos\u00B2(u)", 3, "as in cos(u)^2"},
    {"1 + sin x", 4, "argument in brackets"},
    {"2*(x + 1", 2, "never closed"},
    {"sin(x", 3, "never closed"},
    {"x + 1)", 5, "closes nothing"},
    {"0,5", 1, "takes a point"},
    {"x * / y", 4, "not '/'"},
    {"sin(x, y)", 5, "takes one argument"},
    {"if(x, 1, 2)", 4, "if(a < b, then, else)"},
    {"if(x < 1, 2)", 11, "if(a < b, then, else)"},
    {"if(x < 1, 2, 3, 4)", 14, "three arguments"},
    {"if(x == 1, 2, 3)", 5, "compares with <"},
    {"2*(x < 1)", 5, "a comparison stands only"},
    {"max(x)", 5, "takes two arguments"},
    {"max(x, y, t)", 8, "takes two arguments"},
    {"1 + sni(x)", 4, "did you mean 'sin'"},
    {"2*u_xx", 2, "only first derivatives in space"},
    {"u_t", 0, "only first derivatives in space"},
    {"u_w", 0, "did you mean 'u_x'"},
    {"e^(-t)", 0, "write exp"},
    {"ln(x)", 0, "is log"},
    {"sin\u207B\u00B9(x)", 3, "the inverse is asin(u)"},
    {"4 8", 2, "a list needs commas"},
    {"2e-x", 1, "missing before 'e'"},
    {"ceil(x)", 0, "takes only numbers"},
    {"bessel(x)", 0, "known here: pow min"},
    {"kappa", 0, "known here: pi x y t u"},
    {"x + z", 4, "needs an axis"},
    {"u_z", 0, "needs an axis"},
    {"x/0", 1, "no finite value"},
    {"1e999", 0, "no finite value"},
    {"x + log(0)", 4, "no finite value"},
    {"(-1)^0.5", 4, "no finite value"},
    {"[x]", 0, "group with ( and )"},
    {"2*|x|", 2, "write abs"},
    {"\u221Ax", 0, "write sqrt"},
    {"\u03C0\u00B7\u03B1", 4, "'\u03B1' (U+03B1)"},
    {"x\U0001D465", 1, "U+1D465"},
    {"x\x01", 1, "'' (U+0001)"},
    {"x\xB2", 1, "byte 0xB2"},
    {"x\xE2\x88", 1, "byte 0xE2"},
    {"a1234567890123456789012345678901234567890", 0, "at most 40 characters"},
};

static vf_error refusal(vf_equation_spec spec) {
    vf_equation *equation = NULL;
    vf_error error;
    ck_assert_int_eq(vf_equation_create(&spec, &equation, &error), VF_BAD_INPUT);
    ck_assert_ptr_null(equation);
    return error;
}

static vf_error field_refusal(vf_field field) {
    return refusal((vf_equation_spec){.dimension = 2, .fields = &field, .field_count = 1});
}

START_TEST(a_fault_names_its_formula_and_byte) {
    const vf_error error = field_refusal((vf_field){"u", "x", NULL, faults[_i].formula});
    assert_contains(error.message, faults[_i].message);
    ck_assert_ptr_eq(error.text, faults[_i].formula);
    ck_assert_uint_eq(error.offset, faults[_i].offset);
}

START_TEST(each_formula_uses_only_what_its_role_allows) {
    vf_error error = field_refusal((vf_field){"u", "x + u", NULL, NULL});
    assert_contains(error.message, "only on position and time");
    error = field_refusal((vf_field){"u", "x", .capacity = "1 + u_x"});
    assert_contains(error.message, "not on their gradients");
    const vf_definition slope = {"slope", "u_x^2"};
    error = refusal(
        (vf_equation_spec){1, &(vf_field){"u", "x", .storage = "slope"}, 1, NULL, 0, &slope, 1});
    assert_contains(error.message, "'slope' cannot stand here");
}

START_TEST(definitions_build_on_constants_and_each_other) {
    const vf_definition definitions[] = {{"r", "k*x"}, {"s", "r^2 + u"}};
    const vf_field field = {"u", "r", NULL, "s"};
    const vf_equation_spec spec = {1, &field, 1, &(vf_constant){"k", 3}, 1, definitions, 2};
    vf_equation *equation = NULL;
    ck_assert_int_eq(vf_equation_create(&spec, &equation, NULL), VF_OK);
    ck_assert_double_eq(term_at(equation, VF_TERM_SOURCE, (double[]){2, 0, 0, 0}), 42);
    vf_equation_destroy(equation);
}

static const char *const bad_names[] = {
    "", "2u", "u v", "x", "Pi", "sin", "a123456789012345678901234567890123456789"};

START_TEST(a_bad_field_name_is_blamed_on_the_callers_string) {
    const vf_error error = field_refusal((vf_field){bad_names[_i], "1", NULL, NULL});
    ck_assert_ptr_eq(error.text, bad_names[_i]);
}

START_TEST(a_constant_called_if_keeps_its_meaning) {
    double value = 0;
    ck_assert_int_eq(vf_number("2*if", &(vf_constant){"if", 4}, 1, &value, NULL), VF_OK);
    ck_assert_double_eq(value, 8);
}

START_TEST(terms_that_exclude_each_other_are_refused) {
    vf_error error = field_refusal((vf_field){"u", "x", .capacity = "2", .storage = "u"});
    assert_contains(error.message, "both a capacity and a storage");
    error = field_refusal((vf_field){"u", "x", "2", .tensor = FORMULAS("1", "0", "0", "1")});
    assert_contains(error.message, "both a scalar and a tensor");
    const vf_field u = {.name = "u", .exact = "x"};
    error = refusal((vf_equation_spec){3, &u, 1, .coordinates = VF_CYLINDRICAL});
    assert_contains(error.message, "1D or 2D");
    error = refusal((vf_equation_spec){2, &u, 1, .coordinates = VF_SPHERICAL});
    assert_contains(error.message, "1D mesh");
}

START_TEST(a_field_cannot_hide_the_derivative_of_another) {
    const vf_field fields[] = {{.name = "u_x", .exact = "1"}, {.name = "u", .exact = "1"}};
    const vf_error error =
        refusal((vf_equation_spec){.dimension = 1, .fields = fields, .field_count = 2});
    assert_contains(error.message, "'u_x'");
    ck_assert_ptr_eq(error.text, fields[1].name);
}

START_TEST(an_incomplete_equation_is_refused) {
    vf_error error = refusal((vf_equation_spec){.dimension = 4});
    assert_contains(error.message, "1, 2 or 3");
    error = refusal((vf_equation_spec){.dimension = 1});
    assert_contains(error.message, "0 fields");
    error = field_refusal((vf_field){.exact = "x"});
    assert_contains(error.message, "needs a name");
}

START_TEST(a_constant_without_a_finite_value_is_refused_where_it_is_used) {
    double value = 0;
    vf_error error;
    ck_assert_int_eq(vf_number(" a", &(vf_constant){"a", HUGE_VAL}, 1, &value, &error),
                     VF_BAD_INPUT);
    ck_assert_uint_eq(error.offset, 1);
}

START_TEST(old_in_a_number_is_refused_with_a_reason) {
    double value = 0;
    vf_error error;
    ck_assert_int_eq(vf_number("old(8)", NULL, 0, &value, &error), VF_BAD_INPUT);
    assert_contains(error.message, "'old' cannot stand here: this value is a number");
}

START_TEST(nesting_stops_at_its_limit) {
    char text[512] = "";
    for (size_t depth = 199; depth <= 200; depth++) {
        memset(text, '(', depth);
        text[depth] = '1';
        memset(text + depth + 1, ')', depth);
        double value = 0;
        ck_assert_int_eq(vf_number(text, NULL, 0, &value, NULL),
                         depth < 200 ? VF_OK : VF_BAD_INPUT);
    }
    const vf_error error = field_refusal((vf_field){.name = "u", .exact = text});
    assert_contains(error.message, "limit of 200");
    ck_assert_uint_eq(error.offset, 200);
}

// The formula alone is a quarter of the limit.
START_TEST(growth_by_differentiation_stops_at_the_size_limit) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    for (int i = 1; i <= 10000; i++)
        fprintf(out, "%ssin(x*y + %d)", i > 1 ? "*" : "", i);
    fclose(out);
    const vf_error error = field_refusal((vf_field){.name = "u", .exact = text});
    assert_contains(error.message, "limit of 200000 operations");
    ck_assert_ptr_eq(error.text, text);
    free(text);
}

START_TEST(names_stop_at_their_limit) {
    static char names[2000][16];
    static vf_constant constants[2000];
    for (int i = 0; i < COUNT(names); i++) {
        snprintf(names[i], sizeof names[i], "c%d", i);
        constants[i].name = names[i];
    }
    double value = 0;
    vf_error error;
    ck_assert_int_eq(vf_number("1", constants, COUNT(constants), &value, &error), VF_BAD_INPUT);
    assert_contains(error.message, "at most 2000 names");
}

void add_tests(TCase *tests) {
    ADD_ROWS(tests, formulas_read_as_in_mathematics, values);
    ADD_ROWS(tests, a_fault_names_its_formula_and_byte, faults);
    ADD_ROWS(tests, a_bad_field_name_is_blamed_on_the_callers_string, bad_names);
    tcase_add_test(tests, each_formula_uses_only_what_its_role_allows);
    tcase_add_test(tests, definitions_build_on_constants_and_each_other);
    tcase_add_test(tests, a_field_cannot_hide_the_derivative_of_another);
    tcase_add_test(tests, a_constant_called_if_keeps_its_meaning);
    tcase_add_test(tests, terms_that_exclude_each_other_are_refused);
    tcase_add_test(tests, an_incomplete_equation_is_refused);
    tcase_add_test(tests, a_constant_without_a_finite_value_is_refused_where_it_is_used);
    tcase_add_test(tests, old_in_a_number_is_refused_with_a_reason);
    tcase_add_test(tests, nesting_stops_at_its_limit);
    tcase_add_test(tests, growth_by_differentiation_stops_at_the_size_limit);
    tcase_add_test(tests, names_stop_at_their_limit);
}
