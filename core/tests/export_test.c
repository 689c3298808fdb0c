// The text of exported formulas. generated_code_test.c runs it.
#include "support/problem.h"
#include "support/random.h"

static const struct {
    const char *exact;
    vf_language language;
    const char *text;
} spellings[] = {
    {"x*y + t", VF_C,
     "static inline double u_exact(double x, double y, double z, double t) {\n    (void)z;\n    "
     "return t + x*y;\n}"},
    {"x - (y - t)", VF_C, "return x - (y - t);"},
    {"x/(y*t)", VF_C, "return x/(y*t);"},
    {"-(x + y)", VF_C, "return -(x + y);"},
    {"2/x/y", VF_C, "return 2.0/x/y;"},
    {"0.1*x + 1e-20*y", VF_C, "return 0.1*x + 1e-20*y;"},
    {"x/3", VF_C, "return 0.3333333333333333*x;"},
    {"cos(x + y)/(x + y)", VF_C, "const double w1 = x + y;\n    return cos(w1)/w1;"},
    {"(-x)^3", VF_FORTRAN, "f = (-x)**3\n"},
    {"x^-2 + y^0.5", VF_FORTRAN, "f = x**(-2) + y**0.5_dp\n"},
    {"(x^2)^3", VF_PYTHON, "return (x**2)**3\n"},
    {"-x^2", VF_PYTHON, "return -x**2\n"},
    {"x^y", VF_PYTHON, "return math.pow(x, y)\n"},
    {"1/x", VF_FREEFEM, "func real uExact(real x, real y, real z, real t) {\n    return 1.0/x;"},
    {"2*pi^2*x/3", VF_LATEX, "u &= \\frac{2\\pi^{2}}{3} \\, x \\\\\n"},
    {"x^(1/3) - pi", VF_LATEX, "u &= x^{\\frac{1}{3}} - \\pi \\\\\n"},
    {"1.2345e-7*t", VF_LATEX, "u &= 1.2345 \\cdot 10^{-7} \\, t"},
    {"5*sign(t)*2^sign(x)", VF_LATEX, "\\operatorname{sign}\\left(t\\right) \\cdot 2^{"},
    {"sign((x + 1)/(y + t))", VF_LATEX, "\\frac{1 + x}{y + t}"},
    {"2*pi^2*t/3", VF_PLAIN, "f_u = 2*pi^2/3\n"},
    {"0.1^2*t", VF_PLAIN, "f_u = 0.01\n"},
    {"x^2*t", VF_PLAIN, "f_u = x^2 - 2*t\n"},
};

START_TEST(formulas_are_spelled_as_a_person_would) {
    vf_equation *e = make_equation(2, &(vf_field){.name = "u", .exact = spellings[_i].exact}, 1);
    char *text = exported(e, spellings[_i].language);
    assert_contains(text, spellings[_i].text);
    ck_assert_int_eq(count_occurrences(text, "grad_z") + count_occurrences(text, "GradZ"), 0);
    free(text);
    vf_equation_destroy(e);
}

START_TEST(plain_text_reads_back_as_the_same_forcing) {
    uint64_t seed = (uint64_t)_i;
    char *exact = random_formula(&seed, 4, true);
    vf_equation *e = make_equation(3, &(vf_field){"u", exact, "1 + u^2", "u*u_x"}, 1);
    char *text = exported(e, VF_PLAIN);
    static vf_definition lines[1900];
    int count = 0;
    for (char *name = strtok(text, " "); name && count < COUNT(lines); name = strtok(NULL, " "))
        lines[count++] = (vf_definition){name, strtok(NULL, "\n") + 2};
    const vf_equation_spec spec = {3, &(vf_field){"v", "0", NULL, "f_u"}, 1, NULL, 0, lines, count};
    vf_equation *again = NULL;
    ck_assert_int_eq(vf_equation_create(&spec, &again, NULL), VF_OK);
    const double at[4] = {0.31, 0.62, 0.83, 0.44};
    // Dropped brackets regroup sums and products, and cancellation magnifies that rounding.
    assert_near(term_at(again, VF_TERM_SOURCE, at), term_at(e, VF_TERM_FORCING, at), 1e-11, exact);
    vf_equation_destroy(again);
    vf_equation_destroy(e);
    free(text);
    free(exact);
}

