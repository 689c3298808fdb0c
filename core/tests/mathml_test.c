#include "support/problem.h"

#include <stdlib.h>
#include <string.h>

// The text of the markup, with the elements that carry meaning named, as in "frac[a b]".
static void flatten(const char *markup, char *out) {
    static const char *const named[] = {"frac", "sup", "subsup", "sub", "sqrt", "tr", "td"};
    for (const char *c = markup; *c; c++) {
        if (*c != '<') {
            *out++ = *c;
            continue;
        }
        const bool closes = c[1] == '/';
        const char *name = c + 2 + closes;
        c = strchr(c, '>');
        for (size_t i = 0; i < sizeof named / sizeof *named; i++)
            if (strncmp(name, named[i], strlen(named[i])) == 0 && name + strlen(named[i]) == c)
                out += closes ? snprintf(out, 2, "]") : snprintf(out, 8, "%s[", named[i]);
    }
    *out = '\0';
}

static vf_status typeset(const char *formula, char *flat) {
    char *markup = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&markup, &size);
    const vf_status status = vf_formula_write_mathml(formula, stream, NULL);
    fclose(stream);
    flatten(markup, flat);
    free(markup);
    return status;
}

static const char *const formulas[][2] = {
    {"a - (b - c)", "a−(b−c)"},
    {"((a + b)) + (c*d)", "a+b+cd"},
    {"(a + b)*c", "(a+b)c"},
    {"a*-b", "a(−b)"},
    {"-(a + b)", "−(a+b)"},
    {"-x^2", "−sup[x2]"},
    {"(-x)^2", "sup[(−x)2]"},
    {"(x^2)^3 + x^2^3", "sup[(sup[x2])3]+sup[xsup[23]]"},
    {"(a/b)**2", "sup[(frac[ab])2]"},
    {"a/(b + c)*d", "frac[ab+c]d"},
    {"2*3 + 2*(1/2)", "2⋅3+2⋅frac[12]"},
    {"2.5e-7^2 + 1e20", "sup[(2.5×sup[10−7])2]+sup[1020]"},
    {"2·π − x⁻²", "2&#x3C0;−sup[x−2]"},
    {"Omega + k12*T_ref + u_x^2", "&#x3A9;+sub[k12]sub[Tref]+subsup[ux2]"},
    {"exp(-t)^2 + exp(x/2)", "sup[(sup[e−t])2]+exp(frac[x2])"},
    {"sqrt(abs(x)) + pow(a + b, 2) + max(a, b)", "sqrt[|x|]+sup[(a+b)2]+max(a,b)"},
    {"if(x <= 1, a, b)", "{tr[td[a]td[if\u00A0x≤1]]tr[td[b]td[otherwise]]"},
    {"diff(u, x, 2, t)", "frac[sup[∂3]u∂sup[x2]∂t]"},
    {"diff(u, x, n)", "frac[sup[∂n]u∂sup[xn]]"},
    {"diff(u*v, x)*w", "(frac[∂∂x](uv))w"},
    {"laplace(u)^2 + k*laplace(u)*v", "sup[(Δu)2]+(kΔu)v"},
    {"div(((1, a), (b, 2))*grad(u))", "∇⋅((tr[td[1]td[a]]tr[td[b]td[2]])∇u)"},
};

START_TEST(a_formula_keeps_its_meaning_with_the_brackets_that_it_needs) {
    char flat[400];
    ck_assert_int_eq(typeset(formulas[_i][0], flat), VF_OK);
    ck_assert_str_eq(flat, formulas[_i][1]);
}
END_TEST

START_TEST(what_is_no_formula_is_refused_before_any_output) {
    static char deep[1000];
    static char long_sum[3002];
    memset(deep, '(', sizeof deep - 1);
    for (size_t i = 0; i + 1 < sizeof long_sum; i++)
        long_sum[i] = i % 2 ? '+' : 'x';
    const char *const refused[] = {"", "a +", "(a", "a b", "<i>", "if(a, b, c)", deep, long_sum};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        char flat[400];
        ck_assert_int_eq(typeset(refused[i], flat), VF_BAD_INPUT);
        ck_assert_str_eq(flat, "");
    }
}
END_TEST

void add_tests(TCase *tests) {
    ADD_ROWS(tests, a_formula_keeps_its_meaning_with_the_brackets_that_it_needs, formulas);
    tcase_add_test(tests, what_is_no_formula_is_refused_before_any_output);
}
