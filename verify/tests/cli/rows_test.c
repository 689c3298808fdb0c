// The tables of the model. The compiler reports a row that lacks a value, and these tests a row
// that is missing, or that the manual does not name.
#include "model/error_definitions.h"
#include "model/gate.h"
#include "model/published.h"
#include "support/suite.h"

#include <private/schemes.h>
#include <string.h>

static const struct {
    vocabulary words;
    int count;
    const char *page;
} tables[] = {
    {WORDS_OF(norm_table, NORM_COUNT), NORM_COUNT, "cases.md"},
    {WORDS_OF(norm_references, REFERENCE_COUNT), REFERENCE_COUNT, "cases.md"},
    {WORDS_OF(norm_over_time, OVER_TIME_COUNT), OVER_TIME_COUNT, "cases.md"},
    {WORDS_OF(scheme_table, SCHEME_COUNT), SCHEME_COUNT, "cases.md"},
    {WORDS_OF(gate_table, GATE_KIND_COUNT), GATE_KIND_COUNT, "verdicts.md"},
    {WORDS_OF(gate_findings, FINDING_COUNT), FINDING_COUNT, "verdicts.md"},
    {WORDS_OF(gate_verdicts, VERDICT_COUNT), VERDICT_COUNT, "verdicts.md"},
    {WORDS_OF(published_agreements, AGREEMENT_COUNT), AGREEMENT_COUNT, "audit.md"},
};

START_TEST(each_row_has_a_word_of_its_own_that_the_manual_names) {
    const char *page = input_read_text(path_join(SOURCE_FOLDER "/docs", tables[_i].page), 1);
    for (int row = 0; row < tables[_i].count; row++) {
        const char *word = vocabulary_word(tables[_i].words, row);
        ck_assert_msg(word && *word, "row %d of table %d is missing", row, _i);
        ck_assert_int_eq(vocabulary_find_name(tables[_i].words, word), row);
        ck_assert_msg(strstr(page, text_format("`%s`", word)), "%s does not name `%s`",
                      tables[_i].page, word);
    }
}
END_TEST

START_TEST(each_finding_that_fails_has_advice) {
    for (int found = AS_EXPECTED + 1; found < FINDING_COUNT; found++)
        ck_assert_str_ne(gate_findings[found].advice, "");
}
END_TEST

// The core has tables of its own, so this holds each row's order to what the core computes.
START_TEST(each_norm_has_the_order_that_its_row_gives) {
    save("a.yaml", text_format("%serrors: {l2: {norm: %s}}\n", small_case, norm_table[_i].word));
    const json_t *gate =
        gate_named(parse(expect_status(0, "verifem run a.yaml --json").out), "order of");
    ck_assert_double_eq(get_number(gate, "expected"), 2 - norm_table[_i].derivatives);
}
END_TEST

// The elements hold the solution, and so little diffusion keeps an explicit scheme stable.
START_TEST(each_scheme_has_the_order_that_its_row_gives) {
    save("a.yaml", text_format("format: 1\n"
                               "fields: {u: {exact: (1 + x)*exp(-t), diffusivity: 0.01}}\n"
                               "mesh: {shape: interval, n: 4}\ntime: {step: 1/N}\n"
                               "method: {scheme: %s}\nsweep: {N: [32, 64, 128]}\n"
                               "expect: {error: l2, along: N}\n",
                               scheme_table[_i].word));
    const json_t *gate =
        gate_named(parse(expect_status(0, "verifem run a.yaml --json").out), "order of");
    ck_assert_double_eq(get_number(gate, "expected"), scheme_table[_i].order);
}
END_TEST

// A file, and an include that it must not have.
static const char *const includes[][2] = {
    {"verify/src/model/gate.c", "\"judge/judge.h\""},
    {"verify/src/base/text.c", "\"model/gate.h\""},
    {"verify/src/judge/judge.c", "\"run/batch.h\""},
    {"verify/src/judge/judge.c", "<stdio.h>"},
    {"verify/src/report/page.c", "<jansson.h>"},
    {"verify/src/run/pool.c", "\"../judge/judge.h\""},
    {"verify/src/run/pool.c", "\"diagnose/diagnosis.h\""},
    {"core/src/measure/norms.c", "\"solver/stepper.h\""},
    {"core/src/solver/newton.c", "<HYPRE.h>"},
};

START_TEST(the_check_of_the_layers_fails_on_an_include_that_breaks_them) {
    expect_status(0,
                  "for part in core verify; do mkdir $part; cp -r \"$ROOT\"/$part/src $part; done;"
                  "\"$ROOT\"/ci/layers .");
    const char *file = includes[_i][0];
    const outcome check =
        expect_status(1, "echo '#include %s' >> %s; \"$ROOT\"/ci/layers .", includes[_i][1], file);
    assert_contains(check.err, strstr(file, "src/") + strlen("src/"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_row_has_a_word_of_its_own_that_the_manual_names, 0,
                        COUNT(tables));
    tcase_add_test(tests, each_finding_that_fails_has_advice);
    tcase_add_loop_test(tests, each_norm_has_the_order_that_its_row_gives, 0, NORM_COUNT);
    tcase_add_loop_test(tests, each_scheme_has_the_order_that_its_row_gives, 0, SCHEME_COUNT);
    tcase_add_loop_test(tests, the_check_of_the_layers_fails_on_an_include_that_breaks_them, 0,
                        COUNT(includes));
}