START_TEST(latex_is_one_balanced_alignment_with_escaped_names) {
    uint64_t seed = (uint64_t)_i;
    char *exact = random_formula(&seed, 4, true);
    vf_equation *e = make_equation(3, &(vf_field){.name = "c_1_a", .exact = exact}, 1);
    char *text = exported(e, VF_LATEX);
    assert_contains(text, "\n\\begin{align*}\n");
    assert_contains(text, "f_{\\mathrm{c\\_1\\_a}} &= ");
    ck_assert_int_eq(count_occurrences(text, "{"), count_occurrences(text, "}"));
    ck_assert_int_eq(count_occurrences(text, "\\left("), count_occurrences(text, "\\right)"));
    ck_assert_int_eq(count_occurrences(text, "&="), count_occurrences(text, "\\\\\n") + 1);
    vf_equation_destroy(e);
    free(text);
    free(exact);
}

// A chain of `terms` sums, far deeper than a recursive printer could follow.
static size_t exported_size(int terms, vf_language language) {
    char *exact = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&exact, &size);
    for (int i = 1; i <= terms; i++)
        fprintf(out, "+sin(x + %d)", i);
    fclose(out);
    vf_equation *e = make_equation(1, &(vf_field){.name = "u", .exact = exact}, 1);
    char *text = exported(e, language);
    for (const char *line = text; *line; line += strcspn(line, "\n") + 1)
        if (strcspn(line, "\n") > 132)
            ck_abort_msg("too long for Fortran: %.200s", line);
    size = strlen(text);
    vf_equation_destroy(e);
    free(text);
    free(exact);
    return size;
}

// Each number and each name gains a digit, hence 13 and not 10.
START_TEST(ten_times_the_formula_gives_ten_times_the_text) {
    ck_assert_uint_lt(exported_size(20000, VF_FORTRAN), 13 * exported_size(2000, VF_FORTRAN));
}

static const struct {
    vf_field second;
    int language;
    const char *message;
} refusals[] = {
    {{.name = "U_1", .exact = "x"}, VF_FORTRAN, "'u_1' and 'U_1' would have one name in Fortran"},
    {{.name = "u1", .exact = "x"}, VF_FREEFEM, "'u_1' and 'u1' would have one name in FreeFEM"},
    {{.name = "v", .exact = "(-2)^x"}, VF_C, "not finite"},
    {{.name = "v", .exact = "x"}, VF_INFIX + 1, "no language"},
};

START_TEST(what_a_language_cannot_express_is_refused_before_any_output) {
    const vf_field fields[] = {{.name = "u_1", .exact = "x"}, refusals[_i].second};
    vf_equation *e = make_equation(1, fields, 2);
    FILE *out = tmpfile();
    vf_error error;
    ck_assert_int_eq(vf_equation_write(e, (vf_language)refusals[_i].language, out, &error),
                     VF_BAD_INPUT);
    assert_contains(error.message, refusals[_i].message);
    ck_assert_int_eq(ftell(out), 0);
    fclose(out);
    vf_equation_destroy(e);
}

void add_tests(TCase *tests) {
    ADD_ROWS(tests, formulas_are_spelled_as_a_person_would, spellings);
    tcase_add_loop_test(tests, plain_text_reads_back_as_the_same_forcing, 0, 200);
    tcase_add_loop_test(tests, latex_is_one_balanced_alignment_with_escaped_names, 0, 50);
    ADD_ROWS(tests, what_a_language_cannot_express_is_refused_before_any_output, refusals);
    tcase_add_test(tests, ten_times_the_formula_gives_ten_times_the_text);
}
