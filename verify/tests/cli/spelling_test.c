// No verdict depends on how a formula is spelled.
#include "support/suite.h"

#include <stdlib.h>

#define SPELLING TEST_DATA "/inputs/spelling/"

static const struct {
    const char *name;
    int gates;
    double order;
} cases[] = {{"zero-by-constant", 1, 2},
             {"unused-definition", 1, 3},
             {"many-values", 34, 3},
             {"moving-quotient", 1, 2},
             {"moving-quotient-off-node", 1, 4}};

START_TEST(a_case_passes_at_the_order_of_its_plain_spelling) {
    const json_t *results =
        parse(expect_status(0, "verifem run '" SPELLING "%s.yaml' --json", cases[_i].name).out);
    const json_t *gates = json_object_get(first_case(results), "gates");
    ck_assert_int_eq((int)json_array_size(gates), 1 + cases[_i].gates);
    for (int i = 1; i <= cases[_i].gates; i++)
        ck_assert_double_eq_tol(get_number(json_array_get(gates, (size_t)i), "order"),
                                cases[_i].order, 0.15);
}
END_TEST

START_TEST(audit_names_a_sign_that_is_typed_as_a_dash) {
    assert_contains(expect_status(0, "verifem audit '" SPELLING "en-dash.yaml'").out,
                    "3*x+1 for 3*x-1");
}
END_TEST

// Each formula is a sum of up to two terms.
typedef struct {
    const char *key, *first, *second;
} formula;

// These reach the rules that decide an expected order: no error in time, a lagged coefficient,
// transport without diffusion, and a flux in a gradient.
static const formula problems[][4] = {
    {{"exact", "t*sin(2*x)", "cos(x)"}, {"diffusivity", "1", "x^2"}, {"source", "0", NULL}},
    {{"exact", "t*sin(2*x)", "cos(x)"}, {"diffusivity", "1", "u^2"}, {"source", "-u", "0"}},
    {{"exact", "exp(-t)*sin(2*x)", "2"}, {"diffusivity", "0", NULL}, {"flux", "u", "0"}},
    {{"exact", "exp(-t)*sin(2*x)", "x"}, {"diffusivity", "0", NULL}, {"flux", "-u_x", "0"}},
    {{"exact", "sin(3*x - t)", "t^2"}, {"capacity", "1", "0"}, {"source", "u", "-u^3"}},
};

typedef struct {
    unsigned seed; // 0 keeps the plain spelling
    text constants, definitions;
} speller;

static bool toss(speller *s) {
    return s->seed != 0 && rand_r(&s->seed) % 2 == 1;
}

static const char *with_unicode(const char *term) {
    text out = {0};
    for (const char *c = term; *c; c++)
        if (*c == '-' || *c == '*')
            text_put(&out, "%s", *c == '-' ? "\u2212" : "\u00B7");
        else
            text_put_bytes(&out, c, 1);
    return text_of(&out);
}

static const char *spell_term(speller *s, const char *term) {
    if (toss(s))
        term = with_unicode(term);
    if (!toss(s))
        return term;
    text *names = strlen(term) == 1 && strchr("012", *term) ? &s->constants : &s->definitions;
    const char *name = text_format("a%zu", s->constants.length + s->definitions.length);
    text_put_item(names, ", ", "%s: '%s'", name, term);
    return name;
}

static const char *spell_case(const formula *problem, unsigned seed) {
    speller s = {.seed = seed};
    text field = {0};
    for (const formula *f = problem; f->key; f++) {
        const char *a = spell_term(&s, f->first);
        const char *b = f->second ? spell_term(&s, f->second) : NULL;
        const bool swapped = toss(&s);
        const char *sum = b ? text_format("%s + %s", swapped ? b : a, swapped ? a : b) : a;
        text_put_item(&field, ", ", "%s: '%s'", f->key, sum);
    }
    if (toss(&s))
        text_put_item(&s.definitions, ", ", "unused: abs(u_x)*u*t");
    return text_format("format: 1\nconstants: {%s}\ndefinitions: {%s}\nfields: {u: {%s}}\n"
                       "mesh: {shape: interval, n: M}\nmethod: {degree: 2}\n"
                       "time: {end: 0.5, step: 1/M}\nsweep: {M: [8, 16, 32]}\n"
                       "expect: [{error: l2, along: M}, {error: h1, along: M}]\n",
                       text_of(&s.constants), text_of(&s.definitions), text_of(&field));
}

static const char *findings_of(const char *yaml) {
    save("case.yaml", yaml);
    const json_t *c = first_case(parse(shell("verifem run case.yaml --json").out));
    text all = {0};
    for (int i = 0; i < 2; i++) {
        const json_t *gate = json_array_get(json_object_get(c, "gates"), (size_t)i + 1);
        text_put(&all, "%s at %g; ", get_text(gate, "finding"), get_number(gate, "expected"));
    }
    text_put(&all, "%zu notes", json_array_size(json_object_get(c, "notes")));
    return all.bytes;
}

START_TEST(equal_spellings_get_equal_findings_and_expected_orders) {
    const char *plain = findings_of(spell_case(problems[_i], 0));
    for (unsigned seed = 1; seed <= 4; seed++) {
        const char *yaml = spell_case(problems[_i], 100 * seed + (unsigned)_i);
        const char *found = findings_of(yaml);
        ck_assert_msg(text_equal(found, plain), "%s, not %s, for\n%s", found, plain, yaml);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_case_passes_at_the_order_of_its_plain_spelling, 0, COUNT(cases));
    tcase_add_test(tests, audit_names_a_sign_that_is_typed_as_a_dash);
    tcase_add_loop_test(tests, equal_spellings_get_equal_findings_and_expected_orders, 0,
                        COUNT(problems));
}
