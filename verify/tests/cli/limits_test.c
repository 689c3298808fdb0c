// Past a limit the refusal is quick and clear; just below it, the case loads. Both within 1 GB.
#include "support/suite.h"

// A sanitizer reserves terabytes, and is several times slower.
void __asan_init(void) __attribute__((weak));

static outcome capped(int status, const char *arguments) {
    return expect_status(status, "%s; verifem %s",
                         __asan_init ? "ulimit -t 120" : "ulimit -t 5; ulimit -v 1000000",
                         arguments);
}

// `count` times `item`, in which # stands for 1, 2, ... and % for one less.
static const char *repeated(const char *item, int count) {
    text all = {0};
    for (int i = 1; i <= count; i++)
        for (const char *c = item; *c; c++)
            if (*c == '#' || *c == '%')
                put(&all, "%d", i - (*c == '%'));
            else
                put_bytes(&all, c, 1);
    return text_of(&all);
}

static const struct {
    const char *old, *before, *item;
    int count;
    const char *after, *cause;
} excesses[] = {
    {"Small", "", "text ", 220000, "", "larger than the limit of 1 MiB"},
    {"Small", "", "[", 100000, "", "deeper than the limit of 32"},
    {"Small", "[&a0 x", ", &a# [*a%]", 40, "]", "deeper than the limit of 32"},
    {"Small", "[&a0 x", ", &a# [*a%, *a%, *a%]", 25, "]", "the limit of 200000 values"},
    {"Small", "[", "1,", 200000, "]", "the limit of 200000 values"},
    {"Small", "{", "k#: 1,", 2001, "}", "at most 2000 keys"},
    {"Small", "{", "k", 201, ": 1}", "at most 200 bytes"},
    {"u^2", "", "(", 100000, "u", "200"},
    {"u^2", "", "sin(u*x + #)*", 40000, "u", "the limit of 200000 operations"},
    {"[8, 16, 32]", "[", "2*#,", 10001, "]", "the limit is 10000"},
    {"[8, 16, 32]", "[8]", ", K#: [1, 2]", 1500, "", "the limit is 10000"},
    {"title: Small", "readings: {", "r#: {method: {degree: 2}},", 2000, "}", "2000000 values"},
    {"  u:", "", "  u#: {exact: x}\n", 64, "  u:", "1 to 64"},
    {"interval, n: M", "cube, n: 200*M", "", 0, "", "MB"},
};

START_TEST(a_case_past_a_limit_is_refused) {
    save("a.yaml",
         replaced(small_case, excesses[_i].old,
                  formatted("%s%s%s", excesses[_i].before,
                            repeated(excesses[_i].item, excesses[_i].count), excesses[_i].after)));
    const char *message = capped(2, "run a.yaml").err;
    assert_contains(message, "a.yaml:");
    assert_contains(message, excesses[_i].cause);
}
END_TEST

START_TEST(an_endless_input_is_refused) {
    assert_contains(capped(2, "run /dev/zero").err, "limit of 1 MiB");
    assert_contains(capped(2, "report /dev/zero").err, "limit of 64 MiB");
}
END_TEST

START_TEST(deep_json_is_refused) {
    save("a.json", repeated("[", 100000));
    assert_contains(capped(2, "report a.json").err, "depth");
}
END_TEST

START_TEST(the_largest_sweep_is_planned) {
    save("a.yaml", replaced(small_case, "8, 16, 32", repeated("2*#,", 10000)));
    assert_contains(capped(0, "check a.yaml --set time.step=0.25").out, "10000 runs");
}
END_TEST

START_TEST(a_formula_far_longer_than_usual_is_accepted) {
    save("a.yaml",
         replaced(small_case, "3*x + 1)", formatted("x)%s", repeated(" + cos(#*x + t)", 1000))));
    capped(0, "check a.yaml");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_case_past_a_limit_is_refused, 0, COUNT(excesses));
    tcase_add_test(tests, an_endless_input_is_refused);
    tcase_add_test(tests, deep_json_is_refused);
    tcase_add_test(tests, the_largest_sweep_is_planned);
    tcase_add_test(tests, a_formula_far_longer_than_usual_is_accepted);
}
