// The typos that an audit tries.
#include "audit/formula_typos.h"
#include "support/suite.h"

static settings with_exact(const char *formula) {
    settings s = {0};
    *PUSH(s.fields) = (field_settings){.name = "u", .exact = formula};
    return s;
}

// Each changed formula, between spaces.
static const char *variants(const char *formula) {
    const settings s = with_exact(formula);
    const typo_list typos = typos_list(&s);
    text all = {0};
    FOR_EACH (const formula_typo, change, typos)
        text_put(&all, " %s ", change->formulas.items->word);
    return text_of(&all);
}

START_TEST(a_sum_has_its_signs_coefficients_and_powers_changed) {
    ck_assert_str_eq(variants("7 - x^2"),
                     " 1-x^2  2-x^2  3-x^2  4-x^2  5-x^2  6-x^2  8-x^2  -7-x^2 "
                     " 7-x^1  7-x^3  7+x^2  7-2*x^2  7-3*x^2  7-4*x^2  7-5*x^2 ");
}
END_TEST

static const struct {
    const char *formula, *has, *lacks;
} rows[] = {
    {"1e-3*x", " -1e-3*x ", "1e+3"},
    {"if(x <= 0.5, y, t)", " if(x<=0.5,y,-t) ", "<-="},
    {"x**2", " x^3 ", "**"},
    {"x\u00B2\u00B3 \u2212 y\u207B\u00B2", " x^24-y^-2 ", "^2^3"},
    {"sin(x + t)*cos(x + t)", " sin(x-t)*cos(x-t) ", " sin(x-t)*cos(-x+t) "},
};

START_TEST(slips_follow_the_grammar_of_formulas) {
    assert_contains(variants(rows[_i].formula), rows[_i].has);
    assert_lacks(variants(rows[_i].formula), rows[_i].lacks);
}
END_TEST

START_TEST(a_slip_leaves_the_settings_of_other_runs_alone) {
    const settings stated = with_exact("x");
    settings changed = stated;
    typos_apply(typos_list(&stated).items, &changed);
    ck_assert_str_eq(changed.fields.items->exact, "x^2");
    ck_assert_str_eq(stated.fields.items->exact, "x");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_sum_has_its_signs_coefficients_and_powers_changed);
    tcase_add_loop_test(tests, slips_follow_the_grammar_of_formulas, 0, COUNT(rows));
    tcase_add_test(tests, a_slip_leaves_the_settings_of_other_runs_alone);
}
